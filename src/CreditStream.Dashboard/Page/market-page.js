// The whole market: its indices over time, a heat map of its groups, its largest movers, and bonds against CDS.
import { fetchJson } from "./api.js";
import { Chart } from "./chart.js";
import { ButtonChoice, card, csvLink, note, spacer } from "./components.js";
import { h, setChildren } from "./dom.js";
import { compareGroups, GROUP_KINDS, groupKind, MARKET_GROUP } from "./groups.js";
import { isMeasured } from "./market.js";
import { indexChartOptions, MAX_INDEX_LINES, scatterChartOptions } from "./market-charts.js";
import { heatMap, moversTable, PERIODS } from "./market-moves.js";
import { apiUrl, issuerPageUrl, keepInAddress } from "./urls.js";

/** The indices have one value a day, so a live page need not ask for them every second. */
const REFRESH_MS = 5000;

const NO_HISTORY = "Indices and changes need a history store. Start the worker with --history FILE.";
const NO_ANSWER = "The history store has not answered yet.";

export class MarketPage {
  title = "Market · CreditStream";
  element;

  #market;
  #kind;
  #period;

  #kindButtons = new ButtonChoice(GROUP_KINDS, (kind) => this.#choose({ kind }));
  #periodButtons = new ButtonChoice(PERIODS, (period) => this.#choose({ period }));
  #heatMap = h(".scroll", { id: "heat-map" });
  #movers = h(".scroll", { id: "movers" });

  #indexChart = new Chart("indices", "Liquidity indices, bp: each follows its members’ non-default spreads", {
    tools: csvLink(apiUrl("index-history.csv")),
  });

  #scatterChart = new Chart(
    "scatter",
    "Bond spread against CDS, bp: the height above the line is the non-default spread",
    {
      onClick: ({ data }) => location.assign(issuerPageUrl(data.identity)),
    },
  );

  /** The market and the groups of the chosen kind, or null until the store has answered. */
  #groups = null;

  #indices = [];

  /** Counts the loads, so that a slow answer cannot replace a later one. */
  #loads = 0;

  #reloadAtMs = 0;

  constructor(market, { kind, period }) {
    this.#market = market;
    this.#kind = Object.hasOwn(GROUP_KINDS, kind) ? kind : null;
    this.#period = Object.hasOwn(PERIODS, period) ? period : null;
    this.element = h(
      ".stack",
      h(".bar", h("h1", "Market"), spacer(), "Group by", this.#kindButtons.element),
      this.#indexChart.element,
      h(
        ".halves",
        card("Change by group, bp: red is wider", csvLink(apiUrl("groups.csv")), this.#heatMap),
        card("Largest movers, bp", this.#periodButtons.element, this.#movers),
      ),
      this.#scatterChart.element,
    );
  }

  update() {
    if (this.#market.feed?.has_history && performance.now() >= this.#reloadAtMs) {
      this.#load();
    }
    if (this.#market.feed) {
      this.#draw();
    }
  }

  close() {
    this.#loads++;
    this.#indexChart.dispose();
    this.#scatterChart.dispose();
  }

  #choose(changes) {
    this.#kind = changes.kind ?? this.#kind;
    this.#period = changes.period ?? this.#period;
    keepInAddress(changes);
    this.#reloadAtMs = 0;
    this.update();
  }

  async #load() {
    const load = ++this.#loads;
    this.#reloadAtMs = Infinity;
    const all = await fetchJson(apiUrl("groups"));
    const hasKind = (kind) => all?.some((group) => groupKind(group.group_id) === kind);
    const kind = this.#kind ?? Object.keys(GROUP_KINDS).find(hasKind);

    const ofKind = (all ?? []).filter((group) => groupKind(group.group_id) === kind);
    const largest = ofKind.toSorted((left, right) => right.members - left.members).slice(0, MAX_INDEX_LINES);
    const ids = [
      MARKET_GROUP,
      ...(ofKind.length > 1 ? largest.map((group) => group.group_id).sort(compareGroups) : []),
    ];
    const histories = await Promise.all(ids.map((group) => fetchJson(apiUrl("index-history", { group }))));
    if (load !== this.#loads) {
      return;
    }

    ofKind.sort((left, right) => compareGroups(left.group_id, right.group_id));
    this.#groups = all && [...all.filter((group) => group.group_id === MARKET_GROUP), ...ofKind];
    this.#indices = ids.map((id, index) => ({ id, days: histories[index] ?? [] }));
    this.#kindButtons.press(kind);
    if (this.#market.feed.live || !all) {
      this.#reloadAtMs = performance.now() + REFRESH_MS;
    }
    this.#draw();
  }

  #draw() {
    const measured = [...this.#market.issuers.values()].filter(isMeasured);
    const hasChanges = (period) => measured.some((summary) => summary[`change_${period}_bp`] != null);
    const period = this.#period ?? Object.keys(PERIODS).find(hasChanges) ?? "day";
    const excuse = this.#market.feed.has_history ? NO_ANSWER : NO_HISTORY;

    this.#periodButtons.press(period);
    setChildren(this.#heatMap, this.#groups ? heatMap(this.#groups) : note(excuse));
    setChildren(this.#movers, this.#groups ? moversTable(measured, period) : note(excuse));
    this.#indexChart.draw(indexChartOptions(this.#indices));
    this.#scatterChart.draw(scatterChartOptions(measured));
  }
}
