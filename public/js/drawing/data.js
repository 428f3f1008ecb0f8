// What <leash-drawing> is given and what it gives back. Package sketch says what each field means.

/** @typedef {import("../points.js").Point} Point */
/** @typedef {[line: number, column: number, end: number]} Span */
/** @typedef {{from: string, to: string, event: string, guard: string, updates: string}} Arrow */
/** @typedef {Arrow & {spans: Span[]}} Transition */
/** @typedef {{name: string, at: Point | null, initial: boolean, marked: boolean, forbidden: boolean, labels: string, spans: Span[]}} State */
/** @typedef {{name: string, spec: boolean, lines: [number, number]}} Component */
/** @typedef {{name: string, uncontrollable: boolean, unobservable: boolean}} PlantEvent */
/** @typedef {Point & {state: string}} Place */
/** @typedef {{state?: string, arrow?: Arrow}} Selection with neither, it is the component */

/**
 * @typedef {object} Drawing
 * @property {Component[]} components
 * @property {number} component
 * @property {string} obstacle
 * @property {number} source
 * @property {boolean} inMap
 * @property {State[]} states
 * @property {Transition[]} transitions
 * @property {boolean} hasMarking
 * @property {string} listed
 * @property {string[]} everywhere
 * @property {PlantEvent[]} events
 * @property {string[]} conditions
 */

/**
 * @typedef {object} Gesture
 * @property {string} do
 * @property {number} [component]
 * @property {string} [state]
 * @property {Arrow} [arrow]
 * @property {string} [text]
 * @property {boolean} [on]
 * @property {Place[]} [places]
 */

/**
 * Go writes an empty list as null.
 * @param {Partial<Drawing>} [given]
 * @returns {Drawing}
 */
export function complete(given = {}) {
  const lists = { components: [], states: [], transitions: [], everywhere: [], events: [], conditions: [] };
  const present = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));
  return { component: 0, obstacle: "", source: 0, inMap: false, hasMarking: false, listed: "", ...lists, ...present };
}

/** @type {(a: Arrow, b: Arrow) => boolean} */
export const sameWay = (a, b) => a.from === b.from && a.to === b.to && a.event === b.event;

/** @type {(a: Arrow, b: Arrow) => boolean} */
export const sameArrow = (a, b) => sameWay(a, b) && a.guard === b.guard && a.updates === b.updates;

/** @type {(a: Arrow) => string} */
export const caption = (a) => a.event + (a.guard && ` [${a.guard}]`) + (a.updates && ` / ${a.updates}`);

/** @type {(stem: string, taken: {name: string}[]) => string} */
export function freshName(stem, taken) {
  const names = new Set(taken.map(({ name }) => name));
  let number = 1;
  while (names.has(stem + number)) number++;
  return stem + number;
}

/**
 * Makes as much of a gesture as the next one may build on. The text's own answer replaces it a moment later.
 * @param {Drawing} d
 * @param {Gesture} g
 */
export function foresee(d, { do: what, state = "", arrow, text = "", on = false, places = [] }) {
  const named = (/** @type {string} */ name) => d.states.find((s) => s.name === name);
  const subject = named(state);
  const transition = d.transitions.find((t) => arrow && sameArrow(t, arrow));
  if (what === "addComponent") {
    const components = [...d.components, { name: text, spec: on, lines: /** @type {[number, number]} */ ([0, 0]) }];
    Object.assign(d, complete({ components, component: components.length - 1, events: d.events }));
  } else if (what === "addState") {
    d.states.push({ name: state, at: null, initial: d.states.length === 0, marked: false, forbidden: false, labels: "", spans: [] });
  } else if (what === "renameState" && subject && !named(text)) {
    subject.name = text;
    for (const t of d.transitions) {
      if (t.from === state) t.from = text;
      if (t.to === state) t.to = text;
    }
  } else if ((what === "initial" || what === "marked" || what === "forbidden") && subject) {
    subject[what] = on;
  } else if (what === "connect" && arrow) {
    d.transitions.push({ ...arrow, spans: [] });
  } else if ((what === "event" || what === "guard") && transition) {
    transition[what] = text;
  } else if (what === "uncontrollable") {
    d.events = [...d.events.filter((e) => e.name !== arrow?.event), { name: arrow?.event ?? "", uncontrollable: on, unobservable: false }];
  }
  for (const { state, x, y } of places) Object.assign(named(state) ?? {}, { at: { x, y } });
}

/**
 * @param {Drawing} d
 * @param {number} line
 * @param {number} column
 * @returns {Selection} what the text says at a place or, failing that, on its line
 */
export function selectionAt(d, line, column) {
  /** @type {(span: Span) => boolean} */
  const onLine = (span) => span[0] === line;
  /** @type {(span: Span) => boolean} */
  const under = (span) => onLine(span) && span[1] <= column && column <= span[2];
  const state = d.states.find((s) => s.spans.some(under));
  const arrow = d.transitions.find((t) => t.spans.slice(0, 1).some(under)) ?? d.transitions.find((t) => t.spans.some(onLine));
  if (state) return { state: state.name };
  return arrow ? { arrow } : { state: d.states.find((s) => s.spans.some(onLine))?.name };
}
