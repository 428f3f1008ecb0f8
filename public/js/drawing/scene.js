// A drawing as SVG. A state's group has data-state, and an arrow and each of its labels data-arrow.
import { shape } from "../world/shapes.js";
import { caption } from "./data.js";
import { around, bearing, heading, lineHeight, plus, rim, shortened, stateBox, textWidth } from "./measure.js";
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

const headLength = 8;
const ring = 3.5;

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

/** @type {(state: State, box: Box, classes: string) => SVGElement} */
function stateShape(state, box, classes) {
  const local = { ...box, x: 0, y: 0 };
  const group = shape("g", { class: classes, "data-state": state.name, transform: `translate(${spell(box)})` }, outline(box, 9, "halo"));
  if (state.initial) group.append(shape("g", { class: "start" }, ...arrowShapes([22, 15, 8, 1].map((gap) => rim(local, Math.PI, gap))).slice(1)));
  group.append(outline(box, 0, "body", state.forbidden));
  if (state.marked) group.append(outline(box, -ring, "ring", state.forbidden));
  group.append(shape("text", { class: "name" }, shortened(state.name)));
  if (state.labels) group.append(shape("text", { class: "labels", y: box.height / 2 + 11 }, shortened(state.labels)));
  const knob = { x: box.width / 2 + 5, y: -box.height / 2 - 3 };
  const parts = [shape("circle", { class: "reach", r: 15 }), shape("circle", { r: 8.5 }), shape("path", { d: "M-3 3 3-3M-1.5-3H3v4.5" })];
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
  /** @type {(list: State[], side: number) => [Box, number][]} */
  const sides = (list, side) => list.map((s) => [boxOf(s.name), side]);
  const occupied = [...sides(states.filter((s) => s.initial), Math.PI), ...sides(states.filter((s) => s.labels), Math.PI / 2)];
  const routes = route([...bundles.values()], [...byName.values()], occupied);

  /** @type {Map<object, Box>} */
  const boxes = new Map(states.map((s) => [s, boxOf(s.name)]));
  /** @type {Map<object, number>} */
  const numbers = new Map(transitions.map((t, i) => [t, i]));
  const lines = [];
  const labels = [];
  for (const { arrows, look, curve, label } of routes) {
    if (arrows.length === 0) boxes.set(draft, label);
    const chosen = arrows.some((a) => a === selected);
    lines.push(shape("g", { class: `arrow ${look} ${classesOf({ selected: chosen })}`, "data-arrow": numbers.get(arrows[0]) ?? -1 }, ...arrowShapes(curve)));
    for (const [row, arrow] of arrows.entries()) {
      const width = textWidth(caption(arrow)) + 8;
      const box = { x: label.x, y: label.y + (row + 0.5) * lineHeight - label.height / 2, width, height: lineHeight };
      boxes.set(arrow, box);
      const attributes = { class: `event ${look} ${classesOf({ selected: arrow === selected })}`, "data-arrow": numbers.get(arrow) ?? -1, transform: `translate(${spell(box)})` };
      const plate = shape("rect", { x: -width / 2, y: -lineHeight / 2, width, height: lineHeight, rx: 4 });
      labels.push(shape("g", attributes, plate, shape("text", {}, shortened(caption(arrow)))));
    }
  }

  const circles = states.map((s) =>
    stateShape(s, boxOf(s.name), classesOf({ state: true, initial: s.initial, marked: s.marked, forbidden: s.forbidden, selected: s === selected, target: s.name === to })),
  );
  const drafts = [];
  if (added) drafts.push(shape("g", { class: "ghost", transform: `translate(${spell(added)})` }, outline(stateBox("", added), 0, "body")));
  if (from !== undefined && typeof to === "object") {
    drafts.push(shape("g", { class: "arrow draft" }, ...arrowShapes(arc(boxOf(from), added ? stateBox("", added) : { ...to, width: 1, height: 1 }, 0))));
  }
  const all = [...boxes.values(), ...states.map((s) => ({ ...boxOf(s.name), width: Math.max(boxOf(s.name).width + 44, textWidth(s.labels)), height: 72 }))];
  return { shapes: [...lines, ...circles, ...labels, ...drafts], boxes, extent: all.length > 0 ? around(all) : undefined };
}
