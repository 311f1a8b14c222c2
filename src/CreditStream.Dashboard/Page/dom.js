// Creates and updates elements. Strings become text nodes, so no name from a feed is ever parsed as markup.

/**
 * Creates an element in the style of hyperscript: `h("a.brand", { href: "#/" }, "Home")`.
 *
 * The selector is a tag and its classes, and the tag may be left out for a div. Each further argument is a node, a
 * string, an object of attributes, or an array of those. Null, undefined and false are skipped, so that a child can be
 * written as `condition && child`.
 */
export function h(selector, ...contents) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag || "div");
  element.classList.add(...classes.filter((name) => name !== ""));

  for (const content of contents.flat()) {
    if (content == null || content === false) {
      continue;
    }
    if (content.constructor === Object) {
      setAttributes(element, content);
    } else {
      element.append(content);
    }
  }
  return element;
}

/** An attribute such as `onclick` takes a function, and becomes an event listener. */
function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) {
      const eventType = name.slice("on".length);
      element.addEventListener(eventType, value);
    } else {
      element.setAttribute(name, value);
    }
  }
}

/** Replaces an element's children only if they differ, so that a refresh does not undo a selection or a click. */
export function setChildren(parent, ...children) {
  const newNodes = [...h("div", ...children).childNodes];
  if (!areEqualNodes(newNodes, parent.childNodes)) {
    parent.replaceChildren(...newNodes);
  }
}

function areEqualNodes(left, right) {
  return left.length === right.length && left.every((node, index) => node.isEqualNode(right[index]));
}
