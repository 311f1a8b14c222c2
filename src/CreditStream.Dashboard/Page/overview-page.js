// The first page: the market's headline figures, every issuer, the alerts and the rejected inputs.
import { alertItems } from "./alerts.js";
import { card, csvLink, muted, note } from "./components.js";
import { h, setChildren } from "./dom.js";
import { IssuerFilter } from "./issuer-filter.js";
import { MarketTable } from "./market-table.js";
import { marketTiles } from "./market-tiles.js";
import { apiUrl } from "./urls.js";

const MAX_ALERTS = 60;
const MAX_REJECTIONS = 5;

export class OverviewPage {
  title = "CreditStream";
  element;

  #market;
  #filter;
  #table;
  #tiles = h(".tiles");
  #alerts = h(".list", { id: "alerts" });
  #rejections = h(".list");

  constructor(market, choices) {
    this.#market = market;
    this.#filter = new IssuerFilter(choices, () => this.#table.refilter());
    this.#table = new MarketTable(market.issuers, this.#filter, choices);
    this.element = this.#layOut();
  }

  update({ reset }) {
    const { feed, alerts, views } = this.#market;
    if (!feed) {
      return;
    }
    setChildren(this.#tiles, marketTiles(this.#market));
    setChildren(this.#alerts, alertItems(alerts.slice(0, MAX_ALERTS), views));
    setChildren(this.#rejections, rejectionItems(feed.rejections.slice(0, MAX_REJECTIONS)));
    this.#filter.offer([...this.#market.issuers.values()]);
    this.element.classList.toggle("without-history", !feed.has_history);
    this.#table.update({ reset });
  }

  close() {
    // It has no chart to release.
  }

  #layOut() {
    const issuerTools = [...Object.values(this.#filter.controls), csvLink(apiUrl("issuers.csv"))];
    const issuers = card("Five-year spreads, bp", issuerTools, this.#table.element);

    const alerts = card("Alerts", csvLink(apiUrl("alerts.csv")), this.#alerts);
    const rejections = card("Rejected inputs", null, this.#rejections);
    alerts.classList.add("first-on-phone");
    const sidebar = h(".stack.sidebar", alerts, rejections);

    this.#tiles.classList.add("last-on-phone");
    return h(".stack", this.#tiles, h(".split", issuers, sidebar));
  }
}

function rejectionItems(rejections) {
  if (rejections.length === 0) {
    return note("None.");
  }
  return rejections.map((rejection) => {
    const origin = `${rejection.source} at ${rejection.position}`;
    return h(".item", h("span", rejection.detail), muted(origin));
  });
}
