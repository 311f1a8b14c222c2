// The buttons and the two dates that choose how much of an issuer's history its charts show.
import { ButtonChoice } from "./components.js";
import { h } from "./dom.js";
import { keepInAddress } from "./urls.js";

const MINUTE_MS = 60 * 1000;
const DAY_MS = 24 * 60 * MINUTE_MS;

/** From the shortest to the longest. */
const RANGES = {
  "15m": { label: "15 min", lengthMs: 15 * MINUTE_MS },
  "1d": { label: "1 day", lengthMs: DAY_MS },
  "1m": { label: "1 month", lengthMs: 31 * DAY_MS },
  "1y": { label: "1 year", lengthMs: 366 * DAY_MS },
  all: { label: "All", lengthMs: Infinity },
};

/** Until the user chooses, the range is the shortest with this many points, which suits both ticks and daily closes. */
const ENOUGH_POINTS = 100;

export class RangePicker {
  element;

  /** A key of `RANGES`. It is null while dates are chosen, and before anything is. */
  #range;

  #buttons;
  #from;
  #to;

  constructor({ range, from, to }, onChange) {
    const choose = (chosenRange) => {
      this.#range = chosenRange;
      if (chosenRange) {
        this.#from.value = "";
        this.#to.value = "";
      }
      keepInAddress({ range: chosenRange, from: this.#from.value, to: this.#to.value });
      onChange();
    };
    const dateBox = (label, value) =>
      h("input", { type: "date", "aria-label": label, value: value ?? "", onchange: () => choose(null) });

    const labels = Object.entries(RANGES).map(([key, { label }]) => [key, label]);
    this.#range = Object.hasOwn(RANGES, range) ? range : null;
    this.#buttons = new ButtonChoice(Object.fromEntries(labels), choose);
    this.#from = dateBox("From", from);
    this.#to = dateBox("To", to);
    this.element = h(".bar", this.#buttons.element, this.#from, this.#to);
  }

  get isChosen() {
    return Boolean(this.#range || this.#from.value || this.#to.value);
  }

  /** Chooses a range that suits the results that the server has in memory, or all if those are few. */
  suggest(points) {
    const endMs = Date.parse(points.at(-1)?.time);
    const countWithin = (key) =>
      points.filter((point) => endMs - Date.parse(point.time) <= RANGES[key].lengthMs).length;
    this.#range = Object.keys(RANGES).find((key) => countWithin(key) >= ENOUGH_POINTS) ?? "all";
  }

  /** The API's `from` and `to`. A range ends at the latest result and not now, because a replay can be of any date. */
  bounds(latestTime) {
    this.#buttons.press(this.#range);
    if (!this.#range) {
      return { from: this.#from.value, to: this.#to.value };
    }
    const startMs = Date.parse(latestTime) - RANGES[this.#range].lengthMs;
    return Number.isFinite(startMs) ? { from: new Date(startMs).toISOString() } : {};
  }
}
