import { alertItems } from './alerts.js';
import { card, fill, h, tile } from './dom.js';
import { marketTable } from './market-table.js';
import { count, duration, fixed, signed } from './words.js';

export function overview(market) {
  const table = marketTable(market.issuers);
  const [tiles, alerts, rejections] = [h('.tiles'), h('.list', { id: 'alerts' }), h('.list')];
  const search = h('input', { type: 'search', placeholder: 'Search issuers', 'aria-label': 'Search issuers', oninput: () => table.search(search.value) });
  const element = h('.stack', tiles, h('.split',
    card('Five-year spreads, bp', [search, h('a', { href: 'api/v1/issuers.csv' }, 'CSV')], table.element),
    h('.stack', card('Alerts', h('a', { href: 'api/v1/alerts.csv' }, 'CSV'), alerts), card('Rejected inputs', null, rejections))));

  function update(reset) {
    const { feed } = market;
    if (!feed) return;
    const levels = Float64Array.from([...market.issuers.values()].filter(row => row.status === 'measured'), row => row.liquidity_spread_bp).sort();
    const median = levels.length ? (levels[(levels.length - 1) >> 1] + levels[levels.length >> 1]) / 2 : null;
    const index = market.views.find(view => view.name === 'liquidity_index_bp');
    fill(tiles,
      tile('Issuers measured', count(feed.measured), `of ${count(feed.issuers)}, ${count(feed.stale)} stale`),
      tile('Median liquidity spread', `${fixed(median)} bp`, 'an intensity, not a yield spread'),
      index && tile('Market liquidity index', `${signed(index.value)} bp`, 'the mean change over the history read'),
      tile('Open alerts', count(feed.open_alerts), feed.open_alerts ? 'need attention' : 'all quiet', feed.open_alerts ? 'critical' : ''),
      feed.live
        ? tile('Results a second', fixed(market.rate, 0), feed.silent_seconds == null ? 'none yet' : `latest ${duration(feed.silent_seconds)} ago`)
        : tile('Results', count(feed.results), 'in this replay'),
      tile('Rejected inputs', count(feed.rejected), feed.live ? 'recent' : 'in this replay', feed.rejected ? 'warning' : ''));
    fill(alerts, alertItems(market.alerts.slice(0, 60), market.views));
    fill(rejections, feed.rejections.length === 0 ? h('p.note', 'None.')
      : feed.rejections.slice(0, 5).map(note => h('.item', h('span', note.detail), h('span.muted', `${note.source} at ${note.position}`))));
    table.update(reset);
  }

  return { element, title: 'CreditStream', update };
}
