// Numbers, times and the API's codes as people read them.
export const fixed = (value, digits = 1) => value == null ? '–' : value.toFixed(digits).replace(/^-(?=[0.]*$)/, '').replace('-', '−');
export const signed = (value, digits = 1) => (value >= 0.5 * 10 ** -digits ? '+' : '') + fixed(value, digits);
export const count = value => value.toLocaleString('en');
export const when = time => time ? time.slice(0, 19).replace('T', ' ') : '–';
export const query = ({ issuer, currency }) => new URLSearchParams({ issuer, currency }).toString();
export const link = row => `#/issuer?${query(row)}`;

export function duration(seconds) {
  const [size, unit] = [[86400, 'd'], [3600, 'h'], [60, 'min']].find(([size]) => seconds >= 2 * size) ?? [1, 's'];
  return `${Math.round(seconds / size)} ${unit}`;
}

export const gaps = {
  no_cds: ['No CDS', 'No five-year CDS quote has arrived under this issuer id and currency.'],
  stale_cds: ['Stale CDS', 'The five-year CDS quote is too old to use.'],
  no_eligible_bond: ['No eligible bond', 'No bond is senior unsecured, fixed-coupon, free of options and 1 to 10 years from maturity.'],
  no_bond_quote: ['No bond quote', 'None of its eligible bonds has been quoted.'],
  stale_bonds: ['Stale bonds', 'The quotes of its eligible bonds are too old to use.'],
  no_curve: ['No curve', 'A benchmark and a swap curve are needed at or before the time of its bond quotes.'],
  no_solution: ['No solution', 'No intensity explains its spread or its premium.'],
};

export const roles = {
  used: 'Used',
  too_short: 'Under one year to run',
  too_long: 'Ten years or more to run',
  no_quote: 'Not quoted yet',
  no_curve: 'No curve for its quote',
  stale: 'Quote too old',
  smaller_in_slot: 'A larger issue covers its year',
  not_nearest: 'Another is nearer five years',
  not_fixed_coupon: 'Coupon is not fixed',
  zero_coupon: 'No coupon',
  not_senior_unsecured: 'Not senior unsecured',
  callable: 'Callable',
  puttable: 'Puttable',
  convertible: 'Convertible',
  too_small: 'Too little outstanding',
};

export const flags = {
  negative_counterparty: 'Swap rates lie under government yields, so the counterparty proxy is negative.',
  negative_adjusted_cds: 'The adjusted premium is below zero.',
  negative_default_intensity: 'The default intensity is below zero: the formula was continued.',
  negative_total_intensity: 'The total intensity is below zero: the formula was continued.',
  held_bond: 'A bond’s latest quote jumped and is held; its previous quote stands in.',
  quanto: 'The CDS is quoted in another currency; its premium has been converted into that of the bonds.',
  held_cds: 'The latest CDS quote jumped and is held; the previous one stands in.',
};
