// The overview's table. Only the rows in view exist as elements, so its cost does not grow with the market.
import { fill, h } from './dom.js';
import { fixed, gaps, link, signed } from './words.js';

const rowHeight = 34;
const spareRows = 6;
const urgency = row => ({ critical: 3, warning: 2 })[row.alert] ?? (row.status === 'measured' ? 0 : 1);
const measure = (key, heading, title, format = fixed, style = '') => ({ heading, title, style: `number.${style}`, value: row => row[key], cell: row => format(row[key]) });

const columns = [
  { heading: 'Issuer', style: 'name', value: row => row.name ?? row.issuer, cell: row => h('a', { href: link(row), title: row.issuer }, row.name ?? row.issuer), ascending: true },
  { heading: 'Ccy', style: 'muted', value: row => row.currency, cell: row => row.currency, ascending: true },
  { heading: 'Trend', title: 'The recent liquidity spread', value: row => row.spark.length ? row.spark.at(-1) - row.spark[0] : null, cell: row => sparkline(row.spark) },
  measure('liquidity_spread_bp', 'Liquidity', 'Total less default intensity, bp: about 1.8 times the non-default spread', fixed, 'lead'),
  measure('non_default_bp', 'Non-default', 'Bond spread less adjusted CDS, bp'),
  measure('excess_bp', 'Excess', 'Non-default spread above its baseline, bp', signed),
  measure('benchmark_spread_bp', 'Bond 5Y', 'Five-year bond spread over the benchmark, bp'),
  measure('adjusted_cds_bp', 'Adj. CDS', 'Five-year premium after the counterparty adjustment, bp'),
  measure('bonds_used', 'Bonds', 'Bonds in the bracketing set', value => fixed(value, 0)),
  { heading: 'Status', value: urgency, cell: status },
];

function status(row) {
  if (row.status !== 'measured') return h('span.pill', row.reasons.map(gap => gaps[gap]?.[0] ?? gap).join(', '));
  if (row.alert) return h(`span.pill.${row.alert}`, `${row.alert} alert`);
  return row.flags.some(flag => flag.startsWith('held')) ? h('span.pill', 'held quote') : '';
}

// The scale spans at least 12 bp, so that noise stays flat and a squeeze stands out.
function sparkline(values) {
  const make = tag => document.createElementNS('http://www.w3.org/2000/svg', tag);
  const [svg, line, low, high] = [make('svg'), make('polyline'), Math.min(...values), Math.max(...values)];
  const y = value => 11 - 20 * (value - (low + high) / 2) / Math.max(high - low, 12);
  line.setAttribute('points', values.map((value, i) => `${(1 + 102 * i / Math.max(values.length - 1, 1)).toFixed(1)},${y(value).toFixed(1)}`).join(' '));
  svg.append(line);
  return svg;
}

export function marketTable(issuers) {
  let [sorted, ascending, filter, order, pointerInside] = [columns[3], false, '', [], false];
  const head = h('.row.head', { role: 'row' }, columns.map(column =>
    h(`.${column.style ?? ''}`, { role: 'columnheader', title: column.title ?? '' }, h('button', { onclick: () => sortBy(column) }, column.heading))));
  const body = h('.body', { role: 'rowgroup', onpointerenter: () => pointerInside = true, onpointerleave: () => pointerInside = false });
  const element = h('.market', { role: 'table', 'aria-label': 'Issuers', onscroll: draw }, head, body);

  function sortBy(column) {
    [sorted, ascending] = [column, column === sorted ? !ascending : !!column.ascending];
    arrange();
  }

  function arrange() {
    const compare = (a, b) => a === b ? 0 : a == null ? 1 : b == null ? -1 : (a < b) === ascending ? -1 : 1;
    order = [...issuers].filter(([key, row]) => `${key} ${row.name ?? ''}`.toLowerCase().includes(filter)).map(([key, row]) => [key, sorted.value(row)])
      .sort((a, b) => compare(a[1], b[1]) || (a[0] < b[0] ? -1 : 1)).map(([key]) => key);
    columns.forEach((column, i) => column === sorted ? head.children[i].setAttribute('aria-sort', ascending ? 'ascending' : 'descending') : head.children[i].removeAttribute('aria-sort'));
    element.setAttribute('aria-rowcount', order.length);
    draw();
  }

  function draw() {
    const inView = Math.ceil(element.clientHeight / rowHeight) + 2 * spareRows;
    const first = Math.max(0, Math.min(Math.floor(element.scrollTop / rowHeight) - spareRows, order.length - inView));
    const rows = order.slice(first, first + inView).map(key => issuers.get(key));
    body.style.cssText = `height: ${Math.max(order.length, 2) * rowHeight}px; padding-top: ${first * rowHeight}px`;
    body.querySelector('.note')?.remove();
    while (body.children.length > rows.length) body.lastChild.remove();
    while (body.children.length < rows.length) body.append(h('.row', { role: 'row' }, columns.map(column => h(`.${column.style ?? ''}`, { role: 'cell' }))));
    rows.forEach((row, i) => columns.forEach((column, j) => fill(body.children[i].children[j], column.cell(row))));
    if (rows.length === 0) body.append(h('p.note', issuers.size ? 'No issuer matches.' : 'No issuers yet.'));
  }

  new ResizeObserver(draw).observe(element);
  return {
    element,
    // Rows keep their places under the pointer, so that a click lands on the issuer that was aimed at.
    update: reset => pointerInside && !reset && order.length > 0 ? draw() : arrange(),
    search(text) {
      filter = text.trim().toLowerCase();
      element.scrollTop = 0;
      arrange();
    },
  };
}
