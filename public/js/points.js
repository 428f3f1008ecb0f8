// Plane geometry, for maps and drawings.

/** @typedef {{x: number, y: number}} Point */

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(b.x - a.x, b.y - a.y);

/** @type {(a: Point, b: Point, share: number) => Point} */
export const between = (a, b, share) => ({ x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share });

/**
 * Finds a point of a Bézier curve, by de Casteljau's algorithm.
 * @param {Point[]} controls
 * @param {number} share from 0 at its start to 1 at its end
 * @returns {Point}
 */
export function along(controls, share) {
  if (controls.length === 1) return controls[0];
  return along(controls.slice(1).map((next, i) => between(controls[i], next, share)), share);
}
