// The ECharts options for an issuer's two charts of spread against maturity.
import { chartOptions, lineSeries, scatterSeries } from "./chart-style.js";
import { fixed } from "./format.js";
import { bondRoleLabel } from "./labels.js";

/** By the last letter of a tenor such as 6M or 10Y. */
const TENOR_UNITS_PER_YEAR = { D: 365, W: 52, M: 12, Y: 1 };

/** The maturity at which the bonds' spread is read off their line, to be compared with the five-year CDS. */
const TARGET_YEARS = 5;

// A bond can join the bracketing set only if its remaining life lies between these.
const MIN_ELIGIBLE_YEARS = 1;
const MAX_ELIGIBLE_YEARS = 10;

/** The axis runs on a little, to show the bonds that are just too long. */
const MAX_YEARS_SHOWN = 12;

/** The quoted CDS premiums against the model's. */
export function cdsChartOptions(report) {
  const quoted = scatterSeries({
    name: "Quoted",
    colour: "default",
    data: premiumsByTenor(report.cds, "spread_bp"),
  });
  const model = lineSeries({
    name: "Model",
    colour: "liquidity",
    data: premiumsByTenor(report.cds, "model_spread_bp"),
    smooth: 0.3,
    showSymbol: false,
  });
  return chartOptions({ xAxis: { type: "value", name: "Tenor in years", min: 0 }, series: [quoted, model] });
}

/** The bonds' spreads, the line that is fitted through those that are used, and its five-year point. */
export function bracketChartOptions(report) {
  const [result] = report.result;
  const bonds = report.bonds.filter(isPlottable);

  const used = scatterSeries({
    name: "Used",
    colour: "bond",
    data: bonds.filter((bond) => bond.role === "used").map(bondPoint),
  });
  const leftOut = scatterSeries({
    name: "Left out",
    colour: "muted",
    data: bonds.filter((bond) => bond.role !== "used").map(bondPoint),
    symbol: "emptyCircle",
  });
  const fittedLine = lineSeries({
    name: "Fitted line",
    colour: "bond",
    data: fittedLineEnds(result, report.slope_bp),
    showSymbol: false,
    silent: true,
  });
  const fiveYearPoint = scatterSeries({
    name: "Five years",
    colour: "liquidity",
    data: result ? [[TARGET_YEARS, result.benchmark_spread_bp]] : [],
    symbol: "diamond",
    symbolSize: 15,
    z: 5,
  });

  return chartOptions({
    xAxis: { type: "value", name: "Years to maturity", min: 0, max: MAX_YEARS_SHOWN },
    series: [used, leftOut, fittedLine, fiveYearPoint],
    tooltip: { trigger: "item", formatter: describePoint },
  });
}

function premiumsByTenor(quotes, field) {
  const known = quotes.filter((quote) => quote[field] != null);
  return known.map((quote) => [tenorInYears(quote.tenor), quote[field]]);
}

function tenorInYears(tenor) {
  const length = Number.parseInt(tenor, 10);
  const unit = tenor.at(-1);
  return length / TENOR_UNITS_PER_YEAR[unit];
}

function isPlottable(bond) {
  const isOnAxis = bond.life_years >= 0 && bond.life_years <= MAX_YEARS_SHOWN;
  return isOnAxis && bond.benchmark_spread_bp != null;
}

/** The point carries its bond for the tooltip. */
function bondPoint(bond) {
  return { value: [bond.life_years, bond.benchmark_spread_bp], bond };
}

function fittedLineEnds(result, slopeBp) {
  if (!result || slopeBp == null) {
    return [];
  }
  const pointAt = (years) => [years, result.benchmark_spread_bp + slopeBp * (years - TARGET_YEARS)];
  return [pointAt(MIN_ELIGIBLE_YEARS), pointAt(MAX_ELIGIBLE_YEARS)];
}

function describePoint(point) {
  const [years, spreadBp] = point.value;
  const position = `${fixed(spreadBp)} bp at ${fixed(years, 2)} years`;

  const { bond } = point.data;
  if (!bond) {
    return position;
  }

  // Braces are the markup of ECharts' rich text.
  const bondId = bond.bond_id.replace(/[{}]/g, "");
  return `${bondId}: ${bondRoleLabel(bond)}\n${position}`;
}
