// What is drawn and selected, and all that can be done to it. The pointer, the keys and the inspector call this.
import { complete, foresee, freshName, sameArrow, sameWay } from "./data.js";
import { clearance, stateBox } from "./measure.js";
import { freePlace, Layout, snapped } from "./places.js";

/** @typedef {import("./data.js").Point} Point */
/** @typedef {import("./data.js").Gesture} Gesture */
/** @typedef {import("./data.js").Selection} Selection */

/**
 * @typedef {object} Surface
 * @property {import("./camera.js").Camera} camera
 * @property {import("./prompt.js").Prompt} prompt
 * @property {() => void} paint
 * @property {(thing: object) => import("./measure.js").Box | undefined} boxOf a state, a transition or the draft, as last painted
 * @property {(gesture: Gesture) => void} send
 * @property {() => boolean} supervising
 */

/** @type {(taken: {name: string}[], sort: string, own?: string) => (name: string) => string} */
const mustBeNew = (taken, sort, own) => (name) => (name !== own && taken.some((other) => other.name === name) ? `There is ${sort} of that name already.` : "");

export class Pad {
  drawing = complete();
  layout = new Layout();
  /** @type {Selection} */
  selection = {};
  /** @type {import("./scene.js").Draft} */
  draft = {};
  /** Set while an arrow waits for a click or a key to give it a target. */
  aiming = false;

  #surface;

  /** @param {Surface} surface */
  constructor(surface) {
    this.#surface = surface;
  }

  /** @returns {import("./data.js").Component | undefined} */
  get component() {
    return this.drawing.components[this.drawing.component];
  }

  get state() {
    return this.drawing.states.find((s) => s.name === this.selection.state);
  }

  /** The text may spell a guard otherwise than it was typed. */
  get transition() {
    const { arrow } = this.selection;
    const { transitions } = this.drawing;
    return arrow && (transitions.find((t) => sameArrow(t, arrow)) ?? transitions.findLast((t) => sameWay(t, arrow)));
  }

  get event() {
    return this.drawing.events.find((e) => e.name === this.transition?.event);
  }

  get locked() {
    return this.drawing.obstacle !== "";
  }

  /** @param {Selection} selection */
  select(selection) {
    this.selection = selection;
    this.aiming = false;
    this.preview({});
  }

  /** @param {import("./scene.js").Draft} draft */
  preview(draft) {
    this.draft = draft;
    this.#surface.paint();
  }

  /**
   * @param {Gesture} gesture
   * @param {Selection} [then] what is selected afterwards
   */
  make(gesture, then = this.selection) {
    if (this.locked && gesture.do !== "addComponent") return;
    this.#surface.send({ component: this.drawing.component, ...gesture });
    foresee(this.drawing, gesture);
    if (gesture.do === "addComponent") this.layout = new Layout();
    this.layout.update(this.drawing);
    this.select(then);
  }

  /** @type {(p: Point, except?: string) => string | undefined} the state at a point */
  stateAt(p, except) {
    return [...this.layout.places].findLast(([name, at]) => name !== except && clearance(stateBox(name, at), p) < 8)?.[0];
  }

  /** @type {(p: Point, except?: string) => Point} */
  snap(p, except) {
    return snapped(p, [...this.layout.places].filter(([name]) => name !== except).map(([, at]) => at));
  }

  /**
   * The other diagrams follow `at` lines only if every state has one, so the first brings them all.
   * @param {import("./data.js").Place} place
   */
  #pinned(place) {
    const loose = this.drawing.states.filter((s) => !s.at && s.name !== place.state);
    return [...loose.map((s) => ({ state: s.name, x: 0, y: 0, ...this.layout.places.get(s.name) })), place];
  }

  /** Makes the move that the draft shows. */
  drop() {
    const { moved } = this.draft;
    const old = moved && this.layout.places.get(moved.state);
    if (moved && (moved.x !== old?.x || moved.y !== old.y)) this.make({ do: "move", places: this.#pinned(moved) });
    else this.preview({});
  }

  /**
   * @param {Omit<import("./prompt.js").Question, "done">} question its place is on the sheet
   * @param {(name: string) => void} take
   */
  #ask(question, take) {
    const { prompt, camera } = this.#surface;
    this.aiming = false;
    prompt.ask({ ...question, at: camera.inFrame(question.at), done: (name) => (name === undefined ? this.preview({}) : take(name)) });
    this.#surface.paint();
  }

  /** @param {boolean} spec */
  addComponent(spec) {
    const { components } = this.drawing;
    const question = { label: spec ? "Name the spec" : "Name the plant", at: this.#surface.camera.visible, value: freshName(spec ? "Spec" : "Plant", components) };
    this.#ask({ ...question, objection: mustBeNew(components, "a component") }, (text) => this.make({ do: "addComponent", text, on: spec }, {}));
  }

  /**
   * @param {Point} [near] by default, somewhere free
   * @param {string} [from] a state with a transition to the new one
   */
  addState(near, from) {
    if (this.locked) return;
    const { states } = this.drawing;
    const at = near ? this.snap(near) : this.#freePlace();
    this.preview({ added: at, from, to: at });
    this.#ask({ label: "Name the state", at, value: freshName("s", states), objection: mustBeNew(states, "a state") }, (state) => {
      const supervising = this.#surface.supervising();
      if (!this.component) this.make({ do: "addComponent", text: supervising ? "Supervisor" : "Machine", on: supervising });
      this.make({ do: "addState", state, places: this.#pinned({ state, ...at }) }, { state });
      if (from !== undefined) this.connect(from, state);
    });
  }

  #freePlace() {
    const { camera } = this.#surface;
    const { places } = this.layout;
    const view = camera.visible;
    const near = places.get(this.state?.name ?? "") ?? [...places.values()].at(-1) ?? snapped({ x: view.x - Math.min(view.width / 4, 140), y: view.y - 20 });
    const at = freePlace(near, places, view);
    camera.reveal(stateBox("", at));
    return at;
  }

  /** Starts an arrow at the selected state. */
  aim() {
    if (this.locked || !this.state) return;
    this.aiming = true;
    this.preview({ from: this.state.name, to: this.state.name });
  }

  /** @type {(from: string, to: string) => void} */
  connect(from, to) {
    const { events, transitions } = this.drawing;
    this.preview({ from, to });
    const arrowOn = (/** @type {string} */ event) => ({ from, to, event, guard: "", updates: "" });
    const objection = (/** @type {string} */ event) => (transitions.some((t) => sameArrow(t, arrowOn(event))) ? "That transition is there already." : "");
    const choices = events.map((e) => e.name).filter((event) => !objection(event));
    // A supervisor has only the plant's events.
    const value = this.#surface.supervising() ? "" : freshName("e", events);
    const at = this.#surface.boxOf(this.draft) ?? this.#surface.camera.visible;
    const clear = at.height * this.#surface.camera.view.scale;
    this.#ask({ label: "Name the event", at, clear, value, choices, objection }, (event) => this.make({ do: "connect", arrow: arrowOn(event) }, { arrow: arrowOn(event) }));
  }

  /** Asks for another name for the selected state, or another event for the selected transition. */
  rename() {
    const { state, transition } = this;
    const at = this.#surface.boxOf(state ?? transition ?? {});
    if (this.locked || !at) return;
    if (state) {
      this.#ask({ label: "Name the state", at, value: state.name, objection: mustBeNew(this.drawing.states, "a state", state.name) }, (name) => this.set("renameState", name));
    } else if (transition) {
      const choices = this.drawing.events.map((e) => e.name).filter((name) => name !== transition.event);
      this.#ask({ label: "Name the event", at, value: transition.event, choices }, (name) => this.set("event", name));
    }
  }

  /** Asks for another name for the selected transition's event, in all components. */
  renameEvent() {
    const { transition } = this;
    const at = this.#surface.boxOf(transition ?? {});
    if (this.locked || !transition || !at) return;
    const objection = mustBeNew(this.drawing.events, "an event", transition.event);
    this.#ask({ label: "Rename it everywhere", at, value: transition.event, objection }, (name) => this.set("renameEvent", name));
  }

  /**
   * Changes one thing about what is selected.
   * @param {string} what a gesture of package sketch
   * @param {string | boolean} value
   */
  set(what, value) {
    const state = this.state?.name;
    const arrow = this.transition && { ...this.transition };
    if (typeof value === "boolean") return this.make({ do: what, state, arrow, on: value });
    const text = value.trim().normalize();
    let then = this.selection;
    if (what === "renameState") then = { state: text };
    else if (arrow) then = { arrow: { ...arrow, [what === "guard" ? "guard" : "event"]: text } };
    this.make({ do: what, state, arrow, text }, then);
  }

  /** Deletes the selected state or transition. */
  remove() {
    if (this.state) this.make({ do: "deleteState", state: this.state.name }, {});
    else if (this.transition) this.make({ do: "disconnect", arrow: this.transition }, {});
  }
}
