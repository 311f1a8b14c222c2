// The steps from an issuer's quotes to its published liquidity spread.
import { note, numberColumn, table, textColumn } from "./components.js";
import { h } from "./dom.js";
import { duration, fixed, signed } from "./format.js";
import { flagExplanation } from "./labels.js";

const DECIMALS = 2;
const PARAMETER_SIGNIFICANT_DIGITS = 3;

const COLUMNS = [
  textColumn("", (_step, index) => String(index + 1)),
  textColumn("Step", (step) => [step.name, h("small", step.working)]),
  numberColumn("bp", (step) => h(step.isAnswer ? "b" : "span", bp(step.valueBp))),
];

export function arithmetic(report) {
  const [result] = report.result;
  if (!result) {
    return note("There is no result to explain.");
  }
  const caveats = result.flags.map(flagExplanation);
  return [table(COLUMNS, steps(report, result)), caveats.length > 0 && note(caveats.join(" "))];
}

function steps(report, result) {
  const adjustmentBp = result.maturity_adjustment_bp;
  return [
    {
      name: "Bond spread over the benchmark",
      working: describeBondSpread(report, result),
      valueBp: result.benchmark_spread_bp - adjustmentBp,
    },
    {
      name: "The same over swaps",
      working: `The oldest quote is ${duration(result.bond_age_seconds)} old`,
      valueBp: result.swap_spread_bp == null ? null : result.swap_spread_bp - adjustmentBp,
    },
    {
      name: "Maturity adjustment",
      working: describeMaturityAdjustment(report, result),
      valueBp: adjustmentBp,
    },
    {
      name: "Total spread at five years",
      working: describeTotalSpread(report, result),
      valueBp: result.total_spread_bp,
    },
    {
      name: "Counterparty adjustment",
      working: describeCounterparty(report, result),
      valueBp: result.counterparty_bp,
    },
    {
      name: "Adjusted CDS",
      working: describeAdjustedCds(result),
      valueBp: result.adjusted_cds_bp,
    },
    {
      name: "Non-default spread",
      working: subtraction(result.total_spread_bp, result.adjusted_cds_bp),
      valueBp: result.non_default_bp,
    },
    {
      name: "Default intensity",
      working: `${describeIntensity(result.adjusted_cds_bp)}, with ${describeModel(report, result)}`,
      valueBp: result.default_intensity_bp,
    },
    {
      name: "Total intensity",
      working: describeIntensity(result.total_spread_bp),
      valueBp: result.total_intensity_bp,
    },
    {
      name: "Liquidity spread",
      working: subtraction(result.total_intensity_bp, result.default_intensity_bp),
      valueBp: result.liquidity_spread_bp,
      isAnswer: true,
    },
  ];
}

function describeBondSpread(report, result) {
  if (result.method !== "regression") {
    return "The bond nearest five years, as all lie on one side";
  }
  const sum = `Σ weight × spread over the ${result.bonds_used} bonds used`;
  const line = `a line of slope ${signed(report.slope_bp, DECIMALS)} a year`;
  const scatter = result.fit_rmse_bp == null ? "" : `, scatter ${bp(result.fit_rmse_bp)}`;
  return `${sum}: ${line}${scatter}`;
}

function describeMaturityAdjustment(report, result) {
  const lone = report.bonds.find((bond) => bond.role === "used");
  if (result.method === "regression" || !lone) {
    return "None, as the line is read at five years";
  }

  const life = `${fixed(lone.life_years, DECIMALS)} years`;
  if (result.maturity_adjustment_bp === 0) {
    return `None: the bond at ${life} stands for five`;
  }

  const premiumAtLifeBp = result.cds_bp - result.maturity_adjustment_bp;
  return `The CDS at five years less the CDS at ${life}: ${subtraction(result.cds_bp, premiumAtLifeBp)}`;
}

function describeTotalSpread(report, result) {
  const curve = result.riskless_curve === "swap" ? "swaps" : "the benchmark";
  const isChosen = report.counterparty === "auto" && result.swap_spread_bp != null;
  const reason = isChosen ? ", the lower of the two curves" : "";
  const unadjustedBp = result.total_spread_bp - result.maturity_adjustment_bp;
  return `Over ${curve}${reason}: ${bp(unadjustedBp)}, ${signed(result.maturity_adjustment_bp, DECIMALS)}`;
}

function describeCounterparty(report, result) {
  if (result.swap_spread_bp == null) {
    return report.counterparty === "off" ? "Switched off" : "None, as there is no swap curve";
  }

  const overBenchmarkBp = result.benchmark_spread_bp - result.maturity_adjustment_bp;
  const proxy = subtraction(overBenchmarkBp, result.swap_spread_bp - result.maturity_adjustment_bp);
  switch (report.counterparty) {
    case "auto":
      return result.riskless_curve === "swap" ? "None, as swaps are the riskless curve" : proxy;
    case "proxy":
      return proxy;
    case "floor":
      return `${proxy}, but not below zero`;
    case "off":
      return "Switched off";
    default:
      return null;
  }
}

function describeAdjustedCds(result) {
  const quote = `${bp(result.cds_bp)} quoted ${duration(result.cds_age_seconds)} before`;
  return `${quote}, ${signed(result.counterparty_bp, DECIMALS)}`;
}

function describeIntensity(premiumBp) {
  return `The CIR intensity whose premium is ${bp(premiumBp)}`;
}

function describeModel(report, result) {
  const terms = [
    `α ${parameter(report.alpha)}`,
    `β ${parameter(report.beta)}`,
    `σ ${parameter(report.sigma)}`,
    `loss ${fixed(1 - result.recovery, DECIMALS)}`,
    `${report.premium} premium`,
  ];
  return terms.join(", ");
}

function subtraction(leftBp, rightBp) {
  return `${bp(leftBp)} − ${bp(rightBp)}`;
}

function bp(value) {
  return fixed(value, DECIMALS);
}

/** Converting back to a number drops the trailing zeros. */
function parameter(value) {
  return Number(value.toPrecision(PARAMETER_SIGNIFICANT_DIGITS));
}
