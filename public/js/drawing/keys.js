// Gestures by keyboard.
import { distance } from "../points.js";
import { angleBetween, bearing, cheapest, heading, plus } from "./measure.js";

/** @typedef {import("./pad.js").Pad} Pad */

/** @type {Record<string, number | undefined>} */
const directions = { ArrowRight: 0, ArrowDown: Math.PI / 2, ArrowLeft: Math.PI, ArrowUp: -Math.PI / 2 };
const nudge = 20;

/**
 * @param {Pad} pad
 * @param {KeyboardEvent} event
 * @param {(action: string) => void} act does what the button of that name does
 * @returns {boolean} whether the key means anything here
 */
export function pressKey(pad, event, act) {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const { state, transition } = pad;
  if (event.ctrlKey || event.metaKey) {
    if (key === "z" || key === "y") act(key === "y" || event.shiftKey ? "redo" : "undo");
    return key === "z" || key === "y";
  }
  if (event.altKey) return false;
  const direction = directions[key];
  if (direction !== undefined) {
    if (event.shiftKey && !pad.aiming) push(pad, direction);
    else look(pad, direction);
    return true;
  }
  const { from = "", to } = pad.draft;
  /** @type {Record<string, (() => void) | undefined | false>} */
  const commands = {
    n: () => walk(pad, 1),
    p: () => walk(pad, -1),
    s: () => pad.addState(undefined, pad.aiming ? from : undefined),
    t: () => pad.aim(),
    Enter: () => (pad.aiming ? pad.connect(from, typeof to === "string" ? to : from) : pad.rename()),
    F2: () => pad.rename(),
    Delete: () => pad.remove(),
    Backspace: () => pad.remove(),
    Escape: () => pad.select(from === "" && !pad.draft.moved ? {} : pad.selection),
    i: state && (() => pad.set("initial", !state.initial)),
    m: state && (() => pad.set("marked", !state.marked)),
    f: state && (() => pad.set("forbidden", !state.forbidden)),
    l: state && (() => act("labels")),
    u: transition && (() => pad.set("uncontrollable", !pad.event?.uncontrollable)),
    g: transition && (() => act("guard")),
    "+": () => act("in"),
    "=": () => act("in"),
    "-": () => act("out"),
    0: () => act("fit"),
  };
  const command = commands[key];
  if (command) command();
  return Boolean(command);
}

/**
 * A key that is held moves a state further. Letting go of it is the gesture.
 * @param {Pad} pad
 * @param {KeyboardEvent} event
 */
export function releaseKey(pad, event) {
  if (event.key in directions && pad.draft.moved) pad.drop();
}

/** @type {(pad: Pad, direction: number) => void} */
function push(pad, direction) {
  const state = pad.state?.name ?? "";
  const at = pad.draft.moved ?? pad.layout.places.get(state);
  if (!at || !pad.state || pad.locked) return;
  const { x, y } = plus(at, heading(direction), nudge);
  pad.preview({ moved: { state, x: Math.round(x), y: Math.round(y) } });
}

/** @type {(pad: Pad) => string | undefined} the state that the keys start from */
const current = (pad) => (pad.aiming && typeof pad.draft.to === "string" ? pad.draft.to : (pad.state?.name ?? pad.transition?.from));

/** @type {(pad: Pad, state: string) => void} */
const goTo = (pad, state) => (pad.aiming ? pad.preview({ from: pad.draft.from, to: state }) : pad.select({ state }));

/** @type {(pad: Pad, direction: number) => void} goes to the nearest state that way */
function look(pad, direction) {
  const { places } = pad.layout;
  const here = places.get(current(pad) ?? "");
  if (!here) return walk(pad, 1);
  const turn = (/** @type {import("./data.js").Point} */ at) => angleBetween(bearing(here, at), direction);
  const ahead = [...places].filter(([, at]) => at !== here && turn(at) < 1.4);
  if (ahead.length > 0) goTo(pad, cheapest(ahead, ([, at]) => distance(here, at) * (1 + 2 * turn(at)))[0]);
}

/** @type {(pad: Pad, by: number) => void} goes through the states, each followed by its transitions */
function walk(pad, by) {
  const { states, transitions } = pad.drawing;
  const all = states.flatMap((s) => [s, ...(pad.aiming ? [] : transitions.filter((t) => t.from === s.name))]);
  const here = all.findIndex((item) => item === (pad.transition ?? states.find((s) => s.name === current(pad))));
  const next = all.at((here < 0 && by < 0 ? -1 : here + by) % all.length);
  if (next && "name" in next) goTo(pad, next.name);
  else pad.select({ arrow: next });
}
