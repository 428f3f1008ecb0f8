// Gestures by mouse, pen and touch.
import { between, distance } from "../points.js";
import { plus } from "./measure.js";

/** @typedef {import("./data.js").Point} Point */

/**
 * @typedef {object} Press
 * @property {Point} start in the window
 * @property {Point} last
 * @property {import("./data.js").Selection} on
 * @property {boolean} onKnob
 * @property {"pan" | "move" | "arrow"} drags
 * @property {boolean} dragged
 */

const doubleMilliseconds = 450;
const shortestArrow = 16;

/** @type {(event: MouseEvent) => Point} */
const pointOf = (event) => ({ x: event.clientX, y: event.clientY });

/** @type {(event: PointerEvent) => number} how many pixels a press may wander and still be a click */
const slack = (event) => (event.pointerType === "mouse" ? 4 : 9);

/** A drag moves a state, but onto another state it makes a transition. So does any drag from a state's rim or knob. */
export class Pointer {
  /** @type {Map<number, Press>} */
  #presses = new Map();
  /** @type {{at: Point, time: number} | undefined} */
  #lastClick;
  #frame;
  #pad;
  #camera;
  #prompt;

  /**
   * @param {HTMLElement} frame
   * @param {import("./pad.js").Pad} pad
   * @param {import("./camera.js").Camera} camera
   * @param {import("./prompt.js").Prompt} prompt
   */
  constructor(frame, pad, camera, prompt) {
    this.#frame = frame;
    this.#pad = pad;
    this.#camera = camera;
    this.#prompt = prompt;
    frame.addEventListener("pointerdown", (event) => this.#pressed(event));
    frame.addEventListener("pointermove", (event) => this.#moved(event));
    frame.addEventListener("pointerup", (event) => this.#released(event));
    frame.addEventListener("pointercancel", () => this.cancel());
    // The browser would move the focus back from a prompt that the press has opened.
    frame.addEventListener("mousedown", (event) => event.preventDefault());
    frame.addEventListener("wheel", (event) => this.#wheeled(event), { passive: false });
  }

  /** Drops the drag under way. */
  cancel() {
    if (this.#presses.size > 0) this.#pad.preview({});
    this.#presses.clear();
  }

  /** @param {PointerEvent} event */
  #pressed(event) {
    if (event.button !== 0) return;
    const pad = this.#pad;
    const target = /** @type {Element} */ (event.target);
    // The click that follows a tap could land on a prompt that has just opened.
    if (event.pointerType === "touch") target.addEventListener("touchend", (end) => end.cancelable && end.preventDefault(), { once: true });
    const state = target.closest("[data-state]")?.getAttribute("data-state") ?? undefined;
    const arrow = pad.drawing.transitions[Number(target.closest("[data-arrow]")?.getAttribute("data-arrow") ?? -1)];
    const onKnob = target.closest(".knob") !== null;
    // A finger is too blunt to tell a state's rim from its middle.
    const onRim = onKnob || (event.pointerType !== "touch" && target.matches(".halo"));

    this.#prompt.settle();
    if (this.#prompt.open) return;
    this.#frame.focus({ preventScroll: true });
    this.#frame.setPointerCapture(event.pointerId);
    if (event.isPrimary) this.#presses.clear();
    /** @type {Press["drags"]} */
    let drags = onRim ? "arrow" : "move";
    if (state === undefined || pad.locked || pad.aiming) drags = "pan";
    this.#presses.set(event.pointerId, { start: pointOf(event), last: pointOf(event), on: { state, arrow }, onKnob, drags, dragged: false });
    if (this.#presses.size > 1) {
      for (const press of this.#presses.values()) Object.assign(press, { drags: "pan", dragged: true });
      pad.select(pad.selection);
    }
  }

  /** @param {PointerEvent} event */
  #moved(event) {
    const pad = this.#pad;
    const press = this.#presses.get(event.pointerId);
    const now = pointOf(event);
    const at = this.#camera.onSheet(now);
    if (!press) {
      if (pad.aiming) this.#stretch(pad.draft.from, at);
      return;
    }
    // A slip on a state's rim is not meant as a loop.
    if (!press.dragged && distance(press.start, now) < (press.drags === "arrow" ? shortestArrow : slack(event))) return;
    press.dragged = true;
    const { state = "" } = press.on;
    if (press.drags === "pan") {
      this.#pan(press, now);
    } else if (press.drags === "arrow" || pad.stateAt(at, state) !== undefined) {
      pad.selection = { state };
      this.#stretch(state, at);
    } else {
      const shift = plus(at, this.#camera.onSheet(press.start), -1);
      pad.selection = { state };
      pad.preview({ moved: { state, ...pad.snap(plus(pad.layout.places.get(state) ?? at, shift), state) } });
    }
    press.last = now;
  }

  /** @type {(from: string | undefined, at: Point) => void} */
  #stretch(from, at) {
    const to = this.#pad.stateAt(at);
    this.#pad.preview(to === undefined ? { from, to: at, added: at } : { from, to });
  }

  /** @type {(press: Press, now: Point) => void} */
  #pan(press, now) {
    const fingers = this.#presses.size;
    this.#camera.pan((now.x - press.last.x) / fingers, (now.y - press.last.y) / fingers);
    const other = [...this.#presses.values()].find((p) => p !== press)?.last;
    if (!other) return;
    const spread = Math.max(distance(now, other), 1) / Math.max(distance(press.last, other), 1);
    this.#camera.zoom(spread, between(now, other, 0.5));
  }

  /** @param {PointerEvent} event */
  #released(event) {
    const press = this.#presses.get(event.pointerId);
    if (!press) return;
    // A quick drag may end with no move before it.
    this.#moved(event);
    this.#presses.delete(event.pointerId);
    const pad = this.#pad;
    if (!press.dragged) this.#clicked(press, event);
    else if (pad.draft.moved) pad.drop();
    else if (press.drags !== "pan") this.#land();
  }

  /** Ends the draft's arrow where it is. */
  #land() {
    const { from = "", to } = this.#pad.draft;
    if (typeof to === "string") this.#pad.connect(from, to);
    else this.#pad.addState(to, from);
  }

  /** @param {PointerEvent} event */
  #isSecond(event) {
    const last = this.#lastClick;
    return last !== undefined && event.timeStamp - last.time < doubleMilliseconds && distance(last.at, pointOf(event)) < 3 * slack(event);
  }

  /** @type {(press: Press, event: PointerEvent) => void} */
  #clicked({ on, onKnob, start }, event) {
    const pad = this.#pad;
    const at = this.#camera.onSheet(start);
    const double = this.#isSecond(event);
    const onNothing = on.state === undefined && !on.arrow;
    this.#lastClick = undefined;
    if (pad.aiming) {
      this.#stretch(pad.draft.from, at);
      this.#land();
    } else if (onNothing && double) {
      pad.addState(at);
    } else {
      pad.select(on);
      if (onKnob) pad.aim();
      else if (double) pad.rename();
      else this.#lastClick = { at: start, time: event.timeStamp };
    }
  }

  /** @param {WheelEvent} event */
  #wheeled(event) {
    // A reader who scrolls past the drawing must not get stuck in it.
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 16;
    this.#camera.zoom(Math.exp(-Math.min(Math.max(pixels, -30), 30) / 120), pointOf(event));
  }
}
