// The list of alerts, which both pages show.
import { muted, note, pill, spacer } from "./components.js";
import { h } from "./dom.js";
import { fixed, signed, timestamp } from "./format.js";
import { findView } from "./opinions.js";
import { issuerPageUrl } from "./urls.js";

/** Each completes the sentence "Peaked at 20 bp, then ...". */
const CLOSING_REASONS = {
  recovered: "recovered",
  rebased: "became the usual level",
  unmeasured: "lost its inputs",
};

/** `views` are the second opinions, among which are the verdicts on the alerts. */
export function alertItems(alerts, views, { withDrivers = false } = {}) {
  if (alerts.length === 0) {
    return note("No alerts.");
  }
  return alerts.map((alert) => alertItem(alert, views, withDrivers));
}

export function isOpen(alert) {
  return alert.state === "open";
}

function alertItem(alert, views, withDrivers) {
  return h(
    ".item",
    titleBar(alert),
    h("span", describeSize(alert)),
    muted(describePeriod(alert)),
    verdict(alert, views),
    alert.reason === "cds_quiet" && muted("The CDS is quiet or frozen, so this could be a credit move."),
    withDrivers && drivers(alert),
  );
}

function titleBar(alert) {
  const issuerLink = h("a", { href: issuerPageUrl(alert) }, alert.issuer);
  const state = isOpen(alert) ? pill(alert.severity, alert.severity) : pill("closed");
  return h(".bar", issuerLink, spacer(), state);
}

function describeSize(alert) {
  if (!isOpen(alert)) {
    const ending = CLOSING_REASONS[alert.reason] ?? alert.reason;
    return `Peaked at ${signed(alert.peak_excess_bp)} bp, then ${ending}`;
  }
  if (alert.kind === "level") {
    return `Non-default ${fixed(alert.non_default_bp)} bp, limit ${fixed(alert.threshold_bp)}`;
  }
  return `Liquidity ${fixed(alert.liquidity_spread_bp)} bp, usually ${fixed(alert.baseline_liquidity_bp)}`;
}

function describePeriod(alert) {
  if (alert.reason === "escalated") {
    const growth = `grew to ${signed(alert.excess_bp)} bp by ${timestamp(alert.time)}`;
    return `Opened ${timestamp(alert.opened_at)}, and ${growth}`;
  }

  if (isOpen(alert)) {
    return `Opened ${timestamp(alert.opened_at)} at ${signed(alert.excess_bp)} bp on usual`;
  }
  return `${timestamp(alert.opened_at)} to ${timestamp(alert.time)}`;
}

/** Says whether the whole market moved with the issuer. It is null if the common-factor model has not judged that. */
function verdict(alert, views) {
  const marketWide = findView(views, "market_wide", alert.alert_id)?.value;
  if (marketWide == null) {
    return null;
  }
  const scope = marketWide ? "Market-wide" : "The issuer’s own";
  const marketMoveBp = findView(views, "market_move_bp", alert.alert_id)?.value;
  return h("span.muted.scope", h("b", scope), `: the other issuers moved ${signed(marketMoveBp)} bp`);
}

function drivers(alert) {
  if (alert.drivers.length === 0) {
    return null;
  }
  const bonds = alert.drivers.map((bond) => `${bond.bond_id} ${signed(bond.excess_bp)}`);
  return muted(`Driven by ${bonds.join(", ")}`);
}
