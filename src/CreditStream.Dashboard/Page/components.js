// The small pieces that both pages are built from. A tone is "good", "warning" or "critical", or "" for no colour.
import { h } from "./dom.js";

/** A titled box. Its tools stand at the right of the title, and may be null. */
export function card(title, tools, ...body) {
  const titleBar = h(".bar", h("h2", title), spacer(), tools);
  return h("section.card", titleBar, ...body);
}

/** One large figure, with a label above it and a caption below. */
export function tile(label, figure, caption, tone = "") {
  return h(".card.tile", h("span", label), h(`b.${tone}`, figure), h("small", caption));
}

export function pill(text, tone = "") {
  return h(`span.pill.${tone}`, text);
}

/** The severities of alerts are also tones. */
export function alertPill(severity) {
  return pill(`${severity} alert`, severity);
}

export function note(text) {
  return h("p.note", text);
}

export function muted(text) {
  return h("span.muted", text);
}

/** Pushes what follows it in a bar to the right. */
export function spacer() {
  return h("span.grow");
}

export function csvLink(url) {
  return h("a", { href: url }, "CSV");
}

/** A row of buttons of which one is pressed. `labels` maps each value to its text. */
export class ButtonChoice {
  element;

  constructor(labels, onChoose) {
    const buttons = Object.entries(labels).map(([value, label]) =>
      h("button", { value, onclick: () => onChoose(value) }, label),
    );
    this.element = h("span.choice", buttons);
  }

  press(value) {
    for (const button of this.element.children) {
      button.setAttribute("aria-pressed", button.value === value);
    }
  }
}

/** A column of a table. `cell` takes a row and its index, and returns what the cell holds. */
export function textColumn(heading, cell) {
  return { heading, cell, className: "" };
}

/** Like a text column, but aligned to the right. */
export function numberColumn(heading, cell) {
  return { heading, cell, className: "number" };
}

/** A table, which has no head if none of its columns has a heading. */
export function table(columns, rows) {
  const hasHeadings = columns.some((column) => column.heading !== "");
  const headings = columns.map((column) => h(`th.${column.className}`, column.heading));
  const bodyRows = rows.map((row, index) => tableRow(columns, row, index));
  return h("table", hasHeadings && h("thead", h("tr", headings)), h("tbody", bodyRows));
}

function tableRow(columns, row, index) {
  const cells = columns.map((column) => h(`td.${column.className}`, column.cell(row, index)));
  return h("tr", cells);
}

/** A table of `{ label, value }` rows. */
export function labelledValues(rows) {
  const columns = [textColumn("", (row) => row.label), numberColumn("", (row) => row.value)];
  return table(columns, rows);
}
