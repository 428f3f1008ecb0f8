// A drawing as SVG. A state's group has data-state, and an arrow and each of its labels data-arrow.
import { shape } from "../element.js";
import { caption } from "./data.js";
import { around, bearing, heading, plus, rim, shortened, stateBox } from "./measure.js";
import { arc, Router } from "./routes.js";

/** @typedef {import("./data.js").Arrow} Arrow */
/** @typedef {import("./data.js").Drawing} Drawing */
/** @typedef {import("./data.js").Point} Point */
/** @typedef {import("./data.js").State} State */
/** @typedef {import("./measure.js").Box} Box */

/**
 * @typedef {object} Draft what a gesture under way would do
 * @property {import("./data.js").Place} [moved]
 * @property {Point} [added] the place of a state that has no name yet
 * @property {string} [from] the source of an arrow that has no event yet
 * @property {string | Point} [to]
 */

const headLength = 7;
const ring = 3;

/** @type {(p: Point) => string} */
const spell = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** @type {(curve: Point[]) => SVGElement[]} */
function arrowShapes([start, first, second, tip]) {
  const back = bearing(tip, second);
  const barb = (/** @type {number} */ turn) => spell(plus(tip, heading(back + turn), headLength));
  const d = `M${spell(start)}C${spell(first)} ${spell(second)} ${spell(plus(tip, heading(back), headLength - 2))}`;
  return [shape("path", { class: "reach", d }), shape("path", { class: "line", d }), shape("path", { class: "head", d: `M${spell(tip)}L${barb(0.38)}L${barb(-0.38)}Z` })];
}

/** @type {(box: Box, grow: number, name: string, cornered?: boolean) => SVGElement} */
function outline(box, grow, name, cornered = false) {
  const x = box.width / 2 + grow;
  const y = box.height / 2 + grow;
  if (!cornered) return shape("rect", { class: name, x: -x, y: -y, width: 2 * x, height: 2 * y, rx: y });
  const cut = y * 0.586;
  return shape("path", { class: name, d: `M${cut - x} ${-y}H${x - cut}L${x} ${cut - y}V${y - cut}L${x - cut} ${y}H${cut - x}L${-x} ${y - cut}V${cut - y}Z` });
}

/** @type {(state: State, box: Box, classes: string, entry: number | undefined, note: Box | undefined) => SVGElement} */
function stateShape(state, box, classes, entry, note) {
  const local = { ...box, x: 0, y: 0 };
  const group = shape("g", { class: classes, "data-state": state.name, transform: `translate(${spell(box)})` }, outline(box, 7, "halo"));
  if (entry !== undefined) group.append(shape("g", { class: "start" }, ...arrowShapes([19, 13, 7, 1].map((gap) => rim(local, entry, gap))).slice(1)));
  group.append(outline(box, 0, "body", state.forbidden));
  if (state.marked) group.append(outline(box, -ring, "ring", state.forbidden));
  group.append(shape("text", { class: "name" }, shortened(state.name)));
  if (note) group.append(shape("text", { class: "labels", ...plus(note, box, -1) }, shortened(state.labels)));
  const knob = { x: box.width / 2 + 4, y: -box.height / 2 - 3 };
  const parts = [shape("circle", { class: "reach", r: 13 }), shape("circle", { r: 7 }), shape("path", { d: "M-2.5 2.5l5-5M-1.2-2.5h3.7v3.7" })];
  group.append(shape("g", { class: "knob", transform: `translate(${spell(knob)})` }, ...parts));
  return group;
}

/** @type {(arrow: Arrow, box: Box, attributes: Record<string, string | number>) => SVGElement} */
function captionShape(arrow, { width, height, ...at }, attributes) {
  const plate = shape("rect", { x: -width / 2, y: -height / 2, width, height, rx: 4 });
  return shape("g", { ...attributes, transform: `translate(${spell(at)})` }, plate, shape("text", {}, shortened(caption(arrow))));
}

/** @type {(base: string, flags: Record<string, boolean>) => string} */
const classes = (base, flags) => [base, ...Object.keys(flags).filter((name) => flags[name])].join(" ");

/**
 * Transitions share an arrow if they have the same ends and the same kind of line.
 * @param {Drawing} drawing
 * @param {Draft} draft
 * @param {(state: string) => Box} boxOf
 */
function route({ states, transitions, events }, draft, boxOf) {
  const looks = new Map(events.map((e) => [e.name, e.unobservable ? "unseen" : e.uncontrollable ? "uncontrollable" : ""]));
  /** @type {Map<string, import("./routes.js").Bundle>} */
  const bundles = new Map();
  const ways = new Set();
  /** @type {(from: string, to: string, look: string) => Arrow[] | undefined} */
  const bundleFor = (from, to, look) => {
    const key = `${from}\n${to}\n${look}`;
    ways.add(spell(boxOf(from)) + spell(boxOf(to)));
    if (!bundles.has(key)) bundles.set(key, { from: boxOf(from), to: boxOf(to), arrows: [], look });
    return bundles.get(key)?.arrows;
  };
  for (const t of transitions) bundleFor(t.from, t.to, looks.get(t.event) ?? "")?.push(t);
  if (draft.from !== undefined && typeof draft.to === "string") bundleFor(draft.from, draft.to, "draft");

  const router = new Router(states.map((s) => boxOf(s.name)));
  for (const b of bundles.values()) if (b.from !== b.to) router.addArc(b, ways.has(spell(b.to) + spell(b.from)));
  const entries = new Map(states.filter((s) => s.initial).map((s) => [s, router.addEntry(boxOf(s.name))]));
  for (const b of bundles.values()) if (b.from === b.to) router.addLoop(b);
  const notes = new Map(states.filter((s) => s.labels).map((s) => [s, router.addNote(boxOf(s.name), s.labels)]));
  return { routes: router.routes, entries, notes };
}

/**
 * @param {Drawing} drawing
 * @param {Map<string, Point>} places
 * @param {State | Arrow | undefined} selected
 * @param {Draft} draft
 * @returns {{shapes: SVGElement[], boxes: Map<object, Box>, extent: Box | undefined}} boxes are by state, by transition, and by the draft for its whole arrow
 */
export function scene(drawing, places, selected, draft) {
  const { states, transitions } = drawing;
  const { moved, added, from, to } = draft;
  const byName = new Map([...places].map(([name, at]) => [name, stateBox(name, name === moved?.state ? moved : at)]));
  const boxOf = (/** @type {string} */ name) => byName.get(name) ?? stateBox(name, { x: 0, y: 0 });
  const { routes, entries, notes } = route(drawing, draft, boxOf);

  /** @type {Map<object, Box>} */
  const boxes = new Map(states.map((s) => [s, boxOf(s.name)]));
  /** @type {Map<object, number>} */
  const numbers = new Map(transitions.map((t, i) => [t, i]));
  const lines = [];
  const labels = [];
  for (const { arrows, look, curve, label, captions, ...ends } of routes) {
    if (arrows.length === 0) boxes.set(draft, around([ends.from, ends.to, label]));
    const chosen = arrows.some((a) => a === selected);
    lines.push(shape("g", { class: classes(`arrow ${look}`, { selected: chosen }), "data-arrow": numbers.get(arrows[0]) ?? -1 }, ...arrowShapes(curve)));
    for (const [i, arrow] of arrows.entries()) {
      boxes.set(arrow, captions[i]);
      labels.push(captionShape(arrow, captions[i], { class: classes(`event ${look}`, { selected: arrow === selected }), "data-arrow": numbers.get(arrow) ?? -1 }));
    }
  }
  const circles = states.map((s) => {
    const flags = { initial: s.initial, marked: s.marked, forbidden: s.forbidden, selected: s === selected, target: s.name === to };
    return stateShape(s, boxOf(s.name), classes("state", flags), entries.get(s), notes.get(s));
  });

  const drafts = [];
  if (added) {
    const ghost = stateBox("", added);
    drafts.push(shape("g", { class: "ghost", transform: `translate(${spell(added)})` }, outline(ghost, 0, "body")));
    if (from !== undefined) drafts.push(shape("g", { class: "arrow draft" }, ...arrowShapes(arc(boxOf(from), ghost, 0))));
  }
  // The margin is for knobs and entry arrows.
  const all = [...boxes.values(), ...notes.values(), ...[...byName.values()].map((box) => ({ ...box, width: box.width + 40, height: box.height + 20 }))];
  return { shapes: [...lines, ...circles, ...labels, ...drafts], boxes, extent: all.length > 0 ? around(all) : undefined };
}
