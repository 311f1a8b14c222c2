// Reads from the server. The routes are described in docs/dashboard.md.
import { apiUrl, issuerApiUrl } from "./urls.js";

const RECONNECT_DELAY_MS = 2000;

/** Follows the server's events for as long as the page is open. */
export function followEvents(onUpdate, onDisconnect) {
  const events = new EventSource(apiUrl("events"));
  events.addEventListener("update", (event) => onUpdate(JSON.parse(event.data)));

  // A browser retries a dropped stream by itself, but not one that was refused, so both are retried here.
  events.addEventListener("error", () => {
    onDisconnect();
    events.close();
    setTimeout(() => followEvents(onUpdate, onDisconnect), RECONNECT_DELAY_MS);
  });
}

/** Everything that an issuer's page shows. A part that the server could not give is null. */
export async function fetchIssuer(identity) {
  const [report, history, alerts, views, hazards, basis] = await Promise.all([
    fetchJson(issuerApiUrl("issuer", identity)),
    fetchJson(issuerApiUrl("history", identity)),
    fetchJson(issuerApiUrl("alerts", identity)),
    fetchJson(issuerApiUrl("model-views", identity)),
    fetchJson(issuerApiUrl("hazard-curve", identity)),
    fetchJson(issuerApiUrl("bond-basis", identity)),
  ]);
  return { report, history, alerts, views, hazards, basis };
}

async function fetchJson(url) {
  const response = await fetch(url);
  return response.ok ? response.json() : null;
}
