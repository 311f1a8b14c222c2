// The way from an issuer's quotes to its published number.
import { h, table } from './dom.js';
import { duration, fixed, flags, signed } from './words.js';

export function arithmetic(report) {
  const [r] = report.result;
  if (!r) return h('p.note', 'There is no result to explain.');
  const bp = value => fixed(value, 2);
  const model = `α ${+report.alpha.toPrecision(3)}, β ${+report.beta.toPrecision(3)}, σ ${+report.sigma.toPrecision(3)}, loss ${fixed(1 - r.recovery, 2)}, ${report.premium} premium`;
  const gap = r.swap_spread_bp == null ? '' : `${bp(r.benchmark_spread_bp)} − ${bp(r.swap_spread_bp)}`;
  const steps = [
    ['Bond spread at five years', r.method === 'regression'
      ? `Σ weight × spread over the ${r.bonds_used} bonds used: a line of slope ${signed(report.slope_bp, 2)} a year${r.fit_rmse_bp == null ? '' : `, scatter ${bp(r.fit_rmse_bp)}`}`
      : 'The bond nearest five years, as all lie on one side', r.benchmark_spread_bp],
    ['The same over swaps', `The oldest quote is ${duration(r.bond_age_seconds)} old`, r.swap_spread_bp],
    ['Counterparty adjustment', { proxy: gap, floor: `${gap}, but not below zero`, off: 'Switched off' }[report.counterparty], r.counterparty_bp],
    ['Adjusted CDS', `${bp(r.cds_bp)} quoted ${duration(r.cds_age_seconds)} before, ${signed(r.counterparty_bp, 2)}`, r.adjusted_cds_bp],
    ['Non-default spread', `${bp(r.benchmark_spread_bp)} − ${bp(r.adjusted_cds_bp)}`, r.non_default_bp],
    ['Default intensity', `The CIR intensity whose premium is ${bp(r.adjusted_cds_bp)}, with ${model}`, r.default_intensity_bp],
    ['Total intensity', `The CIR intensity whose premium is ${bp(r.benchmark_spread_bp)}`, r.total_intensity_bp],
    ['Liquidity spread', `${bp(r.total_intensity_bp)} − ${bp(r.default_intensity_bp)}`, r.liquidity_spread_bp],
  ];
  return [
    table([['', step => `${steps.indexOf(step) + 1}`], ['Step', ([name, how]) => [name, h('small', how)]], ['bp', step => h(step === steps.at(-1) ? 'b' : 'span', bp(step[2])), true]], steps),
    r.flags.length > 0 && h('p.note', r.flags.map(flag => flags[flag] ?? flag).join(' ')),
  ];
}
