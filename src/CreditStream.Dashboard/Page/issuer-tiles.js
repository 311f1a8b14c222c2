// The headline figures at the top of an issuer's page.
import { tile } from "./components.js";
import { fixed, signed } from "./format.js";
import { groupName } from "./groups.js";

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
    tile("Five-year default risk", `${fixed(defaultProbabilityPct)}%`, "as the CDS prices it"),
  ];
}

/** Whether the non-default spread is high for this name and for its peers, as far as the history can say. */
export function contextTiles(summary) {
  const longerChanges = `week ${signed(summary.change_week_bp)}, month ${signed(summary.change_month_bp)}`;
  const hasChange = (summary.change_day_bp ?? summary.change_week_bp ?? summary.change_month_bp) != null;
  return [
    hasChange && tile("Change on the day", `${signed(summary.change_day_bp)} bp`, longerChanges),
    summary.year_percentile != null &&
      tile("Wider than", `${fixed(summary.year_percentile, 0)}%`, "of its closes in the past year"),
    summary.peer_group &&
      tile("Against its peers", `${signed(summary.peer_distance_bp)} bp`, `median of ${groupName(summary.peer_group)}`),
  ];
}

function spreadTile(label, spreadBp, caption) {
  return tile(label, `${fixed(spreadBp)} bp`, caption);
}

function describeBaseline(report) {
  if (report.baseline_liquidity_bp == null) {
    return "too few quotes yet for alerts";
  }
  return `usually ${fixed(report.baseline_liquidity_bp)}`;
}

function describeExcess(report) {
  if (report.excess_bp == null) {
    return "";
  }
  return `${signed(report.excess_bp)} on usual; alerts at ${signed(report.threshold_bp, 0)}`;
}

function describeCdsQuote(result) {
  const origin = result.flags.includes("quanto") ? "converted to" : "quoted";
  return `${origin} ${fixed(result.cds_bp)}`;
}
