// The columns of the overview's table.
//
// A column has a `heading`, a `cell` that shows an issuer's summary, and a `sortValue` that orders the summaries. It
// may also have a `tooltip`, `classes` joined by dots, and `startsAscending` if its first sort puts the lowest first.
import { alertPill, pill } from "./components.js";
import { h } from "./dom.js";
import { fixed, signed } from "./format.js";
import { gapLabel, qualityFlags } from "./labels.js";
import { isMeasured } from "./market.js";
import { sparkline } from "./sparkline.js";
import { issuerPageUrl } from "./urls.js";

/** The order of the status column. */
const URGENCY = { measured: 0, flagged: 1, unmeasured: 2, warning: 3, critical: 4 };

export const LIQUIDITY_COLUMN = fieldColumn({
  field: "liquidity_spread_bp",
  heading: "Liquidity",
  tooltip: "Total less default intensity, bp: about 1.8 times the non-default spread",
  classes: "number.lead",
});

export const COLUMNS = [
  {
    heading: "Issuer",
    classes: "name",
    cell: issuerLink,
    sortValue: displayName,
    startsAscending: true,
  },
  {
    heading: "Ccy",
    classes: "muted",
    cell: (summary) => summary.currency,
    sortValue: (summary) => summary.currency,
    startsAscending: true,
  },
  {
    heading: "Trend",
    tooltip: "The recent liquidity spread",
    cell: (summary) => sparkline(summary.spark),
    sortValue: recentChangeBp,
  },
  LIQUIDITY_COLUMN,
  fieldColumn({
    field: "non_default_bp",
    heading: "Non-default",
    tooltip: "Bond spread less adjusted CDS, bp",
  }),
  fieldColumn({
    field: "excess_bp",
    heading: "Excess",
    tooltip: "Non-default spread above its baseline, bp",
    format: signed,
  }),
  fieldColumn({
    field: "total_spread_bp",
    heading: "Bond 5Y",
    tooltip: "Five-year bond spread over the riskless curve, bp",
  }),
  fieldColumn({
    field: "adjusted_cds_bp",
    heading: "Adj. CDS",
    tooltip: "Five-year premium after the counterparty adjustment, bp",
  }),
  fieldColumn({
    field: "bonds_used",
    heading: "Bonds",
    tooltip: "Bonds in the bracketing set",
    format: (value) => fixed(value, 0),
  }),
  {
    heading: "Status",
    cell: statusPills,
    sortValue: urgency,
  },
];

/** A column that shows one numeric field of the summary. */
function fieldColumn({ field, heading, tooltip, format = fixed, classes = "number" }) {
  return {
    heading,
    tooltip,
    classes,
    cell: (summary) => format(summary[field]),
    sortValue: (summary) => summary[field],
  };
}

function displayName(summary) {
  return summary.name ?? summary.issuer;
}

function issuerLink(summary) {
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
    return pill(summary.reasons.map(gapLabel).join(", "));
  }

  // The cell may be too narrow for every flag, so its tooltip has them all.
  const flags = qualityFlags(summary.flags);
  const title = flags.map((flag) => flag.explanation).join("\n");
  const flagPills = flags.map((flag) => pill(flag.label));
  return h("span.pills", { title }, summary.alert && alertPill(summary.alert), flagPills);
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
