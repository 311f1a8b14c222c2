import { h } from './dom.js';
import { scope } from './opinions.js';
import { fixed, link, signed, when } from './words.js';

const endings = { recovered: 'recovered', rebased: 'became the baseline', unmeasured: 'lost its inputs' };

export function alertItems(alerts, views, withDrivers = false) {
  return alerts.length === 0 ? h('p.note', 'No alerts.') : alerts.map(alert => {
    const isOpen = alert.state === 'open';
    return h('.item',
      h('.bar', h('a', { href: link(alert) }, alert.issuer), h('span.grow'), h(`span.pill.${isOpen ? alert.severity : ''}`, isOpen ? alert.severity : 'closed')),
      h('span', !isOpen ? `Peaked at ${signed(alert.peak_excess_bp)} bp, then ${endings[alert.reason] ?? alert.reason}`
        : alert.kind === 'level' ? `Non-default ${fixed(alert.non_default_bp)} bp, limit ${fixed(alert.threshold_bp)}`
          : `Liquidity ${fixed(alert.liquidity_spread_bp)} bp, baseline ${fixed(alert.baseline_liquidity_bp)}`),
      h('span.muted', isOpen ? `Opened ${when(alert.opened_at)} at ${signed(alert.excess_bp)} bp excess` : `${when(alert.opened_at)} to ${when(alert.time)}`),
      scope(views, alert),
      alert.reason === 'cds_quiet' && h('span.muted', 'The CDS is quiet, so this could be a credit move.'),
      withDrivers && alert.drivers.length > 0 && h('span.muted', `Driven by ${alert.drivers.map(bond => `${bond.bond_id} ${signed(bond.excess_bp)}`).join(', ')}`));
  });
}
