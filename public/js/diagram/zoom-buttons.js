// The buttons beside a diagram or a map. A button's value is the key that does the same.

/** @type {(key: string, name: string, path: string) => string} */
const button = (key, name, path) =>
  `<button type="button" part="button" value="${key}" title="${name}" aria-label="${name}"><svg viewBox="0 0 16 16" aria-hidden="true"><path d="${path}"/></svg></button>`;

export const zoomButtons = [
  button("+", "Zoom in", "M3 8h10M8 3v10"),
  button("-", "Zoom out", "M3 8h10"),
  button("0", "Fit", "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10"),
].join("");
