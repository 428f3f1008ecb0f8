// Tells a visitor whose browser is too old. It stands alone, since such a
// browser may not even parse the other scripts. The page is tried all the same.
const needs = [
  // The newest thing that the page uses, and so what sets the versions below.
  "popover" in HTMLElement.prototype,
  "adoptedStyleSheets" in Document.prototype,
  CSS.supports("selector(:has(a))"),
  CSS.supports("color", "color-mix(in srgb, red, blue)"),
];

if (needs.includes(false)) {
  const message = document.createElement("p");
  message.className = "note warning";
  message.setAttribute("role", "alert");
  message.textContent = "This browser is too old for Leash, and parts of the page may not work. It needs Safari 17, Chrome or Edge 114, Firefox 125, or newer.";
  document.body.prepend(message);
}

export {};
