// What the custom elements have in common.

/**
 * @param {string} css
 * @returns {CSSStyleSheet}
 */
export function styleSheet(css) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}

/**
 * Reads a property that may be given as a value or as its JSON.
 * @template T
 * @param {T | string | null | undefined} value
 * @returns {T | undefined}
 */
export function fromJSON(value) {
  return (typeof value === "string" ? JSON.parse(value || "null") : value) ?? undefined;
}

/**
 * @param {HTMLElement} element
 * @param {string} name
 * @param {string} [detail]
 */
export function announce(element, name, detail) {
  element.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
}

/** @type {(root: ParentNode, selector: string) => HTMLElement} a part that the element's own markup has */
export const part = (root, selector) => /** @type {HTMLElement} */ (root.querySelector(selector));

/**
 * Leaves an element alone if it has the text already, or a screen reader would say it again.
 * @param {Element} element
 * @param {string} text
 */
export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Makes an element of SVG.
 * @param {string} tag
 * @param {Record<string, string | number>} [attributes]
 * @param {(Node | string)[]} children
 * @returns {SVGGraphicsElement}
 */
export function shape(tag, attributes = {}, ...children) {
  const element = /** @type {SVGGraphicsElement} */ (document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * Replaces only the children that differ, so that the others keep their hover and are not laid out again.
 * @param {Element} parent
 * @param {Element[]} children
 */
export function showChildren(parent, children) {
  const old = [...parent.children];
  for (const [i, fresh] of children.entries()) {
    if (!old[i]) parent.append(fresh);
    else if (!old[i].isEqualNode(fresh)) old[i].replaceWith(fresh);
  }
  for (const spare of old.slice(children.length)) spare.remove();
}
