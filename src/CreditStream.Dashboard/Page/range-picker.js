// The buttons that choose how much of an issuer's history its charts show.
import { h } from "./dom.js";

const MINUTE_MS = 60 * 1000;
const DAY_MS = 24 * 60 * MINUTE_MS;

/** From the shortest to the longest. */
const RANGES = [
  { label: "15 min", lengthMs: 15 * MINUTE_MS },
  { label: "1 day", lengthMs: DAY_MS },
  { label: "1 month", lengthMs: 31 * DAY_MS },
  { label: "All", lengthMs: Infinity },
];

/** Until the user chooses, the range is the shortest with this many points, which suits both ticks and daily closes. */
const ENOUGH_POINTS = 100;

export class RangePicker {
  buttons;

  #chosenRange = null;

  constructor(onChange) {
    this.buttons = RANGES.map((range) => {
      const choose = () => {
        this.#chosenRange = range;
        onChange();
      };
      return h("button", { onclick: choose }, range.label);
    });
  }

  /** Returns the points of a history that lie in the current range, and shows that range's button as pressed. */
  apply(history) {
    const currentRange = this.#chosenRange ?? shortestUsefulRange(history);
    for (const [index, range] of RANGES.entries()) {
      this.buttons[index].setAttribute("aria-pressed", range === currentRange);
    }
    return pointsWithin(currentRange, history);
  }
}

function shortestUsefulRange(history) {
  const pointsWanted = Math.min(ENOUGH_POINTS, history.length);
  return RANGES.find((range) => pointsWithin(range, history).length >= pointsWanted);
}

/** A range ends at the newest point and not at the present, because a replay can be of any date. */
function pointsWithin(range, history) {
  const endMs = Date.parse(history.at(-1)?.time);
  return history.filter((point) => endMs - Date.parse(point.time) <= range.lengthMs);
}
