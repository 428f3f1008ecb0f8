// The row of fields under the drawing, for whatever is selected.
import { part, showChildren } from "../element.js";

/** @type {(pad: import("./pad.js").Pad) => string} which group of fields is shown */
function panelFor({ locked, state, transition, component }) {
  if (locked) return "obstacle";
  if (state) return "state";
  if (transition) return "transition";
  return component ? "component" : "";
}

export class Inspector {
  #box;
  #pad;
  #fields;
  /** @type {{field: HTMLInputElement, text: string} | undefined} what was typed last, until the text has taken it */
  #sent;
  /** @type {WeakMap<HTMLInputElement, string>} what each field was last given, so that typing in it is not undone */
  #shown = new WeakMap();
  #subject = "";

  /**
   * @param {HTMLElement} box
   * @param {import("./pad.js").Pad} pad
   * @param {HTMLElement} home gets the focus at Enter and Escape
   */
  constructor(box, pad, home) {
    this.#box = box;
    this.#pad = pad;
    this.#fields = [...box.querySelectorAll("input")];
    for (const field of this.#fields) {
      field.addEventListener("change", () => this.#changed(field));
      field.addEventListener("keydown", (event) => {
        if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
        event.preventDefault();
        if (event.key === "Escape") field.value = this.#shown.get(field) ?? "";
        if (field.type !== "checkbox") this.#changed(field);
        home.focus({ preventScroll: true });
      });
    }
  }

  /** @param {HTMLInputElement} field */
  #changed(field) {
    field.removeAttribute("aria-invalid");
    if (field.type === "checkbox") return this.#pad.set(field.name, field.checked);
    if (field.value === this.#shown.get(field)) return;
    this.#sent = { field, text: field.value };
    this.#shown.set(field, field.value);
    this.#pad.set(field.name, field.value);
  }

  /** @param {string} name */
  focus(name) {
    const field = this.#fields.find((f) => f.name === name);
    field?.focus();
    field?.select();
  }

  /**
   * Follows an answer. What was refused goes back into its field, to be mended.
   * @param {boolean} refused
   */
  answered(refused) {
    const sent = this.#sent;
    this.#sent = undefined;
    this.show();
    if (refused && sent) {
      sent.field.value = sent.text;
      sent.field.setAttribute("aria-invalid", "true");
    }
    const { events, conditions } = this.#pad.drawing;
    for (const [id, names] of Object.entries({ events: events.map((e) => e.name), conditions })) {
      showChildren(part(this.#box, `#${id}`), names.map((name) => new Option(name, name)));
    }
  }

  show() {
    const { drawing, component, state, transition, event } = this.#pad;
    const panel = panelFor(this.#pad);
    for (const group of this.#box.querySelectorAll("div")) group.hidden = group.dataset.for !== panel;
    const subject = JSON.stringify([component?.name, state?.name, transition && { ...transition, spans: [] }]);
    const moved = subject !== this.#subject;
    this.#subject = subject;

    /** @type {Record<string, string | boolean | undefined>} */
    const values = {
      renameComponent: component?.name,
      spec: component?.spec,
      events: drawing.listed,
      renameState: state?.name,
      initial: state?.initial,
      marked: state?.marked,
      forbidden: state?.forbidden,
      labels: state?.labels,
      event: transition?.event,
      uncontrollable: event?.uncontrollable,
      guard: transition?.guard,
    };
    for (const field of this.#fields) {
      const value = values[field.name];
      if (field.type === "checkbox") {
        field.checked = Boolean(value);
        continue;
      }
      const isOutdated = this.#shown.get(field) !== (value ?? "");
      const isAbandoned = moved && !field.matches(":focus");
      if (field !== this.#sent?.field && (isOutdated || isAbandoned)) {
        field.value = String(value ?? "");
        field.removeAttribute("aria-invalid");
        this.#shown.set(field, field.value);
      }
    }

    const [reason, world, source] = /** @type {HTMLElement[]} */ ([...part(this.#box, "[data-for=obstacle]").children]);
    reason.textContent = drawing.obstacle;
    world.hidden = !drawing.inMap;
    source.textContent = `Go to line ${drawing.source}`;
  }
}
