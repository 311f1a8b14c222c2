// The API's codes in words. A code that is not listed here is shown as it is.

/** What an issuer can lack for a measurement. */
const GAPS = {
  no_cds: {
    label: "No CDS",
    explanation: "No five-year CDS quote has arrived under this issuer id and currency.",
  },
  stale_cds: {
    label: "Stale CDS",
    explanation: "The five-year CDS quote is too old to use.",
  },
  no_eligible_bond: {
    label: "No eligible bond",
    explanation: "No bond is senior unsecured, fixed-coupon, free of options and 1 to 10 years from maturity.",
  },
  no_bond_quote: {
    label: "No bond quote",
    explanation: "None of its eligible bonds has been quoted.",
  },
  stale_bonds: {
    label: "Stale bonds",
    explanation: "The quotes of its eligible bonds are too old to use.",
  },
  no_curve: {
    label: "No curve",
    explanation: "A curve is missing at or before the time of its bond quotes.",
  },
  no_solution: {
    label: "No solution",
    explanation: "No intensity explains its spread or its premium.",
  },
  implausible_spread: {
    label: "Implausible spread",
    explanation: "A bond has a spread that no market would give. Check its price and its terms.",
  },
};

/** A bond's roles in the bracketing set, and then the exclusions that make a bond ineligible. */
const BOND_ROLES = {
  used: "Used",
  too_short: "Under one year to run",
  too_long: "Ten years or more to run",
  no_quote: "Not quoted yet",
  no_curve: "No curve for its quote",
  stale: "Quote too old",
  smaller_in_slot: "A larger issue covers its year",
  not_nearest: "Another is nearer five years",

  not_fixed_coupon: "Coupon is not fixed",
  zero_coupon: "No coupon",
  not_senior_unsecured: "Not senior unsecured",
  callable: "Callable",
  puttable: "Puttable",
  convertible: "Convertible",
  too_small: "Too little outstanding",
  sinking: "Repaid in parts",
  step_up: "Coupon steps",
  perpetual: "Perpetual",
  defaulted: "Defaulted",
};

/** The overview shows the flags that have a label, in this order. */
const RESULT_FLAGS = {
  implausible_spread: {
    label: "Implausible spread",
    explanation: "A bond has a spread that no market would give. Check its price and its terms.",
  },
  frozen_cds: {
    label: "Frozen CDS",
    explanation: "The CDS has repeated one quote for ten closes or more, and confirms no alert.",
  },
  frozen_bond: {
    label: "Frozen bond",
    explanation: "A bond has repeated one quote for ten closes or more, and confirms no alert.",
  },
  far_lone_bond: {
    label: "Far lone bond",
    explanation: "One bond stands alone, over a year from five years, and no CDS tenor carries it there.",
  },
  one_bond_decides: {
    label: "One bond decides",
    explanation: "One bond has nearly all the weight in the line, or moves it far by lying off it.",
  },
  quotes_days_apart: {
    label: "Quotes days apart",
    explanation: "A bond and the CDS were quoted a day or more apart, so a credit move can look like liquidity.",
  },
  held_bond: {
    label: "Held quote",
    explanation: "A bond’s latest quote jumped and is held; its previous quote stands in.",
  },
  held_cds: {
    label: "Held CDS",
    explanation: "The latest CDS quote jumped and is held; the previous one stands in.",
  },
  negative_default_intensity: {
    label: "Negative intensity",
    explanation: "The default intensity is below zero: the formula was continued.",
  },
  negative_total_intensity: { explanation: "The total intensity is below zero: the formula was continued." },
  negative_counterparty: {
    explanation: "Swap rates lie under government yields, so the counterparty proxy is negative.",
  },
  negative_adjusted_cds: { explanation: "The adjusted premium is below zero." },
  no_swap_curve: { explanation: "There is no swap curve, so the counterparty adjustment is left out." },
  alpha_lowered: {
    explanation: "A premium is below what the calibrated α allows, so a lower α keeps the intensities positive.",
  },
  quanto: {
    explanation: "The CDS is quoted in another currency; its premium has been converted into that of the bonds.",
  },
};

export function gapLabel(gap) {
  return GAPS[gap]?.label ?? gap;
}

export function gapExplanation(gap) {
  return GAPS[gap]?.explanation ?? gap;
}

export function bondRoleLabel(bond) {
  return BOND_ROLES[bond.exclusion ?? bond.role] ?? bond.role;
}

export function flagExplanation(flag) {
  return RESULT_FLAGS[flag]?.explanation ?? flag;
}

/** The label and explanation of each of these flags that the overview shows, the gravest first. */
export function qualityFlags(flags) {
  const known = Object.entries(RESULT_FLAGS).filter(([flag, { label }]) => label && flags.includes(flag));
  return known.map(([, description]) => description);
}
