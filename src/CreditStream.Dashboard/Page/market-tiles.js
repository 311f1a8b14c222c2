// The headline figures at the top of the overview.
import { tile } from "./components.js";
import { count, duration, fixed } from "./format.js";
import { isMeasured } from "./market.js";

export function marketTiles(market) {
  const { feed } = market;
  return [
    measuredTile(feed),
    medianTile(market.issuers),
    openAlertsTile(feed),
    resultsTile(feed, market.resultsPerSecond),
    rejectedTile(feed),
  ];
}

function measuredTile(feed) {
  const caption = `of ${count(feed.issuers)}, ${count(feed.stale)} stale`;
  return tile("Issuers measured", count(feed.measured), caption);
}

function medianTile(issuers) {
  const measured = [...issuers.values()].filter(isMeasured);
  const medianBp = median(measured.map((summary) => summary.liquidity_spread_bp));
  return tile("Median liquidity spread", `${fixed(medianBp)} bp`, "about 1.8 × bond spread less CDS");
}

function openAlertsTile(feed) {
  const hasAlerts = feed.open_alerts > 0;
  const caption = hasAlerts ? "need attention" : "all quiet";
  const tone = hasAlerts ? "critical" : "";
  return tile("Open alerts", count(feed.open_alerts), caption, tone);
}

function resultsTile(feed, resultsPerSecond) {
  if (!feed.live) {
    return tile("Results", count(feed.results), "in this replay");
  }
  const caption = feed.silent_seconds == null ? "none yet" : `latest ${duration(feed.silent_seconds)} ago`;
  return tile("Results a second", fixed(resultsPerSecond, 0), caption);
}

function rejectedTile(feed) {
  const caption = feed.live ? "recent" : "in this replay";
  const tone = feed.rejected > 0 ? "warning" : "";
  return tile("Rejected inputs", count(feed.rejected), caption, tone);
}

function median(values) {
  if (values.length === 0) {
    return null;
  }

  // A typed array sorts by value, where a plain array would sort as text.
  const sorted = Float64Array.from(values).sort();
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}
