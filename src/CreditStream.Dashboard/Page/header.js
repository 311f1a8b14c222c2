// The header's account of the feed: whether the figures are current, and the market's time.
import { duration, timestamp } from "./format.js";

const SILENT_AFTER_SECONDS = 60;

const statusPill = document.getElementById("pulse");
const clock = document.getElementById("clock");

export function showFeed(feed) {
  showStatus(feedStatus(feed));
  clock.textContent = marketTime(feed);
}

export function showDisconnected() {
  showStatus({ text: "Disconnected: these figures are not current", tone: "critical" });
}

function showStatus({ text, tone }) {
  statusPill.textContent = text;
  statusPill.className = `pill ${tone}`;

  // The pill cuts a long text short, and its tooltip gives the whole.
  statusPill.title = text;
}

function feedStatus(feed) {
  if (!feed.live) {
    return { text: "Replay", tone: "" };
  }
  if (feed.trouble) {
    return { text: feed.trouble, tone: "warning" };
  }
  if (feed.silent_seconds == null) {
    return { text: "Waiting for results", tone: "" };
  }
  if (feed.silent_seconds > SILENT_AFTER_SECONDS) {
    return { text: `Silent for ${duration(feed.silent_seconds)}`, tone: "warning" };
  }
  if (feed.skipped > 0) {
    const records = feed.skipped === 1 ? "record" : "records";
    return { text: `Live, with ${feed.skipped} bad ${records} skipped`, tone: "warning" };
  }
  return { text: "Live", tone: "good" };
}

function marketTime(feed) {
  if (!feed.event_time) {
    return "";
  }
  const time = `${timestamp(feed.event_time)} UTC`;
  return feed.simulated ? `${time} · simulated market of fictional issuers` : time;
}
