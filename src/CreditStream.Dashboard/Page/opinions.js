// The second opinions on one issuer, from its rows of model-views.
import { card, h, table } from './dom.js';
import { fixed, signed, when } from './words.js';

const titles = { 'common-factor': 'Common factor', 'black-cox': 'Black-Cox', 'jump-diffusion': 'Jump-diffusion', jdcev: 'JDCEV' };

// Each is [label, digits].
const figures = {
  default_loading: ['Loading on the market’s default changes', 2],
  liquidity_loading: ['Loading on the market’s liquidity changes', 2],
  samples: ['Changes measured', 0],
  sample_minutes: ['Minutes in each', 0],
  distance_to_default_sd: ['Distance to default from the CDS, sd', 2],
  equity_distance_to_default_sd: ['Distance to default from the share, sd', 2],
  equity_implied_premium_bp: ['Premium implied by the share, bp', 1],
  equity_gap_bp: ['That less the adjusted premium, bp', 1],
  default_probability_pct: ['Default probability, %', 2],
  premium_bp: ['Premium, bp', 1],
  fit_error_bp: ['Misses the CDS curve by, bp', 1],
  rate_fit_error_bp: ['Misses the benchmark curve by, bp', 1],
  leverage_pct: ['Leverage, %', 1],
  asset_volatility_pct: ['Asset volatility, %', 1],
  jumps_per_year: ['Jumps a year', 3],
  equity_pct_of_assets: ['Equity, % of assets', 1],
  call_pct_of_equity: ['At-the-money call, % of equity', 1],
  put_pct_of_equity: ['At-the-money put, % of equity', 1],
};

const byHorizon = ['premium_bp', 'default_probability_pct'];
const label = name => figures[name]?.[0] ?? name;
const isPrice = view => view.name.endsWith('_per_100');
const find = (views, name, subject = null) => views.find(view => view.name === name && view.subject === subject);
const subjects = views => [...new Set(views.map(view => view.subject))];

function shown(view) {
  const digits = figures[view?.name]?.[1] ?? 2;
  return fixed(view?.value, digits) + (view?.standard_error == null ? '' : ` ± ${fixed(view.standard_error, digits)}`);
}

function modelCard(title, views) {
  const curves = views.filter(view => byHorizon.includes(view.name));
  const rest = views.filter(view => !view.error && !curves.includes(view) && !isPrice(view));
  return card(title, h('span.muted', when(views[0].time)),
    views.filter(view => view.error).map(view => h('p.note', view.error)),
    rest.length > 0 && table([['', view => label(view.name) + (view.subject ? `, ${view.subject}` : '')], ['', shown, true]], rest),
    curves.length > 0 && table([
      ['Horizon', horizon => horizon],
      ...byHorizon.filter(name => curves.some(view => view.name === name)).map(name => [label(name), horizon => shown(find(curves, name, horizon)), true]),
    ], subjects(curves)));
}

function priceCard(views) {
  const bonds = subjects(views.filter(isPrice));
  const value = (name, bond) => find(views, `${name}_per_100`, bond)?.value;
  return bonds.length > 0 && card('Default-only prices', h('span.muted', `JDCEV, which misses the CDS curve by ${shown(find(views, 'fit_error_bp'))} bp`), table([
    ['Bond', bond => bond],
    ['Default only', bond => fixed(value('default_only_price', bond), 3), true],
    ['Market', bond => fixed(value('market_price', bond), 3), true],
    ['Cheap by', bond => signed(value('price_gap', bond), 3), true],
  ], bonds));
}

export function opinions(views) {
  const of = model => views.filter(view => view.model === model && !(model === 'common-factor' && view.subject));
  return [...Object.entries(titles).map(([model, title]) => of(model).length > 0 && modelCard(title, of(model))), priceCard(of('jdcev'))].filter(Boolean);
}

// Whether an alert was the whole market's, or nothing if the common factor has not said.
export function scope(views, alert) {
  const [verdict, move] = ['market_wide', 'market_move_bp'].map(name => find(views, name, alert.alert_id)?.value);
  return verdict != null && h('span.muted.scope', h('b', verdict ? 'Market-wide' : 'The issuer’s own'), `: the other issuers moved ${signed(move)} bp`);
}
