// The second opinions on one issuer. Each view is one figure of one model, or the reason that the model has none.
import { card, labelledValues, muted, note, numberColumn, pill, table, textColumn } from "./components.js";
import { h } from "./dom.js";
import { fixed, signed, timestamp } from "./format.js";

/** In the order of their cards. Any other model comes after these, under its own name. */
const MODEL_TITLES = {
  "common-factor": "Common factor",
  "black-cox": "Black-Cox",
  "jump-diffusion": "Jump-diffusion",
  jdcev: "JDCEV",
};

const FIGURES = {
  default_loading: { label: "Correlation with the market’s credit moves", decimals: 2 },
  liquidity_loading: { label: "Correlation with the market’s liquidity moves", decimals: 2 },
  samples: { label: "Moves compared", decimals: 0 },
  sample_minutes: { label: "Minutes in each move", decimals: 0 },
  distance_to_default_sd: { label: "Distance to default from the CDS, sd", decimals: 2 },
  equity_distance_to_default_sd: { label: "Distance to default from the share, sd", decimals: 2 },
  equity_implied_premium_bp: { label: "Premium implied by the share, bp", decimals: 1 },
  equity_gap_bp: { label: "The share’s premium less the CDS’s, bp", decimals: 1 },
  default_probability_pct: { label: "Default probability, %", decimals: 2 },
  premium_bp: { label: "CDS premium, bp", decimals: 1 },
  fit_error_bp: { label: "Misses the CDS curve by, bp", decimals: 1 },
  rate_fit_error_bp: { label: "Misses the riskless curve by, bp", decimals: 1 },
  leverage_pct: { label: "Leverage, %", decimals: 1 },
  asset_volatility_pct: { label: "Asset volatility, %", decimals: 1 },
  jumps_per_year: { label: "Jumps a year", decimals: 3 },
  equity_pct_of_assets: { label: "Equity, % of assets", decimals: 1 },
  call_pct_of_equity: { label: "At-the-money call, % of equity", decimals: 1 },
  put_pct_of_equity: { label: "At-the-money put, % of equity", decimals: 1 },
  hedge_shares_pct_of_notional: { label: "Hedge of protection sold: shares, % of notional", decimals: 1 },
  hedge_puts_pct_of_notional: { label: "And puts on shares worth, % of notional", decimals: 1 },
  hedge_put_cost_pct_of_notional: { label: "Those puts cost, % of notional", decimals: 1 },
};

/** Why a fit should not be trusted. */
const DOUBTS = {
  poor_fit: "Poor fit to the CDS curve",
  implausible_leverage: "Leverage is not credible",
};

/** For a figure that is not listed above. */
const DEFAULT_DECIMALS = 2;

const PRICE_DECIMALS = 3;
const PERCENT_PER_UNIT = 100;

/** The figures that a model gives for several horizons. The subject of such a view is its horizon. */
const TERM_STRUCTURE_FIGURES = ["premium_bp", "default_probability_pct"];

/** The models side by side where they answer the same question, and then each one's own figures. */
export function opinionCards(views, report) {
  const issuerViews = views.filter((view) => !isVerdictOnAlert(view));
  if (issuerViews.length === 0) {
    return card("Second opinions", null, note("There are none for this issuer. The flag --models switches them on."));
  }

  const names = new Set([...Object.keys(MODEL_TITLES), ...issuerViews.map((view) => view.model)]);
  const models = [...names]
    .map((name) => ({
      title: Object.hasOwn(MODEL_TITLES, name) ? MODEL_TITLES[name] : name,
      views: issuerViews.filter((view) => view.model === name),
    }))
    .filter((model) => model.views.length > 0);
  const cards = [
    h(".halves", comparisonCards(models, report)),
    h(
      ".quarters",
      models.map((model) => modelCard(model.title, model.views)),
    ),
  ];

  const jdcevViews = issuerViews.filter((view) => view.model === "jdcev");
  if (jdcevViews.some(isBondPrice)) {
    cards.push(bondPriceCard(jdcevViews));
  }
  return cards;
}

export function findView(views, name, subject = null) {
  return views.find((view) => view.name === name && view.subject === subject);
}

function modelCard(title, views) {
  const errors = views.filter((view) => view.error);
  const singleFigures = views.filter((view) => !view.error && !isTermStructure(view) && !isBondPrice(view));
  return card(
    title,
    [...doubtPills(views), muted(timestamp(views[0].time))],
    errors.map((view) => note(view.error)),
    singleFigures.length > 0 && figureTable(singleFigures),
  );
}

/** Every figure of one evaluation has the same flags. */
function doubtPills(views) {
  return views[0].flags.map((flag) => pill(DOUBTS[flag] ?? flag, "warning"));
}

function figureTable(views) {
  const rows = views.map((view) => {
    const figure = figureLabel(view.name);
    const label = view.subject ? `${figure}, ${view.subject}` : figure;
    return { label, value: formatView(view) };
  });
  return labelledValues(rows);
}

function comparisonCards(models, report) {
  // The models are fitted to the premia after the counterparty adjustment.
  const adjustmentBp = report.result[0]?.counterparty_bp ?? 0;
  const adjustedBp = new Map(report.cds.map((cds) => [cds.tenor, cds.spread_bp + adjustmentBp]));
  const fiveYearPct = report.result.map((result) => PERCENT_PER_UNIT * result.default_probability_5y)[0];
  const market = numberColumn("Market, adjusted", (horizon) => fixed(adjustedBp.get(horizon)));
  const mainModel = numberColumn("Main model", (horizon) => fixed(horizon === "5Y" ? fiveYearPct : null, 2));
  return [comparisonCard("premium_bp", market, models), comparisonCard("default_probability_pct", mainModel, models)];
}

/** One figure by horizon, with a column for each model that gives it. It is null if none does. */
function comparisonCard(name, referenceColumn, models) {
  const answers = models.flatMap((model) => model.views).filter((view) => view.name === name);
  const modelColumns = models
    .filter((model) => model.views.some((view) => view.name === name))
    .map((model) => numberColumn(model.title, (horizon) => formatView(findView(model.views, name, horizon))));
  const columns = [textColumn("Horizon", (horizon) => horizon), referenceColumn, ...modelColumns];
  const horizons = distinctSubjects(answers).sort(
    (left, right) => Number.parseInt(left, 10) - Number.parseInt(right, 10),
  );
  return answers.length === 0 ? null : card(figureLabel(name), null, h(".scroll", table(columns, horizons)));
}

function bondPriceCard(views) {
  const price = (name, bondId) => findView(views, name, bondId)?.value;
  const columns = [
    textColumn("Bond", (bondId) => bondId),
    numberColumn("Default only", (bondId) => fixed(price("default_only_price_per_100", bondId), PRICE_DECIMALS)),
    numberColumn("Market", (bondId) => fixed(price("market_price_per_100", bondId), PRICE_DECIMALS)),
    numberColumn("Cheap by", (bondId) => signed(price("price_gap_per_100", bondId), PRICE_DECIMALS)),
  ];
  const bondIds = distinctSubjects(views.filter(isBondPrice));

  const fitError = formatView(findView(views, "fit_error_bp"));
  const caption = muted(`JDCEV, which misses the CDS curve by ${fitError} bp`);
  return card("Default-only prices", [...doubtPills(views), caption], h(".scroll", table(columns, bondIds)));
}

/** The common factor's views have a subject only when it is an alert's id. Those are shown with their alerts. */
function isVerdictOnAlert(view) {
  return view.model === "common-factor" && Boolean(view.subject);
}

function isTermStructure(view) {
  return TERM_STRUCTURE_FIGURES.includes(view.name);
}

/** The subject of such a view is a bond's id. */
function isBondPrice(view) {
  return view.name.endsWith("_per_100");
}

function distinctSubjects(views) {
  const subjects = new Set(views.map((view) => view.subject));
  return [...subjects];
}

function figureLabel(name) {
  return FIGURES[name]?.label ?? name;
}

/** A view's value, with its standard error if it has one. The view may be missing. */
function formatView(view) {
  const decimals = FIGURES[view?.name]?.decimals ?? DEFAULT_DECIMALS;
  const value = fixed(view?.value, decimals);
  if (view?.standard_error == null) {
    return value;
  }
  return `${value} ± ${fixed(view.standard_error, decimals)}`;
}
