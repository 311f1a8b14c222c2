// The browser's copy of the market, which the server's events keep up to date.

/** Updates come once a second, so five samples average the rate of results over four seconds. */
const MAX_RATE_SAMPLES = 5;

const MS_PER_SECOND = 1000;

export class Market {
  /** Each issuer's summary, by `issuerKey`. */
  issuers = new Map();

  /** Open alerts first, and then closed ones. */
  alerts = [];

  /** The second opinions on the whole market and on its alerts. */
  views = [];

  /** The feed's health, or null before the first update. */
  feed = null;

  #rateSamples = [];

  /** Null until two updates in a row can be compared. */
  get resultsPerSecond() {
    if (this.#rateSamples.length < 2) {
      return null;
    }
    const oldest = this.#rateSamples[0];
    const newest = this.#rateSamples.at(-1);
    const results = newest.results - oldest.results;
    const elapsedMs = newest.timeMs - oldest.timeMs;
    return (MS_PER_SECOND * results) / elapsedMs;
  }

  findSummary(identity) {
    return this.issuers.get(issuerKey(identity));
  }

  apply(update) {
    if (update.reset) {
      this.issuers.clear();
    }
    for (const summary of update.issuers) {
      this.issuers.set(issuerKey(summary), summary);
    }

    // An update leaves out the alerts and the views if they have not changed.
    this.alerts = update.alerts ?? this.alerts;
    this.views = update.model_views ?? this.views;
    this.feed = update.feed;
    this.#sampleRate(update);
  }

  #sampleRate(update) {
    // After a reset the count may be another server's, and while history loads it rises faster than the market moves.
    if (update.reset || update.feed.trouble) {
      this.#rateSamples = [];
    }
    this.#rateSamples.push({ timeMs: performance.now(), results: update.feed.results });
    if (this.#rateSamples.length > MAX_RATE_SAMPLES) {
      this.#rateSamples.shift();
    }
  }
}

export function isMeasured(summary) {
  return summary.status === "measured";
}

export function displayName(summary) {
  return summary.name ?? summary.issuer;
}

export function issuerKey({ issuer, currency }) {
  return `${issuer}/${currency}`;
}
