// Every bond of one issuer, with its weight in the five-year spread or the reason that it is left out.
import { note, numberColumn, pill, table, textColumn } from "./components.js";
import { h } from "./dom.js";
import { count, fixed, NO_VALUE, timestamp } from "./format.js";
import { bondRoleLabel } from "./labels.js";

const DECIMALS = 3;
const BP_PER_PERCENT = 100;
const MILLION = 1e6;

const COLUMNS = [
  textColumn("Bond", (bond) => bond.bond_id),
  numberColumn("Coupon", (bond) => fixed(bond.coupon_pct, DECIMALS)),
  numberColumn("Maturity", (bond) => bond.maturity),
  numberColumn("Millions", millionsOutstanding),
  numberColumn("Quoted", (bond) => timestamp(bond.quote_time)),
  numberColumn("Price", (bond) => fixed(bond.clean_price, DECIMALS)),
  numberColumn("Yield", (bond) => fixed(bond.yield_pct, DECIMALS)),
  numberColumn("Riskless twin", (bond) => fixed(risklessYieldPct(bond), DECIMALS)),
  numberColumn("Spread", (bond) => fixed(bond.benchmark_spread_bp)),
  numberColumn("Over swaps", (bond) => fixed(bond.swap_spread_bp)),
  numberColumn("Weight", (bond) => fixed(bond.weight, DECIMALS)),
  textColumn("Part", roleCell),
];

export function bondTable(bonds) {
  if (bonds.length === 0) {
    return note("No bond has this issuer id and currency.");
  }

  // ISO 8601 dates sort as text.
  const byMaturity = bonds.toSorted((left, right) => left.maturity.localeCompare(right.maturity));
  return table(COLUMNS, byMaturity);
}

function millionsOutstanding(bond) {
  if (bond.amount_outstanding == null) {
    return NO_VALUE;
  }
  return count(Math.round(bond.amount_outstanding / MILLION));
}

/** The yield that the same cash flows would have on the benchmark curve. */
function risklessYieldPct(bond) {
  if (bond.benchmark_spread_bp == null) {
    return null;
  }
  return bond.yield_pct - bond.benchmark_spread_bp / BP_PER_PERCENT;
}

function roleCell(bond) {
  const role = pill(bondRoleLabel(bond), bond.role === "used" ? "good" : "");
  if (bond.held_spread_bp == null) {
    return role;
  }
  return [role, h("small", `A quote at ${fixed(bond.held_spread_bp)} bp is held`)];
}
