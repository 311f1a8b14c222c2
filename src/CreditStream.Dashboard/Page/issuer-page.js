// The page of one issuer in one currency.
import { alertItems, isOpen } from "./alerts.js";
import { fetchIssuer } from "./api.js";
import { arithmetic } from "./arithmetic.js";
import { basisChartOptions, basisTable, hazardChartOptions } from "./basis.js";
import { bondTable } from "./bond-table.js";
import { Chart } from "./chart.js";
import { alertPill, ButtonChoice, card, csvLink, muted, pill, spacer } from "./components.js";
import { bracketChartOptions, cdsChartOptions } from "./curve-charts.js";
import { h, setChildren } from "./dom.js";
import { timestamp } from "./format.js";
import { IssuerHistory } from "./issuer-history.js";
import { contextTiles, issuerTiles } from "./issuer-tiles.js";
import { gapExplanation } from "./labels.js";
import { opinionCards } from "./opinions.js";
import { parameterTable } from "./parameters.js";
import { issuerApiUrl, keepInAddress } from "./urls.js";

const MAX_ALERTS = 20;

const TABS = { spreads: "Spreads", bonds: "Bonds", opinions: "Second opinions" };

export class IssuerPage {
  title;
  element;

  #market;
  #identity;

  /** What `fetchIssuer` last returned. */
  #details = { report: null, alerts: null, views: null, hazards: null, basis: null };

  /** The issuer's summary in the market when the details were asked for. */
  #summary = null;

  #isLoading = false;
  #isClosed = false;

  #history;
  #tab;
  #tabButtons = new ButtonChoice(TABS, (tab) => this.#chooseTab(tab));
  #panels = { spreads: h(".stack"), bonds: h(".stack"), opinions: h(".stack", { id: "opinions" }) };

  #sections = {
    status: h(".pills", { id: "status" }),
    missing: h("div", { id: "missing" }),
    openAlerts: h(".card.paging", { id: "open-alerts", hidden: "" }),
    tiles: h(".tiles"),
    alerts: h("div", { id: "alerts" }),
    arithmetic: h("div", { id: "arithmetic" }),
    parameters: h("div", { id: "parameters" }),
    bonds: h("div", { id: "bonds" }),
    basis: h("div", { id: "basis" }),
  };

  #charts = {
    bracket: new Chart("bracket", "Bracketing set, spread in bp"),
    cds: new Chart("cds", "CDS curve, bp"),
    hazard: new Chart("hazard", "Hazard curve, bp a year"),
    relativeValue: new Chart("relative-value", "Bonds as CDS spreads, bp: above the line is cheap"),
  };

  /** `choices` are those in the page's address, which include the issuer and the currency. */
  constructor(market, choices) {
    this.#market = market;
    this.#identity = choices;
    this.#history = new IssuerHistory(market, choices);
    this.title = `${choices.issuer} · CreditStream`;
    this.element = this.#layOut();
    this.#showTab(Object.hasOwn(TABS, choices.tab) ? choices.tab : "spreads");
  }

  update() {
    const summary = this.#market.findSummary(this.#identity);
    if (!this.#shouldLoad(summary)) {
      this.#draw();
      return;
    }
    if (!summary) {
      this.#details.report = null;
      this.#sections.missing.hidden = false;
      setChildren(this.#sections.missing, h(".card.missing", "There is no such issuer in this market."));
      return;
    }
    this.#loadAndDraw(summary);
  }

  close() {
    this.#isClosed = true;
    this.#history.close();
    for (const chart of Object.values(this.#charts)) {
      chart.dispose();
    }
  }

  #layOut() {
    const sections = this.#sections;
    const charts = this.#charts;

    const titleBar = h(
      ".bar",
      h("h1", this.#identity.issuer),
      pill(this.#identity.currency),
      sections.status,
      spacer(),
      this.#tabButtons.element,
    );
    const alertsCard = card("Alerts", null, h(".scroll", sections.alerts));
    const arithmeticCard = card("From quotes to the liquidity spread", null, sections.arithmetic);
    const parametersCard = card("Model parameters", null, sections.parameters);
    const bondsCard = card("Bonds", null, h(".scroll", sections.bonds));

    const basisLink = csvLink(issuerApiUrl("bond-basis.csv", this.#identity));
    const basisCard = card("Cheap or rich against the CDS", basisLink, h(".scroll", sections.basis));

    this.#panels.spreads.append(
      this.#history.element,
      h(".halves", h(".stack", charts.bracket.element, alertsCard), arithmeticCard),
      h(".halves", charts.cds.element, parametersCard),
    );
    this.#panels.bonds.append(bondsCard, h(".halves", charts.hazard.element, charts.relativeValue.element), basisCard);
    const top = [titleBar, sections.missing, sections.openAlerts, sections.tiles];
    return h(".stack", top, Object.values(this.#panels));
  }

  #chooseTab(tab) {
    keepInAddress({ tab });
    this.#showTab(tab);
    this.#draw();
  }

  #showTab(tab) {
    this.#tab = tab;
    this.#tabButtons.press(tab);
    for (const [name, panel] of Object.entries(this.#panels)) {
      panel.hidden = name !== tab;
    }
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
    this.#details = await fetchIssuer(this.#identity);
    this.#summary = summary;
    this.#isLoading = false;
    this.#draw();
  }

  #draw() {
    const isComplete = Object.values(this.#details).every((part) => part !== null);
    if (this.#isClosed || !isComplete) {
      return;
    }
    this.#drawSections();

    // A chart takes its size from a visible element.
    if (this.#tab === "spreads") {
      this.#drawSpreadCharts();
    } else if (this.#tab === "bonds") {
      this.#drawBondCharts();
    }
  }

  #drawSections() {
    const { report, alerts, views, basis } = this.#details;
    const sections = this.#sections;

    sections.missing.hidden = report.reasons.length === 0;
    setChildren(sections.missing, unmeasuredNotice(report));
    setChildren(sections.status, statusLine(report, this.#summary));
    setChildren(sections.tiles, issuerTiles(report), contextTiles(this.#summary));

    const openAlerts = this.#summary.alert ? alerts.filter(isOpen) : [];
    sections.openAlerts.hidden = openAlerts.length === 0;
    setChildren(sections.openAlerts, alertItems(openAlerts, views, { withDrivers: true }));
    setChildren(sections.alerts, alertItems(alerts.slice(0, MAX_ALERTS), views, { withDrivers: true }));
    setChildren(sections.arithmetic, arithmetic(report));
    setChildren(sections.parameters, parameterTable(report));
    setChildren(sections.bonds, bondTable(report.bonds));
    setChildren(sections.basis, basisTable(basis, report));
    setChildren(this.#panels.opinions, opinionCards(views, report));
  }

  #drawSpreadCharts() {
    const { report, alerts } = this.#details;

    // A backfill can end with an alert open that the live service never had.
    this.#history.update(alerts.filter((alert) => this.#summary.alert || !isOpen(alert)));
    this.#charts.bracket.draw(bracketChartOptions(report));
    this.#charts.cds.draw(cdsChartOptions(report));
  }

  #drawBondCharts() {
    const { report, hazards, basis } = this.#details;
    this.#charts.hazard.draw(hazardChartOptions(hazards));
    this.#charts.relativeValue.draw(basisChartOptions(basis, report));
  }
}

function statusLine(report, summary) {
  return [
    report.name && h("b", `${report.name} `),
    [report.sector, report.rating, report.country].filter(Boolean).map((group) => pill(group)),
    summary.alert && alertPill(summary.alert),
    muted(` as of ${timestamp(report.time)} UTC`),
  ].flat();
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
