// Reads a diagram's layout off its picture, as package tikz takes it.

/** @typedef {{x: number, y: number}} Point */

/** @type {(box: DOMRect) => Point} */
const middle = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });

/** @type {(texts: Element[]) => string[]} */
const lines = (texts) => texts.map((text) => text.textContent ?? "");

/** @type {(shape: Element | null) => boolean} by Graphviz, and not by a mark of the run */
const isDashed = (shape) => Boolean(shape?.hasAttribute("stroke-dasharray"));

/** @param {Element} node */
function state(node) {
  const outline = /** @type {SVGGraphicsElement} */ (node.querySelector("ellipse, path, polygon"));
  const box = outline.getBBox();
  const texts = lines([...node.querySelectorAll("text")]);
  const noted = /\bnoted(\d+)/.exec(node.classList.value);
  const named = noted ? Number(noted[1]) + 1 : texts.length;
  const classes = [...node.classList];
  if (outline.localName === "polygon") classes.push("forbidden");
  if (isDashed(outline)) classes.push("cut");
  const round = outline.localName === "ellipse";
  return { ...middle(box), width: box.width, height: box.height, round, lines: texts.slice(0, named), note: texts.slice(named), classes, initial: "" };
}

/**
 * @param {Element} edge
 * @returns {Point[]} the points of its spline
 */
function curve(edge) {
  const pairs = edge.querySelector("path")?.getAttribute("d")?.matchAll(/(-?[\d.]+),(-?[\d.]+)/g) ?? [];
  return [...pairs].map(([, x, y]) => ({ x: Number(x), y: Number(y) }));
}

/**
 * @param {ReturnType<typeof state>[]} states
 * @param {Point} point
 * @returns {number} the index of the state whose outline is nearest
 */
function nearest(states, point) {
  const distances = states.map(({ x, y, width, height, round }) => {
    const across = Math.abs(point.x - x);
    const down = Math.abs(point.y - y);
    return round ? Math.hypot(across, down) - width / 2 : Math.hypot(Math.max(across - width / 2, 0), Math.max(down - height / 2, 0));
  });
  return distances.indexOf(Math.min(...distances));
}

/**
 * @param {Element} edge
 * @returns {Point | undefined} where its arrowhead ends
 */
function tip(edge) {
  const head = edge.querySelector("polygon")?.points;
  return head && head.length > 1 ? head[1] : undefined;
}

/** @type {(from: Point, to: Point) => string} */
function side(from, to) {
  if (Math.abs(to.x - from.x) >= Math.abs(to.y - from.y)) return from.x < to.x ? "left" : "right";
  return from.y < to.y ? "above" : "below";
}

/**
 * @param {Element} diagram a leash-diagram that is on show
 * @returns {string} JSON, or "" if it has no picture
 */
export function diagramGeometry(diagram) {
  const picture = diagram.shadowRoot?.querySelector(".frame > svg");
  if (!picture || diagram.getAttribute("state") !== "ready") return "";
  const states = [...picture.querySelectorAll(".node")].filter((node) => /^n\d+$/.test(node.id)).map(state);
  const edges = [];
  for (const edge of picture.querySelectorAll(".edge")) {
    const points = curve(edge);
    if (points.length === 0) continue;
    const to = nearest(states, tip(edge) ?? points[points.length - 1]);
    // The one edge with no number of ours is the arrow to an initial state.
    if (!/^e\d+$/.test(edge.id)) {
      states[to].initial = side(points[0], states[to]);
      continue;
    }
    const texts = [...edge.querySelectorAll("text")].filter((text) => getComputedStyle(text).visibility === "visible");
    const middles = texts.map((text) => middle(text.getBBox()));
    const label = middles.length > 0 ? { x: middles[0].x, y: (middles[0].y + middles[middles.length - 1].y) / 2 } : points[0];
    const classes = [...(isDashed(edge.querySelector("path")) ? ["uncontrollable"] : []), ...edge.classList];
    edges.push({ from: nearest(states, points[0]), to, curve: points, lines: lines(texts), label, classes });
  }
  const footnotes = lines([...picture.querySelectorAll(".graph > text")]);
  return JSON.stringify({ name: diagram.getAttribute("label"), states, edges, footnotes });
}
