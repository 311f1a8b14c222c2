// An issuer as a desk measures it: its hazard curve, and which of its bonds are cheap or rich against the CDS.

import { chartOptions, lineSeries, scatterSeries } from "./chart-style.js";
import { note, numberColumn, pill, table, textColumn } from "./components.js";
import { fixed, signed } from "./format.js";

const MS_PER_YEAR = 365 * 24 * 60 * 60 * 1000;
const PRICE_DECIMALS = 3;
const RISK_DECIMALS = 4;

/** A smaller basis is within the usual gap between bid and ask. */
const FAIR_WITHIN_BP = 5;

const COLUMNS = [
  textColumn("Bond", (bond) => bond.bond_id),
  numberColumn("Maturity", (bond) => bond.maturity),
  textColumn("Against the CDS", verdict),
  numberColumn("Basis", (bond) => signed(bond.basis_bp)),
  numberColumn("CDS at maturity", (bond) => fixed(bond.cds_at_maturity_bp)),
  numberColumn("Par-equivalent", (bond) => fixed(bond.pecs_bp)),
  numberColumn("Z-spread", (bond) => fixed(bond.z_spread_bp)),
  numberColumn("Price", (bond) => fixed(bond.clean_price, PRICE_DECIMALS)),
  numberColumn("CDS-implied", (bond) => fixed(bond.cds_implied_price, PRICE_DECIMALS)),
  numberColumn("Duration", (bond) => fixed(bond.modified_duration, 2)),
  numberColumn("CS01", (bond) => fixed(bond.cs01, RISK_DECIMALS)),
  numberColumn("Loss at default", (bond) => fixed(bond.jump_to_default, 2)),
];

/** The hazard rate as steps. A level that does not reprice its quote is marked. */
export function hazardChartOptions(nodes) {
  const pointAt = (node) => [yearsBetween(node.time, node.node), node.hazard_bp];
  const start = nodes.slice(0, 1).map((node) => [0, node.hazard_bp]);
  const steps = lineSeries({
    name: "Hazard rate",
    colour: "default",
    data: [...start, ...nodes.map(pointAt)],
    step: "start",
  });
  const misses = scatterSeries({
    name: "Misses its quote",
    colour: "critical",
    data: nodes.filter((node) => node.flags.length > 0).map(pointAt),
  });

  const series = misses.data.length > 0 ? [steps, misses] : [steps];
  return chartOptions({ xAxis: { type: "value", name: "Years", min: 0 }, series, includesZero: true });
}

/** Each bond's par-equivalent spread beside the CDS of its maturity. A bond above the line is cheap. */
export function basisChartOptions(basis, report) {
  const bonds = withMaturities(basis, report);
  const points = (field) =>
    bonds.filter((bond) => bond[field] != null).map((bond) => [yearsBetween(bond.time, bond.maturity), bond[field]]);

  const cds = lineSeries({ name: "CDS", colour: "default", data: points("cds_at_maturity_bp") });
  const parEquivalent = scatterSeries({ name: "Bonds", colour: "bond", data: points("pecs_bp") });
  return chartOptions({ xAxis: { type: "value", name: "Years to maturity", min: 0 }, series: [cds, parEquivalent] });
}

export function basisTable(basis, report) {
  const bonds = withMaturities(basis, report);
  if (bonds.length === 0) {
    return note("No bond with a year or more to run has been valued yet.");
  }

  return table(COLUMNS, bonds);
}

/** In order of maturity, and without any bond that has been withdrawn since. */
function withMaturities(basis, report) {
  const maturities = new Map(report.bonds.map((bond) => [bond.bond_id, bond.maturity]));
  return basis
    .filter((bond) => maturities.has(bond.bond_id))
    .map((bond) => ({ ...bond, maturity: maturities.get(bond.bond_id) }))
    .toSorted((left, right) => left.maturity.localeCompare(right.maturity));
}

function verdict(bond) {
  if (bond.cds_implied_price == null) {
    return pill("Not senior, or no CDS");
  }

  if (bond.basis_bp != null && Math.abs(bond.basis_bp) < FAIR_WITHIN_BP) {
    return pill("Fair");
  }

  // The prices can be compared even when no par-equivalent spread exists.
  return bond.clean_price < bond.cds_implied_price ? pill("Cheap", "good") : pill("Rich", "warning");
}

function yearsBetween(start, end) {
  return (Date.parse(end) - Date.parse(start)) / MS_PER_YEAR;
}
