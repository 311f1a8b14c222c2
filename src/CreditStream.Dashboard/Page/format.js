// Writes numbers and times for people to read.

/** Stands in for a value that is missing. */
export const NO_VALUE = "–";

const MINUS_SIGN = "−";
const NEGATIVE_ZERO = /^-[0.]*$/;

/** From the largest to the smallest. */
const TIME_UNITS = [
  { symbol: "d", seconds: 24 * 60 * 60 },
  { symbol: "h", seconds: 60 * 60 },
  { symbol: "min", seconds: 60 },
];

/** A number with a fixed count of decimals. One that rounds to zero has no sign. */
export function fixed(value, decimals = 1) {
  if (value == null) {
    return NO_VALUE;
  }
  const text = value.toFixed(decimals);
  const sign = NEGATIVE_ZERO.test(text) ? "" : MINUS_SIGN;
  return text.replace("-", sign);
}

/** Like `fixed`, but with a plus sign before a number that rounds to more than zero. */
export function signed(value, decimals = 1) {
  const smallestShown = 0.5 * 10 ** -decimals;
  const sign = value >= smallestShown ? "+" : "";
  return sign + fixed(value, decimals);
}

/** A whole number with commas between its thousands. */
export function count(value) {
  return value.toLocaleString("en");
}

/** One of the API's ISO 8601 times, to the second and still in UTC. */
export function timestamp(isoTime) {
  if (!isoTime) {
    return NO_VALUE;
  }
  const toTheSecond = isoTime.slice(0, "YYYY-MM-DDThh:mm:ss".length);
  return toTheSecond.replace("T", " ");
}

/** A length of time in the largest unit that fits into it twice, because "1 h" would be too coarse for 89 minutes. */
export function duration(seconds) {
  for (const unit of TIME_UNITS) {
    if (seconds >= 2 * unit.seconds) {
      return `${Math.round(seconds / unit.seconds)} ${unit.symbol}`;
    }
  }
  return `${Math.round(seconds)} s`;
}
