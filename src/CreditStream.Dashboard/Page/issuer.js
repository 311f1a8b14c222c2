import { alertItems } from './alerts.js';
import { arithmetic } from './arithmetic.js';
import * as charts from './charts.js';
import { card, fill, h, table, tile } from './dom.js';
import { opinions } from './opinions.js';
import { parameters } from './parameters.js';
import { count, fixed, gaps, query, roles, signed, when } from './words.js';

const ranges = [['15 min', 900e3], ['1 day', 864e5], ['1 month', 2678e6], ['All', Infinity]];

const bondColumns = [
  ['Bond', bond => bond.bond_id],
  ['Coupon', bond => fixed(bond.coupon_pct, 3), true],
  ['Maturity', bond => bond.maturity, true],
  ['Millions', bond => bond.amount_outstanding == null ? '–' : count(Math.round(bond.amount_outstanding / 1e6)), true],
  ['Quoted', bond => when(bond.quote_time), true],
  ['Price', bond => fixed(bond.clean_price, 3), true],
  ['Yield', bond => fixed(bond.yield_pct, 3), true],
  ['Riskless twin', bond => fixed(bond.benchmark_spread_bp == null ? null : bond.yield_pct - bond.benchmark_spread_bp / 100, 3), true],
  ['Spread', bond => fixed(bond.benchmark_spread_bp), true],
  ['Over swaps', bond => fixed(bond.swap_spread_bp), true],
  ['Weight', bond => fixed(bond.weight, 3), true],
  ['Part', bond => [
    h(`span.pill.${bond.role === 'used' ? 'good' : ''}`, roles[bond.exclusion ?? bond.role] ?? bond.role),
    bond.held_spread_bp != null && h('small', `A quote at ${fixed(bond.held_spread_bp)} bp is held`)]],
];

export function issuerPage(market, identity) {
  const parts = Object.fromEntries(['status', 'missing', 'arithmetic', 'bonds', 'alerts', 'parameters'].map(id => [id, h('', { id })]));
  const plots = Object.fromEntries(['components', 'spreads', 'bracket', 'cds'].map(id => [id, h('.chart', { id, role: 'img', 'aria-label': `${id} chart` })]));
  const [tiles, models] = [h('.tiles'), h('.halves', { id: 'opinions' })];
  const buttons = ranges.map(([label, span]) => h('button', { onclick: () => { range = span; draw(); } }, label));
  const element = h('.stack',
    h('.bar', h('a', { href: '#/' }, '← All issuers'), h('h1', identity.issuer), h('span.pill', identity.currency), parts.status, h('span.grow'),
      buttons, h('a', { href: `api/v1/history.csv?${query(identity)}` }, 'CSV')),
    parts.missing, tiles,
    h('.halves', card('Default and liquidity intensity, bp', null, plots.components), card('Bond spread and CDS, bp', null, plots.spreads)),
    h('.halves',
      h('.stack', card('Bracketing set, spread in bp', null, plots.bracket), card('Alerts', null, h('.scroll', parts.alerts))),
      card('From quotes to the liquidity spread', null, parts.arithmetic)),
    h('.halves', card('CDS curve, bp', null, plots.cds), card('Model parameters', null, parts.parameters)),
    card('Bonds', null, h('.scroll', parts.bonds)), models);

  let [report, history, alerts, views, range, shownRow, isLoading, isClosed] = [null, [], [], [], null, null, false, false];
  const resizer = new ResizeObserver(entries => entries.forEach(entry => echarts.getInstanceByDom(entry.target)?.resize()));
  Object.values(plots).forEach(plot => resizer.observe(plot));

  // A report can trail its issuer's row by a moment, so a live page asks again each second.
  async function update() {
    const row = market.issuers.get(`${identity.issuer}/${identity.currency}`);
    if (isLoading || !market.feed || (report && row === shownRow && !market.feed.live)) return draw();
    if (!row) return fill(parts.missing, h('.card.missing', 'There is no such issuer in this market.'));
    isLoading = true;
    try {
      const get = async path => (response => response.ok ? response.json() : null)(await fetch(`api/v1/${path}?${query(identity)}`));
      [report, history, alerts, views] = await Promise.all(['issuer', 'history', 'alerts', 'model-views'].map(get));
      shownRow = row;
      draw();
    } catch {
      // The header already says that the server is out of reach.
    } finally {
      isLoading = false;
    }
  }

  function draw() {
    if (!report || !history || !alerts || !views || isClosed) return;
    const [result] = report.result;
    const end = Date.parse(history.at(-1)?.time);
    const within = span => history.filter(point => end - Date.parse(point.time) <= span);
    const span = range ?? ranges.find(([, span]) => within(span).length >= Math.min(100, history.length))[1];
    buttons.forEach((button, i) => button.setAttribute('aria-pressed', ranges[i][1] === span));

    fill(parts.status, report.name && h('b', `${report.name} `), shownRow.alert && h(`span.pill.${shownRow.alert}`, `${shownRow.alert} alert`), h('span.muted', ` as of ${when(report.time)} UTC`));
    parts.missing.hidden = report.reasons.length === 0;
    fill(parts.missing, h('.card.missing', h('b', 'This issuer cannot be measured. '), report.reasons.map(gap => gaps[gap]?.[1] ?? gap).join(' '), result && ' Its last result is shown.'));
    fill(tiles, result ? [
      tile('Liquidity spread', `${fixed(result.liquidity_spread_bp)} bp`, report.baseline_liquidity_bp == null ? 'the baseline is warming up' : `baseline ${fixed(report.baseline_liquidity_bp)}`),
      tile('Non-default spread', `${fixed(result.non_default_bp)} bp`, report.excess_bp == null ? '' : `excess ${signed(report.excess_bp)}, alert at ${fixed(report.threshold_bp)}`),
      tile('Bond spread', `${fixed(result.benchmark_spread_bp)} bp`, `from ${result.bonds_used} of ${report.bonds.length} bonds`),
      tile('Adjusted CDS', `${fixed(result.adjusted_cds_bp)} bp`, `${result.flags.includes('quanto') ? 'converted to' : 'quoted'} ${fixed(result.cds_bp)}`),
      tile('Default within five years', `${fixed(100 * result.default_probability_5y)}%`, 'risk-neutral'),
    ] : []);
    fill(parts.arithmetic, arithmetic(report));
    fill(parts.parameters, parameters(report));
    fill(parts.alerts, alertItems(alerts.slice(0, 20), views, true));
    fill(models, opinions(views));
    fill(parts.bonds, report.bonds.length === 0 ? h('p.note', 'No bond has this issuer id and currency.')
      : table(bondColumns, report.bonds.toSorted((a, b) => a.maturity.localeCompare(b.maturity))));

    const options = { components: charts.components(within(span), alerts), spreads: charts.spreads(within(span)), bracket: charts.bracket(report), cds: charts.cdsCurve(report) };
    for (const [id, plot] of Object.entries(plots)) {
      plot.parentElement.hidden = options[id].series.every(series => series.data.length === 0);
      if (!plot.parentElement.hidden) (echarts.getInstanceByDom(plot) ?? echarts.init(plot)).setOption(options[id]);
    }
  }

  function close() {
    isClosed = true;
    resizer.disconnect();
    Object.values(plots).forEach(plot => echarts.getInstanceByDom(plot)?.dispose());
  }

  return { element, title: `${identity.issuer} · CreditStream`, update, close };
}
