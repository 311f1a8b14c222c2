// The first page: the market's headline figures, every issuer, the alerts and the rejected inputs.
import { alertItems } from "./alerts.js";
import { card, csvLink, muted, note } from "./components.js";
import { h, setChildren } from "./dom.js";
import { MarketTable } from "./market-table.js";
import { marketTiles } from "./market-tiles.js";
import { apiUrl } from "./urls.js";

const MAX_ALERTS = 60;
const MAX_REJECTIONS = 5;

export class OverviewPage {
  title = "CreditStream";
  element;

  #market;
  #table;
  #tiles = h(".tiles");
  #alerts = h(".list", { id: "alerts" });
  #rejections = h(".list");

  constructor(market) {
    this.#market = market;
    this.#table = new MarketTable(market.issuers);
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
    this.#table.update({ reset });
  }

  close() {
    // The overview is kept for the user's return, so it releases nothing.
  }

  #layOut() {
    const searchBox = h("input", {
      type: "search",
      placeholder: "Search issuers",
      "aria-label": "Search issuers",
      oninput: (event) => this.#table.search(event.target.value),
    });
    const issuerTools = [searchBox, csvLink(apiUrl("issuers.csv"))];
    const issuers = card("Five-year spreads, bp", issuerTools, this.#table.element);

    const alerts = card("Alerts", csvLink(apiUrl("alerts.csv")), this.#alerts);
    const rejections = card("Rejected inputs", null, this.#rejections);
    const sidebar = h(".stack", alerts, rejections);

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
