// The overview's table. Only the rows in view exist as elements, so its cost does not grow with the market.
import { note } from "./components.js";
import { h, setChildren } from "./dom.js";
import { COLUMNS, LIQUIDITY_COLUMN } from "./market-columns.js";
import { keepInAddress } from "./urls.js";

/** This must agree with `--row` in style.css. */
const ROW_HEIGHT_PX = 34;

/** This many rows are drawn beyond each edge of the view, so that scrolling does not uncover a gap. */
const OVERSCAN_ROWS = 6;

/** Leaves room for the note that an empty table shows. */
const MIN_HEIGHT_ROWS = 2;

export class MarketTable {
  element;

  #issuers;
  #head;
  #body;

  #filter;
  #sortColumn;
  #isAscending;
  #isPointerInside = false;

  /** The keys of the issuers that pass the filter, in the order in which they are listed. */
  #listedKeys = [];

  /** `issuers` is the market's own map of summaries, which the table reads again at each update. */
  constructor(issuers, filter, { sort, order }) {
    this.#issuers = issuers;
    this.#filter = filter;
    this.#sortColumn = COLUMNS.find((column) => column.key === sort) ?? LIQUIDITY_COLUMN;
    this.#isAscending = order === "up";

    const headings = COLUMNS.map((column) => this.#createHeading(column));
    this.#head = h(".row.head", { role: "row" }, headings);

    this.#body = h(".body", { role: "rowgroup" });
    this.#body.addEventListener("pointerenter", () => {
      this.#isPointerInside = true;
    });
    this.#body.addEventListener("pointerleave", () => {
      this.#isPointerInside = false;
    });

    this.element = h(".market", { role: "table", "aria-label": "Issuers" }, this.#head, this.#body);
    this.element.addEventListener("scroll", () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe(this.element);
  }

  update({ reset }) {
    // Rows keep their places under the pointer, so that a click lands on the issuer that was aimed at.
    const keepsOrder = this.#isPointerInside && !reset && this.#listedKeys.length > 0;
    if (!keepsOrder) {
      this.#filterAndSort();
    }
    this.#draw();
  }

  refilter() {
    this.element.scrollTop = 0;
    this.#filterAndSort();
    this.#draw();
  }

  #createHeading(column) {
    const button = h("button", { onclick: () => this.#sortBy(column) }, column.heading);
    return h(cellSelector(column), { role: "columnheader", title: column.tooltip ?? "" }, button);
  }

  #sortBy(column) {
    if (column === this.#sortColumn) {
      this.#isAscending = !this.#isAscending;
    } else {
      this.#sortColumn = column;
      this.#isAscending = column.startsAscending ?? false;
    }
    keepInAddress({ sort: column.key, order: this.#isAscending ? "up" : "down" });
    this.#filterAndSort();
    this.#draw();
  }

  #filterAndSort() {
    const matches = [];
    for (const [key, summary] of this.#issuers) {
      if (this.#filter.admits(summary)) {
        matches.push({ key, value: this.#sortColumn.sortValue(summary) });
      }
    }
    matches.sort((left, right) => compareRows(left, right, this.#isAscending));

    this.#listedKeys = matches.map((match) => match.key);
    this.element.setAttribute("aria-rowcount", matches.length);
    this.#markSortColumn();
  }

  #markSortColumn() {
    for (const [index, column] of COLUMNS.entries()) {
      const heading = this.#head.children[index];
      if (column === this.#sortColumn) {
        heading.setAttribute("aria-sort", this.#isAscending ? "ascending" : "descending");
      } else {
        heading.removeAttribute("aria-sort");
      }
    }
  }

  #draw() {
    const { start, end } = this.#rangeToDraw();
    const keys = this.#listedKeys.slice(start, end);

    // The body is as tall as all of the rows would be, and its padding stands in for the rows above the view.
    const heightInRows = Math.max(this.#listedKeys.length, MIN_HEIGHT_ROWS);
    this.#body.style.height = `${heightInRows * ROW_HEIGHT_PX}px`;
    this.#body.style.paddingTop = `${start * ROW_HEIGHT_PX}px`;

    this.#body.querySelector(".note")?.remove();
    this.#setRowCount(keys.length);
    for (const [index, key] of keys.entries()) {
      fillRow(this.#body.children[index], this.#issuers.get(key));
    }

    if (keys.length === 0) {
      this.#body.append(note(this.#issuers.size > 0 ? "No issuer matches." : "No issuers yet."));
    }
  }

  #rangeToDraw() {
    const rowsInView = Math.ceil(this.element.clientHeight / ROW_HEIGHT_PX);
    const rowCount = rowsInView + 2 * OVERSCAN_ROWS;
    const firstInView = Math.floor(this.element.scrollTop / ROW_HEIGHT_PX);
    const latestStart = this.#listedKeys.length - rowCount;
    const start = Math.max(0, Math.min(firstInView - OVERSCAN_ROWS, latestStart));
    return { start, end: start + rowCount };
  }

  /** The rows that already exist are reused. */
  #setRowCount(rowCount) {
    while (this.#body.children.length > rowCount) {
      this.#body.lastChild.remove();
    }
    while (this.#body.children.length < rowCount) {
      this.#body.append(createEmptyRow());
    }
  }
}

function cellSelector(column) {
  return `div.${column.classes ?? ""}`;
}

function createEmptyRow() {
  const cells = COLUMNS.map((column) => h(cellSelector(column), { role: "cell" }));
  return h(".row", { role: "row" }, cells);
}

function fillRow(row, summary) {
  for (const [index, column] of COLUMNS.entries()) {
    setChildren(row.children[index], column.cell(summary));
  }
}

/** Whichever way the table is sorted, rows with no value come last, and equal rows are in the order of their keys. */
function compareRows(left, right, isAscending) {
  if (left.value === right.value) {
    return left.key < right.key ? -1 : 1;
  }
  if (left.value == null) {
    return 1;
  }
  if (right.value == null) {
    return -1;
  }
  const ascendingOrder = left.value < right.value ? -1 : 1;
  return isAscending ? ascendingOrder : -ascendingOrder;
}
