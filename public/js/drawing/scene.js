// A drawing as SVG. A state's group has data-state, and an arrow and each of its labels data-arrow.
import { shape } from "../world/shapes.js";
import { caption } from "./data.js";
import { around, bearing, heading, labelWidth, plus, rim, shortened, stateBox } from "./measure.js";
import { arc, route } from "./routes.js";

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
const noteHeight = 16;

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

/** @type {(state: State, box: Box, classes: string, entry?: number) => SVGElement} */
function stateShape(state, box, classes, entry) {
  const local = { ...box, x: 0, y: 0 };
  const group = shape("g", { class: classes, "data-state": state.name, transform: `translate(${spell(box)})` }, outline(box, 7, "halo"));
  if (entry !== undefined) group.append(shape("g", { class: "start" }, ...arrowShapes([19, 13, 7, 1].map((gap) => rim(local, entry, gap))).slice(1)));
  group.append(outline(box, 0, "body", state.forbidden));
  if (state.marked) group.append(outline(box, -ring, "ring", state.forbidden));
  group.append(shape("text", { class: "name" }, shortened(state.name)));
  if (state.labels) group.append(shape("text", { class: "labels", y: box.height / 2 + noteHeight / 2 }, shortened(state.labels)));
  const knob = { x: box.width / 2 + 4, y: -box.height / 2 - 3 };
  const parts = [shape("circle", { class: "reach", r: 13 }), shape("circle", { r: 7 }), shape("path", { d: "M-2.5 2.5l5-5M-1.2-2.5h3.7v3.7" })];
  group.append(shape("g", { class: "knob", transform: `translate(${spell(knob)})` }, ...parts));
  return group;
}

/** @type {(flags: Record<string, unknown>) => string} */
const classesOf = (flags) => Object.keys(flags).filter((name) => flags[name]).join(" ");

/**
 * @param {import("./data.js").Drawing} drawing
 * @param {Map<string, Point>} places
 * @param {State | import("./data.js").Transition | undefined} selected
 * @param {Draft} draft
 * @returns {{shapes: SVGElement[], boxes: Map<object, Box>, extent: Box | undefined}} boxes are by state, by transition, and by the draft for its arrow's label
 */
export function scene({ states, transitions, events }, places, selected, draft) {
  const { moved, added, from, to } = draft;
  const byName = new Map([...places].map(([name, at]) => [name, stateBox(name, name === moved?.state ? moved : at)]));
  const boxOf = (/** @type {string} */ name) => byName.get(name) ?? stateBox(name, { x: 0, y: 0 });
  const looks = new Map(events.map((e) => [e.name, e.unobservable ? "unseen" : e.uncontrollable ? "uncontrollable" : ""]));

  /** @type {Map<string, import("./routes.js").Bundle>} */
  const bundles = new Map();
  for (const t of transitions) {
    const look = looks.get(t.event) ?? "";
    const key = JSON.stringify([t.from, t.to, look]);
    if (!bundles.has(key)) bundles.set(key, { from: boxOf(t.from), to: boxOf(t.to), arrows: [], look });
    bundles.get(key)?.arrows.push(t);
  }
  if (from !== undefined && typeof to === "string") bundles.set("", { from: boxOf(from), to: boxOf(to), arrows: [], look: "draft" });
  const noteOf = (/** @type {State} */ s) => ({ ...plus(boxOf(s.name), { x: 0, y: (boxOf(s.name).height + noteHeight) / 2 }), width: labelWidth(s.labels), height: noteHeight });
  const notes = new Map(states.filter((s) => s.labels).map((s) => [boxOf(s.name), noteOf(s)]));
  const initials = states.filter((s) => s.initial).map((s) => boxOf(s.name));
  const { routes, entries } = route([...bundles.values()], [...byName.values()], initials, notes);

  /** @type {Map<object, Box>} */
  const boxes = new Map(states.map((s) => [s, boxOf(s.name)]));
  /** @type {Map<object, number>} */
  const numbers = new Map(transitions.map((t, i) => [t, i]));
  const lines = [];
  const labels = [];
  for (const { arrows, look, curve, label, captions } of routes) {
    if (arrows.length === 0) boxes.set(draft, label);
    const chosen = arrows.some((a) => a === selected);
    lines.push(shape("g", { class: `arrow ${look} ${classesOf({ selected: chosen })}`, "data-arrow": numbers.get(arrows[0]) ?? -1 }, ...arrowShapes(curve)));
    for (const [i, arrow] of arrows.entries()) {
      const box = captions[i];
      const { width, height } = box;
      boxes.set(arrow, box);
      const attributes = { class: `event ${look} ${classesOf({ selected: arrow === selected })}`, "data-arrow": numbers.get(arrow) ?? -1, transform: `translate(${spell(box)})` };
      const plate = shape("rect", { x: -width / 2, y: -height / 2, width, height, rx: 4 });
      labels.push(shape("g", attributes, plate, shape("text", {}, shortened(caption(arrow)))));
    }
  }

  const circles = states.map((s) =>
    stateShape(s, boxOf(s.name), classesOf({ state: true, initial: s.initial, marked: s.marked, forbidden: s.forbidden, selected: s === selected, target: s.name === to }), entries.get(boxOf(s.name))),
  );
  const drafts = [];
  if (added) drafts.push(shape("g", { class: "ghost", transform: `translate(${spell(added)})` }, outline(stateBox("", added), 0, "body")));
  if (from !== undefined && typeof to === "object") {
    drafts.push(shape("g", { class: "arrow draft" }, ...arrowShapes(arc(boxOf(from), added ? stateBox("", added) : { ...to, width: 1, height: 1 }, 0))));
  }
  const all = [...boxes.values(), ...notes.values(), ...[...byName.values()].map((box) => ({ ...box, width: box.width + 40, height: box.height + 20 }))];
  return { shapes: [...lines, ...circles, ...labels, ...drafts], boxes, extent: all.length > 0 ? around(all) : undefined };
}

/**
 * Replaces only the shapes that differ, so that the others keep their hover and are not laid out again.
 * @param {Element} parent
 * @param {SVGElement[]} shapes
 */
export function showShapes(parent, shapes) {
  const old = [...parent.children];
  for (const [i, fresh] of shapes.entries()) {
    if (!old[i]) parent.append(fresh);
    else if (!old[i].isEqualNode(fresh)) old[i].replaceWith(fresh);
  }
  for (const spare of old.slice(shapes.length)) spare.remove();
}
