// The page of one issuer in one currency.
import { alertItems } from "./alerts.js";
import { fetchIssuer } from "./api.js";
import { arithmetic } from "./arithmetic.js";
import { basisChartOptions, basisTable, hazardChartOptions } from "./basis.js";
import { bondTable } from "./bond-table.js";
import { Chart } from "./chart.js";
import { alertPill, card, csvLink, muted, pill, spacer } from "./components.js";
import { bracketChartOptions, cdsChartOptions } from "./curve-charts.js";
import { h, setChildren } from "./dom.js";
import { timestamp } from "./format.js";
import { intensityChartOptions, spreadChartOptions } from "./history-charts.js";
import { issuerTiles } from "./issuer-tiles.js";
import { gapExplanation } from "./labels.js";
import { opinionCards } from "./opinions.js";
import { parameterTable } from "./parameters.js";
import { RangePicker } from "./range-picker.js";
import { issuerApiUrl, OVERVIEW_URL } from "./urls.js";

const MAX_ALERTS = 20;

export class IssuerPage {
  title;
  element;

  #market;
  #identity;

  /** What `fetchIssuer` last returned. */
  #details = { report: null, history: null, alerts: null, views: null, hazards: null, basis: null };

  /** The issuer's summary in the market when the details were asked for. */
  #summary = null;

  #isLoading = false;
  #isClosed = false;

  #rangePicker = new RangePicker(() => this.#draw());

  #sections = {
    status: h("div", { id: "status" }),
    missing: h("div", { id: "missing" }),
    tiles: h(".tiles"),
    alerts: h("div", { id: "alerts" }),
    arithmetic: h("div", { id: "arithmetic" }),
    parameters: h("div", { id: "parameters" }),
    bonds: h("div", { id: "bonds" }),
    basis: h("div", { id: "basis" }),
    opinions: h(".halves", { id: "opinions" }),
  };

  #charts = {
    intensities: new Chart("components", "Default and liquidity intensity, bp; dotted lines mark new parameters"),
    spreads: new Chart("spreads", "Bond spread and CDS, bp"),
    bracket: new Chart("bracket", "Bracketing set, spread in bp"),
    cds: new Chart("cds", "CDS curve, bp"),
    hazard: new Chart("hazard", "Hazard curve, bp a year"),
    relativeValue: new Chart("relative-value", "Bonds as CDS spreads, bp: above the line is cheap"),
  };

  constructor(market, identity) {
    this.#market = market;
    this.#identity = identity;
    this.title = `${identity.issuer} · CreditStream`;
    this.element = this.#layOut();
  }

  update() {
    const summary = this.#market.findSummary(this.#identity);
    if (!this.#shouldLoad(summary)) {
      this.#draw();
      return;
    }
    if (!summary) {
      setChildren(this.#sections.missing, h(".card.missing", "There is no such issuer in this market."));
      return;
    }
    this.#loadAndDraw(summary);
  }

  close() {
    this.#isClosed = true;
    for (const chart of Object.values(this.#charts)) {
      chart.dispose();
    }
  }

  #layOut() {
    const sections = this.#sections;
    const charts = this.#charts;

    const titleBar = h(
      ".bar",
      h("a", { href: OVERVIEW_URL }, "← All issuers"),
      h("h1", this.#identity.issuer),
      pill(this.#identity.currency),
      sections.status,
      spacer(),
      this.#rangePicker.buttons,
      csvLink(issuerApiUrl("history.csv", this.#identity)),
    );
    const alertsCard = card("Alerts", null, h(".scroll", sections.alerts));
    const arithmeticCard = card("From quotes to the liquidity spread", null, sections.arithmetic);
    const parametersCard = card("Model parameters", null, sections.parameters);
    const bondsCard = card("Bonds", null, h(".scroll", sections.bonds));

    const basisLink = csvLink(issuerApiUrl("bond-basis.csv", this.#identity));
    const basisCard = card("Cheap or rich against the CDS", basisLink, h(".scroll", sections.basis));

    return h(
      ".stack",
      titleBar,
      sections.missing,
      sections.tiles,
      h(".halves", charts.intensities.element, charts.spreads.element),
      h(".halves", h(".stack", charts.bracket.element, alertsCard), arithmeticCard),
      h(".halves", charts.cds.element, parametersCard),
      bondsCard,
      h(".halves", charts.hazard.element, charts.relativeValue.element),
      basisCard,
      sections.opinions,
    );
  }

  #shouldLoad(summary) {
    const { feed } = this.#market;
    if (this.#isLoading || !feed) {
      return false;
    }

    // A report can trail its issuer's summary by a moment, so a live page asks again each second.
    if (feed.live) {
      return true;
    }
    return !this.#details.report || summary !== this.#summary;
  }

  async #loadAndDraw(summary) {
    this.#isLoading = true;
    try {
      this.#details = await fetchIssuer(this.#identity);
      this.#summary = summary;
      this.#draw();
    } catch {
      // The header already says that the server is out of reach.
    } finally {
      this.#isLoading = false;
    }
  }

  #draw() {
    const isComplete = Object.values(this.#details).every((part) => part !== null);
    if (this.#isClosed || !isComplete) {
      return;
    }
    this.#drawSections();
    this.#drawCharts();
  }

  #drawSections() {
    const { report, alerts, views, basis } = this.#details;
    const sections = this.#sections;

    sections.missing.hidden = report.reasons.length === 0;
    setChildren(sections.missing, unmeasuredNotice(report));
    setChildren(sections.status, statusLine(report, this.#summary));
    setChildren(sections.tiles, issuerTiles(report));
    setChildren(sections.alerts, alertItems(alerts.slice(0, MAX_ALERTS), views, { withDrivers: true }));
    setChildren(sections.arithmetic, arithmetic(report));
    setChildren(sections.parameters, parameterTable(report));
    setChildren(sections.bonds, bondTable(report.bonds));
    setChildren(sections.basis, basisTable(basis, report));
    setChildren(sections.opinions, opinionCards(views));
  }

  #drawCharts() {
    const { report, history, alerts, hazards, basis } = this.#details;
    const historyInRange = this.#rangePicker.apply(history);

    this.#charts.intensities.draw(intensityChartOptions(historyInRange, alerts));
    this.#charts.spreads.draw(spreadChartOptions(historyInRange));
    this.#charts.bracket.draw(bracketChartOptions(report));
    this.#charts.cds.draw(cdsChartOptions(report));
    this.#charts.hazard.draw(hazardChartOptions(hazards));
    this.#charts.relativeValue.draw(basisChartOptions(basis, report));
  }
}

function statusLine(report, summary) {
  return [
    report.name && h("b", `${report.name} `),
    summary.alert && alertPill(summary.alert),
    muted(` as of ${timestamp(report.time)} UTC`),
  ];
}

function unmeasuredNotice(report) {
  const explanations = report.reasons.map(gapExplanation);
  const hasResult = report.result.length > 0;
  return h(
    ".card.missing",
    h("b", "This issuer cannot be measured. "),
    explanations.join(" "),
    hasResult && " Its last result is shown.",
  );
}
