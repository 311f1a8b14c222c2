// One chart in a card of its own. Apache ECharts draws it, and index.html loads that as a global.
import { card } from "./components.js";
import { h } from "./dom.js";

export class Chart {
  element;

  #plot;
  #resizeObserver;

  /** The ECharts instance. It is made at the first drawing, because it takes its size from a visible element. */
  #instance = null;

  constructor(id, title) {
    this.#plot = h(".chart", { id, role: "img", "aria-label": `${id} chart` });
    this.element = card(title, null, this.#plot);

    this.#resizeObserver = new ResizeObserver(() => this.#instance?.resize());
    this.#resizeObserver.observe(this.#plot);
  }

  /** Draws ECharts options, or hides the card if they have no data. */
  draw(options) {
    const isEmpty = options.series.every((series) => series.data.length === 0);
    this.element.hidden = isEmpty;
    if (isEmpty) {
      return;
    }
    this.#instance ??= globalThis.echarts.init(this.#plot);
    this.#instance.setOption(options);
  }

  dispose() {
    this.#resizeObserver.disconnect();
    this.#instance?.dispose();
  }
}
