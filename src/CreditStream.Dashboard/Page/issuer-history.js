// The part of an issuer's page that is about its past: the range, what it is compared with, and three charts.
import { fetchJson } from "./api.js";
import { Chart } from "./chart.js";
import { csvLink, note, spacer } from "./components.js";
import { h } from "./dom.js";
import { groupName } from "./groups.js";
import { comparisonChartOptions, intensityChartOptions, spreadChartOptions, timeSeries } from "./history-charts.js";
import { issuerKey } from "./market.js";
import { RangePicker } from "./range-picker.js";
import { apiUrl, issuerApiUrl, keepInAddress } from "./urls.js";

/** A live history of more points than this is asked for less often, since it hardly changes from second to second. */
const MANY_POINTS = 500;
const SLOW_REFRESH_MS = 15000;

export class IssuerHistory {
  element;

  #market;
  #identity;
  #range;
  #showsPeers;
  #charts;

  #other = h("input", { list: "issuer-keys", placeholder: "Compare with an issuer", "aria-label": "Compare with" });
  #keys = h("datalist", { id: "issuer-keys" });
  #peersButton = h("button", { id: "peers" }, "Peers");
  #csv = csvLink("");
  #emptyNote = note("There are no results in this range.");

  #points = [];
  #overlays = [];
  #alerts = [];

  /** Counts the loads, so that a slow answer cannot replace a later one. */
  #loads = 0;

  #reloadAtMs = 0;

  constructor(market, choices) {
    this.#market = market;
    this.#identity = choices;
    this.#range = new RangePicker(choices, () => this.#changeRange());
    this.#showsPeers = Boolean(choices.peers);
    this.#other.value = choices.compare ?? "";
    this.#emptyNote.hidden = true;
    this.#listen();

    const zoomGroup = "history";
    const tools = [this.#other, this.#keys, this.#peersButton];
    this.#charts = {
      comparison: new Chart("comparison", "Non-default spread, bp; alerts are shaded", { tools, zoomGroup }),
      intensities: new Chart("components", "Default and liquidity intensity, bp; dotted lines mark new parameters", {
        zoomGroup,
      }),
      spreads: new Chart("spreads", "Bond spread and CDS, bp", { zoomGroup }),
    };
    this.element = h(
      ".stack",
      h(".bar", this.#range.element, spacer(), this.#csv),
      this.#emptyNote,
      this.#charts.comparison.element,
      h(".halves", this.#charts.intensities.element, this.#charts.spreads.element),
    );
  }

  update(alerts) {
    this.#alerts = alerts;
    if (performance.now() >= this.#reloadAtMs) {
      this.#load();
    } else {
      this.#draw();
    }
  }

  close() {
    this.#loads++;
    for (const chart of Object.values(this.#charts)) {
      chart.dispose();
    }
  }

  #listen() {
    this.#other.addEventListener("focus", () => {
      const keys = [...this.#market.issuers.keys()].sort();
      this.#keys.replaceChildren(
        h(
          "span",
          keys.map((value) => h("option", { value })),
        ),
      );
    });
    this.#other.addEventListener("change", () => {
      keepInAddress({ compare: this.#other.value });
      this.#load();
    });
    this.#peersButton.addEventListener("click", () => {
      this.#showsPeers = !this.#showsPeers;
      keepInAddress({ peers: this.#showsPeers ? "1" : null });
      this.#load();
    });
  }

  #changeRange() {
    this.#charts.comparison.resetZoom();
    this.#load();
  }

  async #load() {
    const load = ++this.#loads;
    this.#reloadAtMs = Infinity;
    if (!this.#range.isChosen) {
      this.#range.suggest((await fetchJson(issuerApiUrl("history", this.#identity))) ?? []);
    }

    const summary = this.#market.findSummary(this.#identity);
    const parameters = { ...this.#range.bounds(summary?.time), resolution: "auto" };
    const points = await fetchJson(issuerApiUrl("history", this.#identity, parameters));
    const overlays = await Promise.all([this.#otherLine(parameters), this.#peersLine(summary, points ?? [])]);
    if (load !== this.#loads) {
      return;
    }

    this.#points = points ?? this.#points;
    this.#overlays = overlays.filter(Boolean);
    this.#csv.href = issuerApiUrl("history.csv", this.#identity, parameters);
    this.#peersButton.hidden = !summary?.peer_group;
    this.#peersButton.setAttribute("aria-pressed", this.#showsPeers);
    this.#emptyNote.hidden = this.#points.length > 0 || summary?.liquidity_spread_bp == null;
    if (this.#market.feed.live || !points) {
      this.#reloadAtMs = performance.now() + (this.#points.length > MANY_POINTS ? SLOW_REFRESH_MS : 0);
    }
    this.#draw();
  }

  /** The other issuer may be named with its currency, or without if it has this one's. */
  async #otherLine(parameters) {
    const text = this.#other.value.trim();
    const other =
      this.#market.issuers.get(text) ?? this.#market.findSummary({ issuer: text, currency: this.#identity.currency });
    this.#other.setAttribute("aria-invalid", text !== "" && !other);
    const points = other && (await fetchJson(issuerApiUrl("history", other, parameters)));
    return points && { name: issuerKey(other), colour: "default", data: timeSeries(points, "non_default_bp") };
  }

  /** The group's average has one value a day, which is drawn at each of the issuer's own times on that day. */
  async #peersLine(summary, points) {
    const group = this.#showsPeers && summary?.peer_group;
    const days = group && (await fetchJson(apiUrl("index-history", { group, from: dateOf(points[0]) })));
    if (!days) {
      return null;
    }
    const meanByDate = new Map(days.map((day) => [day.date, day.mean_bp]));
    const data = points.map((point) => [point.time, meanByDate.get(dateOf(point)) ?? null]);
    return { name: `${groupName(group)} average`, colour: "muted", data };
  }

  #draw() {
    const name = this.#identity.issuer;
    this.#charts.comparison.draw(comparisonChartOptions(name, this.#points, this.#alerts, this.#overlays));
    this.#charts.intensities.draw(intensityChartOptions(this.#points, this.#alerts));
    this.#charts.spreads.draw(spreadChartOptions(this.#points));
  }
}

function dateOf(point) {
  return point?.time.slice(0, "YYYY-MM-DD".length);
}
