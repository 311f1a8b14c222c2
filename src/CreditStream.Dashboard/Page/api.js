// Reads from the server. The routes are described in docs/api.md.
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

/** All that an issuer's page shows but its history. A part that the server could not give is null. */
export async function fetchIssuer(identity) {
  const [report, alerts, views, hazards, basis] = await Promise.all([
    fetchJson(issuerApiUrl("issuer", identity)),
    fetchJson(issuerApiUrl("alerts", identity)),
    fetchJson(issuerApiUrl("model-views", identity)),
    fetchJson(issuerApiUrl("hazard-curve", identity)),
    fetchJson(issuerApiUrl("bond-basis", identity)),
  ]);
  return { report, alerts, views, hazards, basis };
}

/** Null if the server refuses or is out of reach. The header says when it is out of reach. */
export async function fetchJson(url) {
  try {
    const response = await fetch(url);
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}
