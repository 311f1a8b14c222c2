// The columns of the overview's table.
//
// A column has a `key` for the page's address, a `heading`, a `cell` that shows an issuer's summary, and a `sortValue`
// that orders the summaries. Its classes give its width in style.css, and say whether a phone shows it. It
// may also have a `tooltip`, `classes` joined by dots, and `startsAscending` if its first sort puts the lowest first.
import { pill } from "./components.js";
import { h } from "./dom.js";
import { fixed, signed } from "./format.js";
import { groupName } from "./groups.js";
import { gapLabel, qualityFlags } from "./labels.js";
import { displayName, isMeasured } from "./market.js";
import { sparkline } from "./sparkline.js";
import { issuerPageUrl } from "./urls.js";

/** The order of the status column. */
const URGENCY = { measured: 0, flagged: 1, unmeasured: 2, warning: 3, critical: 4 };

export const LIQUIDITY_COLUMN = fieldColumn({
  field: "liquidity_spread_bp",
  heading: "Liquidity",
  tooltip: "Total less default intensity, bp: about 1.8 times the non-default spread",
  classes: "number.lead.on-phone",
});

export const COLUMNS = [
  {
    key: "issuer",
    heading: "Issuer",
    classes: "name.on-phone",
    cell: issuerLink,
    sortValue: displayName,
    startsAscending: true,
  },
  {
    key: "currency",
    heading: "Ccy",
    classes: "muted.code",
    cell: (summary) => summary.currency,
    sortValue: (summary) => summary.currency,
    startsAscending: true,
  },
  {
    key: "trend",
    heading: "Trend",
    classes: "trend",
    tooltip: "The recent liquidity spread, without the steps of new model parameters",
    cell: (summary) => sparkline(summary.spark),
    sortValue: recentChangeBp,
  },
  LIQUIDITY_COLUMN,
  fieldColumn({
    field: "non_default_bp",
    heading: "Non-default",
    tooltip: "Bond spread less adjusted CDS, bp",
    classes: "number.broad",
  }),
  fieldColumn({
    field: "excess_bp",
    heading: "Vs usual",
    tooltip: "How far the non-default spread is above its usual level, which alerts are judged on, bp",
    format: signed,
  }),
  changeColumn("day", "Day", "on-phone"),
  changeColumn("week", "Week"),
  changeColumn("month", "Month"),
  fieldColumn({
    field: "year_percentile",
    heading: "Year %",
    tooltip: "The share of its closes in the past year that were tighter",
    format: (value) => fixed(value, 0),
    classes: "number.slim.from-history",
  }),
  {
    key: "peer_distance_bp",
    heading: "Vs peers",
    tooltip: "The non-default spread less the median of its peers, bp",
    classes: "number.from-history",
    cell: peerDistance,
    sortValue: (summary) => summary.peer_distance_bp,
  },
  fieldColumn({
    field: "total_spread_bp",
    heading: "Bond 5Y",
    tooltip: "Five-year bond spread over the riskless curve, bp",
  }),
  fieldColumn({
    field: "adjusted_cds_bp",
    heading: "CDS 5Y",
    tooltip: "Five-year CDS premium after the counterparty adjustment, bp",
  }),
  fieldColumn({
    field: "bonds_used",
    heading: "Bonds",
    tooltip: "How many bonds the five-year spread is made from",
    classes: "number.slim.wide-screen",
    format: (value) => fixed(value, 0),
  }),
  {
    key: "status",
    heading: "Status",
    classes: "status.on-phone",
    cell: statusPills,
    sortValue: urgency,
  },
];

/** A column that shows one numeric field of the summary. */
function fieldColumn({ field, heading, tooltip, format = fixed, classes = "number" }) {
  return {
    key: field,
    heading,
    tooltip,
    classes,
    cell: (summary) => format(summary[field]),
    sortValue: (summary) => summary[field],
  };
}

function changeColumn(period, heading, extraClass = "") {
  return fieldColumn({
    field: `change_${period}_bp`,
    heading,
    tooltip: `The change in the non-default spread over a ${period}, bp`,
    format: signed,
    classes: `number.from-history.${extraClass}`,
  });
}

function peerDistance(summary) {
  const title = summary.peer_group ? groupName(summary.peer_group) : "";
  return h("span", { title }, signed(summary.peer_distance_bp));
}

export function issuerLink(summary) {
  return h("a", { href: issuerPageUrl(summary), title: summary.issuer }, displayName(summary));
}

function recentChangeBp({ spark }) {
  if (spark.length === 0) {
    return null;
  }
  return spark.at(-1) - spark[0];
}

function statusPills(summary) {
  if (!isMeasured(summary)) {
    const gaps = summary.reasons.map(gapLabel).join(", ");
    return h("span", { title: gaps }, pill(gaps));
  }

  // The cell may be too narrow for every flag, so its tooltip has them all.
  const flags = qualityFlags(summary.flags);
  const title = flags.map((flag) => flag.explanation).join("\n");
  const flagPills = flags.map((flag) => pill(flag.label));
  return h("span.pills", { title }, summary.alert && pill(summary.alert, summary.alert), flagPills);
}

function urgency(summary) {
  if (summary.alert) {
    return URGENCY[summary.alert];
  }

  if (!isMeasured(summary)) {
    return URGENCY.unmeasured;
  }

  return qualityFlags(summary.flags).length > 0 ? URGENCY.flagged : URGENCY.measured;
}
