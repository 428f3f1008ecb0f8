// <leash-drawing>: one component's diagram as an editor. It changes no text itself.
import { LeashEditor } from "../editor/editor.js";
import { announce, fromJSON, part, showChildren, styleSheet, write } from "../element.js";
import { Camera } from "./camera.js";
import { complete, selectionAt } from "./data.js";
import css from "./drawing.css?text";
import { Inspector } from "./inspector.js";
import { pressKey, releaseKey } from "./keys.js";
import { markup } from "./markup.js";
import { stateBox } from "./measure.js";
import { Pad } from "./pad.js";
import { Layout } from "./places.js";
import { Pointer } from "./pointer.js";
import { Prompt } from "./prompt.js";
import { scene } from "./scene.js";
import { Tabs } from "./tabs.js";
import * as words from "./words.js";

/** @typedef {import("./data.js").Drawing} Drawing */

const styles = styleSheet(css);
const zoomStep = 1.25;

/**
 * Fires `gesture`, with one as JSON, and expects a new `drawing` in answer. Fires `world` to ask for a component's map.
 * Its attribute `editor` is the selector of the <leash-editor> that has the text and its history.
 * With the attribute `supervisor`, it draws specs on the events of a plant that is given.
 */
export class LeashDrawing extends HTMLElement {
  /** Why the last gesture was not made, or "". It is read with the drawing that it comes with. */
  refusal = "";

  #root = Object.assign(this.attachShadow({ mode: "open" }), { innerHTML: markup, adoptedStyleSheets: [styles] });
  #stage = part(this.#root, ".stage");
  #refusal = part(this.#root, ".refusal");
  #tabs = new Tabs(part(this.#root, ".tabs"));
  #frame = part(this.#root, ".frame");
  #sheet = /** @type {SVGElement} */ (this.#frame.querySelector("g"));
  #camera = new Camera(this.#frame, this.#sheet);
  #prompt = new Prompt(part(this.#root, ".prompt"), this.#frame);
  /** @type {Pad} */
  #pad = new Pad({
    camera: this.#camera,
    prompt: this.#prompt,
    paint: () => this.#paint(),
    boxOf: (thing) => this.#scene?.boxes.get(thing),
    send: (gesture) => this.#send(gesture),
    supervising: () => this.hasAttribute("supervisor"),
  });
  #pointer = new Pointer(this.#frame, this.#pad, this.#camera, this.#prompt);
  #inspector = new Inspector(part(this.#root, ".inspector"), this.#pad, this.#frame);

  /** @type {ReturnType<typeof scene> | undefined} */
  #scene;
  /** @type {Map<string, {layout: Layout, view: Camera["view"]}>} how each component was left, by its name */
  #left = new Map();
  /** @type {import("./data.js").Selection | undefined} set while gestures wait for an answer, to what was selected before them */
  #waiting;
  /** @type {{line: number, column?: number} | undefined} a place in the text to show, once the drawing is that of the text */
  #sought;
  #documentKey = "";
  #width = 0;
  #highlighted = "";

  constructor() {
    super();
    this.#root.addEventListener("click", (event) => {
      const button = event.target instanceof Element && event.target.closest("button");
      if (!button || button.getRootNode() !== this.#root || button.matches(".chip")) return;
      this.#prompt.settle(false);
      if (button.matches(".tabs *")) this.#open(Number(button.value));
      else this.#act(button.value);
    });
    this.#frame.addEventListener("keydown", (event) => this.#pressed(event));
    // The keys are listed for those who use them.
    this.#frame.addEventListener("pointerdown", () => this.#stage.classList.remove("keyed"));
    this.#frame.addEventListener("keyup", (event) => {
      if (event.key === "Tab" || event.key.startsWith("Arrow")) this.#stage.classList.add("keyed");
      releaseKey(this.#pad, event);
    });
    this.#root.addEventListener("keydown", (event) => {
      const key = /** @type {KeyboardEvent} */ (event);
      // Undo also works from a button or a check box.
      if ((key.ctrlKey || key.metaKey) && /** @type {Element} */ (event.target).matches("button, [type=checkbox]")) this.#pressed(key);
    });
    // The height changes with the fields under the sheet, and the picture must stay still then.
    new ResizeObserver(() => {
      if (Math.abs(this.#frame.clientWidth - this.#width) > 24) this.#act("fit");
      this.#width = this.#frame.clientWidth;
    }).observe(this.#frame);
  }

  connectedCallback() {
    document.addEventListener("cursor", this.#followCursor);
  }

  disconnectedCallback() {
    document.removeEventListener("cursor", this.#followCursor);
    queueMicrotask(() => this.#editor?.highlight([]));
  }

  /** @param {string | number} key names the open model: nothing is remembered from another */
  set documentKey(key) {
    if (String(key) === this.#documentKey) return;
    this.#documentKey = String(key);
    queueMicrotask(() => {
      this.#prompt.cancel();
      this.#left.clear();
      Object.assign(this.#pad, { drawing: complete(), layout: new Layout() });
      this.#frame.setAttribute("aria-busy", "true");
      this.#pad.select({});
    });
  }

  /** @param {Drawing | string} drawing or its JSON */
  set drawing(drawing) {
    // Go is rendering now, and cannot hear the events that this may cause.
    queueMicrotask(() => this.#take(complete(fromJSON(drawing))));
  }

  focus() {
    this.#frame.focus();
  }

  get #editor() {
    const editor = document.querySelector(this.getAttribute("editor") || "leash-editor");
    return editor instanceof LeashEditor ? editor : undefined;
  }

  /** @param {import("./data.js").Gesture} gesture */
  #send(gesture) {
    this.#waiting ??= this.#pad.selection;
    this.#frame.setAttribute("aria-busy", "true");
    this.#refusal.textContent = "";
    if (gesture.do === "addComponent") {
      this.#leave();
      // A state that is being added with it has its place already.
      if (this.#pad.component) this.#camera.fit(undefined);
    }
    const detail = JSON.stringify(gesture);
    queueMicrotask(() => this.isConnected && announce(this, "gesture", detail));
  }

  #leave() {
    const { component, layout } = this.#pad;
    if (component) this.#left.set(component.name, { layout, view: this.#camera.view });
  }

  /** @param {Drawing} drawing */
  #take(drawing) {
    const pad = this.#pad;
    const before = this.#waiting;
    const old = pad.drawing;
    const name = drawing.components[drawing.component]?.name;
    const renamed = old.component === drawing.component && old.components.length === drawing.components.length;
    const switched = name !== pad.component?.name && !renamed;
    const wasInView = !this.#scene?.extent || this.#camera.shows(this.#scene.extent);
    const left = this.#left.get(name);
    this.#waiting = undefined;
    this.#frame.setAttribute("aria-busy", "false");
    if (switched) {
      this.#prompt.cancel();
      this.#pointer.cancel();
      this.#leave();
      Object.assign(pad, { layout: left?.layout ?? new Layout(), selection: {}, draft: {}, aiming: false });
    } else if (this.refusal && before) {
      pad.selection = before;
    }
    pad.drawing = drawing;
    pad.layout.update(drawing);
    this.#paint();
    this.#inspector.answered(this.refusal !== "");
    this.#refusal.textContent = this.refusal && `Not done: ${this.refusal}.`;

    const extent = this.#scene?.extent;
    const grown = !before && drawing.states.length > old.states.length && wasInView && extent && !this.#camera.shows(extent);
    if (switched && left) this.#camera.set(left.view);
    else if (switched || grown) this.#camera.fit(extent);
    if (this.#editor?.matches(":focus-within")) this.#sought = this.#editor.cursor;
    this.#seek();
  }

  #followCursor = (/** @type {Event} */ event) => {
    if (event.target !== this.#editor) return;
    this.#sought = this.#editor?.cursor;
    this.#seek();
  };

  /** Shows the component, and then the state or the transition, that a place in the text is about. */
  #seek() {
    if (!this.#sought || this.#waiting) return;
    const { line, column } = this.#sought;
    const { drawing, component } = this.#pad;
    const holds = (/** @type {import("./data.js").Component} */ c) => c.lines[0] <= line && line <= c.lines[1];
    // The components of one loop share their lines.
    const index = component && holds(component) ? -1 : drawing.components.findIndex(holds);
    if (index >= 0) return this.#open(index);
    this.#sought = undefined;
    if (column === undefined) return;
    this.#pad.select(selectionAt(drawing, line, column));
    this.#revealSelection();
  }

  /** @param {number} component */
  #open(component) {
    if (component === this.#pad.drawing.component) this.#pad.select({});
    else this.#send({ do: "", component });
  }

  #revealSelection() {
    const { state, transition, draft, layout } = this.#pad;
    const target = typeof draft.to === "string" && layout.places.get(draft.to);
    const box = target ? stateBox("", target) : this.#scene?.boxes.get(state ?? transition ?? {});
    if (box) this.#camera.reveal(box);
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    if (!pressKey(this.#pad, event, (action) => this.#act(action))) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.key === "Escape") this.#pointer.cancel();
    else if (/^(Arrow.*|[np])$/i.test(event.key)) this.#revealSelection();
  }

  /** @param {string} action */
  #act(action) {
    const pad = this.#pad;
    const inSheet = (/** @type {() => void} */ then) => () => {
      this.#frame.focus({ preventScroll: true });
      then();
    };
    /** @type {Record<string, () => void>} */
    const actions = {
      addPlant: () => pad.addComponent(false),
      addSpec: () => pad.addComponent(true),
      addState: () => pad.addState(),
      aim: inSheet(() => pad.aim()),
      remove: inSheet(() => pad.remove()),
      deleteComponent: inSheet(() => pad.make({ do: "deleteComponent" })),
      renameEvent: () => pad.renameEvent(),
      labels: () => this.#inspector.focus("labels"),
      guard: () => this.#inspector.focus("guard"),
      undo: () => this.#travel("undo"),
      redo: () => this.#travel("redo"),
      in: () => this.#camera.zoom(zoomStep),
      out: () => this.#camera.zoom(1 / zoomStep),
      fit: () => this.#camera.fit(this.#scene?.extent),
      source: () => this.#editor?.reveal(pad.drawing.source),
      world: () => announce(this, "world"),
    };
    actions[action]();
  }

  /** @param {"undo" | "redo"} way */
  #travel(way) {
    const editor = this.#editor;
    const text = editor?.text;
    editor?.[way]();
    this.#pad.select(this.#pad.selection);
    // The change may be in another component.
    if (editor && editor.text !== text) this.#sought = { line: editor.changedLine };
  }

  #paint() {
    const pad = this.#pad;
    const { drawing, component, state, transition } = pad;
    this.#scene = scene(drawing, pad.layout.places, state ?? transition, pad.draft);
    showChildren(this.#sheet, this.#scene.shapes);
    this.#stage.classList.toggle("locked", pad.locked);
    this.#stage.classList.toggle("drafting", Object.keys(pad.draft).length > 0);
    this.#frame.setAttribute("aria-label", component ? `Drawing of ${component.name}` : "Empty drawing");
    write(part(this.#root, ".hint"), words.hint(pad));
    write(part(this.#root, ".invitation"), this.#prompt.open ? "" : words.invitation(pad));
    write(part(this.#root, ".footnotes"), words.footnotes(pad));
    write(part(this.#root, ".spoken"), words.spoken(pad));
    this.#inspector.show();
    this.#tabs.show(drawing);
    this.#highlight();
  }

  /** Marks the selection in the text. The text scrolls to it unless the user is at work there. */
  #highlight() {
    const { state, transition, component } = this.#pad;
    const spans = state?.spans ?? transition?.spans.slice(1) ?? [];
    const key = JSON.stringify([spans, component]);
    if (key === this.#highlighted || this.#waiting) return;
    this.#highlighted = key;
    this.#editor?.highlight(spans, component?.lines[0]);
  }
}

customElements.define("leash-drawing", LeashDrawing);
