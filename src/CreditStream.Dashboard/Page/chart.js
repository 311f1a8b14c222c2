// One chart in a card of its own. Apache ECharts draws it, and index.html loads that as a global.
import { card } from "./components.js";
import { h } from "./dom.js";

export class Chart {
  element;

  #plot;
  #resizeObserver;
  #zoomGroup;
  #onClick;

  /** The ECharts instance. It is made at the first drawing, because it takes its size from a visible element. */
  #instance = null;

  #seriesNames = "";

  /** `tools` stand beside the title. Charts with the same `zoomGroup` zoom together. */
  constructor(id, title, { tools = null, zoomGroup = null, onClick = null } = {}) {
    this.#zoomGroup = zoomGroup;
    this.#onClick = onClick;
    this.#plot = h(".chart", { id, role: "img", "aria-label": `${id} chart` });
    this.element = card(title, tools, this.#plot);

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
    this.#instance ??= this.#createInstance();

    // Merging keeps the zoom, and would also keep a series that the options no longer have.
    const seriesNames = options.series.map((series) => series.name).join("\n");
    const replaceMerge = seriesNames === this.#seriesNames ? [] : ["series"];
    this.#seriesNames = seriesNames;
    this.#instance.setOption(options, { replaceMerge });
  }

  resetZoom() {
    this.#instance?.dispatchAction({ type: "dataZoom", start: 0, end: 100 });
  }

  #createInstance() {
    const instance = globalThis.echarts.init(this.#plot);
    instance.on("click", (event) => this.#onClick?.(event));
    if (this.#zoomGroup) {
      instance.group = this.#zoomGroup;
      globalThis.echarts.connect(this.#zoomGroup);
    }
    return instance;
  }

  dispose() {
    this.#resizeObserver.disconnect();
    this.#instance?.dispose();
  }
}
