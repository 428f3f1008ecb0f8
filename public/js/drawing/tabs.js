// The row of buttons that choose a component. A button's value is the component's index.

/** @type {(component: import("./data.js").Component, value: number) => HTMLButtonElement} */
function tab({ name, spec }, value) {
  const look = spec ? { title: "A spec", className: "spec" } : { title: "A plant" };
  return Object.assign(document.createElement("button"), { value, textContent: name }, look);
}

export class Tabs {
  #row;
  /** The buttons are made again only when this changes, so that one keeps the focus. */
  #listed = "";

  /** @param {HTMLElement} row */
  constructor(row) {
    this.#row = row;
  }

  /** @param {import("./data.js").Drawing} drawing */
  show({ components, component }) {
    const row = this.#row;
    const listed = JSON.stringify(components.map((c) => [c.name, c.spec]));
    if (listed !== this.#listed) row.replaceChildren(...components.map(tab));
    this.#listed = listed;
    for (const [i, button] of row.querySelectorAll("button").entries()) {
      const pressed = String(i === component);
      if (button.getAttribute("aria-pressed") === pressed) continue;
      button.setAttribute("aria-pressed", pressed);
      if (i === component) row.scrollLeft = button.offsetLeft - (row.clientWidth - button.offsetWidth) / 2;
    }
  }
}
