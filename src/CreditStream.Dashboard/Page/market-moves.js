// The market page's two tables of changes in the non-default spread.
import { note, numberColumn, table, textColumn } from "./components.js";
import { h } from "./dom.js";
import { count, fixed, signed } from "./format.js";
import { groupName } from "./groups.js";
import { issuerLink } from "./market-columns.js";
import { groupOverviewUrl } from "./urls.js";

export const PERIODS = { day: "Day", week: "Week", month: "Month" };

const MAX_MOVERS = 10;

/** A column's deepest colour is for its largest change, or for this one, so that a calm market looks calm. */
const MIN_SCALE_BP = 5;

/** A deeper colour would hide the figure on it. */
const MAX_TINT_PCT = 45;

export function heatMap(groups) {
  if (groups.length === 0) {
    return note("There are no closes yet.");
  }
  const link = (group) => h("a", { href: groupOverviewUrl(group.group_id) }, groupName(group.group_id));
  const columns = [
    textColumn("Group", link),
    ...Object.entries(PERIODS).map(([period, label]) => heatColumn(label, `change_${period}_bp`, groups)),
    numberColumn("Index", (group) => fixed(group.index_bp)),
    numberColumn("Year %", (group) => fixed(group.year_percentile, 0)),
    numberColumn("Issuers", (group) => count(group.members)),
  ];
  return table(columns, groups);
}

export function moversTable(summaries, period) {
  const field = `change_${period}_bp`;
  const movers = summaries
    .filter((summary) => summary[field] != null)
    .sort((left, right) => Math.abs(right[field]) - Math.abs(left[field]))
    .slice(0, MAX_MOVERS);
  if (movers.length === 0) {
    return note(`No issuer has a close from a ${period} before.`);
  }
  const columns = [
    textColumn("Issuer", issuerLink),
    heatColumn("Change", field, movers),
    numberColumn("Non-default", (summary) => fixed(summary.non_default_bp)),
    numberColumn("Year %", (summary) => fixed(summary.year_percentile, 0)),
  ];
  return table(columns, movers);
}

function heatColumn(heading, field, rows) {
  const scaleBp = Math.max(MIN_SCALE_BP, ...rows.map((row) => Math.abs(row[field] ?? 0)));
  const cell = (row) => {
    const tintPct = Math.round((MAX_TINT_PCT * Math.abs(row[field] ?? 0)) / scaleBp);
    const colour = row[field] > 0 ? "critical" : "default";
    return h(
      "div",
      { style: `background: color-mix(in srgb, var(--${colour}) ${tintPct}%, transparent)` },
      signed(row[field]),
    );
  };
  return { heading, cell, className: "number.heat" };
}
