// Builds elements. Children that are strings become text nodes, so no name from a feed is ever parsed as markup.
export function h(spec, ...children) {
  const [tag, ...classes] = spec.split('.');
  const element = document.createElement(tag || 'div');
  element.classList.add(...classes.filter(Boolean));
  for (const child of children.flat()) {
    if (child?.constructor === Object) {
      for (const [name, value] of Object.entries(child)) {
        name.startsWith('on') ? element.addEventListener(name.slice(2), value) : element.setAttribute(name, value);
      }
    } else if (child !== null && child !== undefined && child !== false) {
      element.append(child);
    }
  }
  return element;
}

// Replaces an element's children only when they differ, so that a refresh does not undo a selection or swallow a click.
export function fill(parent, ...children) {
  const next = h('', ...children).childNodes;
  if (next.length !== parent.childNodes.length || [...next].some((node, i) => !node.isEqualNode(parent.childNodes[i]))) {
    parent.replaceChildren(...next);
  }
}

export const card = (title, tools, ...body) => h('section.card', h('.bar', h('h2', title), h('span.grow'), tools), ...body);

export const tile = (label, value, note, tone = '') => h('.card.tile', h('span', label), h(`b.${tone}`, value), h('small', note));

// Each column is [heading, cell, isNumber].
export const table = (columns, rows) => h('table',
  columns.some(([heading]) => heading) && h('thead', h('tr', columns.map(([heading, , isNumber]) => h(isNumber ? 'th.number' : 'th', heading)))),
  h('tbody', rows.map(row => h('tr', columns.map(([, cell, isNumber]) => h(isNumber ? 'td.number' : 'td', cell(row)))))));
