// Points, and the room that states and labels take. All is in the units of `at` lines.

/** @typedef {import("./data.js").Point} Point */
/** @typedef {Point & {width: number, height: number}} Box its point is its middle */

/** @type {(a: Point, b: Point, times?: number) => Point} */
export const plus = (a, b, times = 1) => ({ x: a.x + b.x * times, y: a.y + b.y * times });

/** @type {(from: Point, to: Point) => number} */
export const bearing = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);

/** @type {(angle: number) => Point} */
export const heading = (angle) => ({ x: Math.cos(angle), y: Math.sin(angle) });

/** @type {(a: number, b: number) => number} from 0 to π */
export const angleBetween = (a, b) => Math.acos(Math.cos(a - b));

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} cost
 * @returns {T} the first of those that cost least; nothing costs less than 0
 */
export function cheapest(items, cost) {
  let best = items[0];
  let least = Infinity;
  for (const item of items) {
    const price = cost(item);
    if (price < least) {
      best = item;
      least = price;
    }
    if (least === 0) break;
  }
  return best;
}

/** @type {(a: Box, b: Box) => boolean} */
export const overlap = (a, b) => 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;

/** @type {(boxes: Box[]) => Box} */
export function around(boxes) {
  const left = Math.min(...boxes.map((b) => b.x - b.width / 2));
  const right = Math.max(...boxes.map((b) => b.x + b.width / 2));
  const top = Math.min(...boxes.map((b) => b.y - b.height / 2));
  const bottom = Math.max(...boxes.map((b) => b.y + b.height / 2));
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

export const lineHeight = 15;
const stateHeight = 28;
const longestText = 44;

/** @type {CanvasRenderingContext2D | null | undefined} */
let ruler;
/** @type {Map<string, number>} a drag asks for the same widths at every move */
const widths = new Map();
const mostRemembered = 5000;

/** @type {(text: string) => string} */
export const shortened = (text) => ([...text].length > longestText ? `${[...text].slice(0, longestText).join("")}…` : text);

/** @param {string} text in the font of drawing.css */
export function textWidth(text) {
  if (!ruler) {
    ruler = document.createElement("canvas").getContext("2d");
    Object.assign(ruler ?? {}, { font: '13px Helvetica, Arial, "Liberation Sans", Arimo, sans-serif' });
  }
  if (widths.size > mostRemembered) widths.clear();
  const width = widths.get(text) ?? ruler?.measureText(shortened(text)).width ?? 0;
  widths.set(text, width);
  return width;
}

/** @type {(text: string) => number} an event is set smaller than a state */
export const labelWidth = (text) => (textWidth(text) * 11.5) / 13 + 6;

/** @type {(name: string, at: Point) => Box} a short name gets a circle */
export function stateBox(name, { x, y }) {
  const width = textWidth(name);
  return { x, y, width: width < 18 ? stateHeight : width + 20, height: stateHeight };
}

/** @type {(box: Box, p: Point) => number} how far a point is outside a state, whose ends are round */
export const clearance = (box, p) => Math.hypot(Math.max(Math.abs(p.x - box.x) - (box.width - box.height) / 2, 0), p.y - box.y) - box.height / 2;

/**
 * @param {Box} box
 * @param {number} angle
 * @param {number} [gap]
 * @returns {Point} where a line from the middle of a state is so far outside it
 */
export function rim(box, angle, gap = 0) {
  const way = heading(angle);
  let length = 0;
  for (let step = box.width / 2 + gap; step > 0.1; step /= 2) {
    if (clearance(box, plus(box, way, length + step)) <= gap) length += step;
  }
  return plus(box, way, length);
}
