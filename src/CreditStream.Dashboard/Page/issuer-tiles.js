// The headline figures at the top of an issuer's page.
import { tile } from "./components.js";
import { fixed, signed } from "./format.js";

const PERCENT_PER_UNIT = 100;

export function issuerTiles(report) {
  const [result] = report.result;
  if (!result) {
    return [];
  }
  const defaultProbabilityPct = PERCENT_PER_UNIT * result.default_probability_5y;
  return [
    spreadTile("Liquidity spread", result.liquidity_spread_bp, describeBaseline(report)),
    spreadTile("Non-default spread", result.non_default_bp, describeExcess(report)),
    spreadTile("Bond spread", result.total_spread_bp, `from ${result.bonds_used} of ${report.bonds.length} bonds`),
    spreadTile("Adjusted CDS", result.adjusted_cds_bp, describeCdsQuote(result)),
    tile("Default within five years", `${fixed(defaultProbabilityPct)}%`, "risk-neutral"),
  ];
}

function spreadTile(label, spreadBp, caption) {
  return tile(label, `${fixed(spreadBp)} bp`, caption);
}

function describeBaseline(report) {
  if (report.baseline_liquidity_bp == null) {
    return "the baseline is warming up";
  }
  return `baseline ${fixed(report.baseline_liquidity_bp)}`;
}

function describeExcess(report) {
  if (report.excess_bp == null) {
    return "";
  }
  return `excess ${signed(report.excess_bp)}, alert at ${fixed(report.threshold_bp)}`;
}

function describeCdsQuote(result) {
  const origin = result.flags.includes("quanto") ? "converted to" : "quoted";
  return `${origin} ${fixed(result.cds_bp)}`;
}
