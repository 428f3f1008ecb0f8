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
