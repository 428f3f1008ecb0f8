// The parts of a map that move: tokens, their trails, and their moves as arrows.
import { shape } from "../element.js";
import { initials, sameCell } from "./data.js";
import { middle, prefersStillness, ring, route, side, translation } from "./shapes.js";

/** @typedef {import("./data.js").Arrow} Arrow */
/** @typedef {import("./data.js").Point} Point */
/** @typedef {import("./data.js").Scene} Scene */
/** @typedef {import("./data.js").Token} Token */

const glideMilliseconds = 180;
/** How many cells at the end of a trail are drawn stronger. */
const recent = 6;
// How far an arrow is from its token, and from another that points the same way.
const arrowDistance = 24;
const arrowSpacing = 16;

/** @type {(token: Token, scene: Scene) => string} */
export function role(token, scene) {
  if (token.opponent) return "opponent";
  return token.component === scene.component ? "chosen" : "other";
}

/** @type {(token: Token) => SVGElement} an opponent differs in shape too */
export const body = (token) =>
  token.opponent ? shape("rect", { x: -10.5, y: -10.5, width: 21, height: 21, rx: 4, transform: "rotate(45)" }) : shape("circle", { r: 12.5 });

/** @type {(isOff: boolean) => SVGElement[]} an arrow that is off has a bar across its way */
export const arrowSign = (isOff) => [shape("circle", { r: 7.5 }), shape("path", { d: isOff ? "M-4 0H2M2.4-3.4v6.8" : "M-3.8 0h7.4M.4-3.4 3.8 0 .4 3.4" })];

/** @param {Arrow[]} arrows of one token */
function drawArrows(arrows) {
  const angle = (/** @type {Arrow} */ { offset }) => Math.round((Math.atan2(offset.y, offset.x) * 180) / Math.PI);
  return arrows.map((arrow) => {
    const alike = arrows.filter((other) => angle(other) === angle(arrow));
    const aside = (alike.indexOf(arrow) - (alike.length - 1) / 2) * arrowSpacing;
    const isOff = arrow.class.split(" ").includes("off");
    const attributes = {
      class: `arrow ${arrow.class}`,
      transform: `rotate(${angle(arrow)}) translate(${arrowDistance} ${aside})`,
      role: "button",
      "aria-label": arrow.text,
      "aria-disabled": String(isOff),
      "data-name": arrow.name,
    };
    // A finger gets the whole of the next cell.
    const breadth = alike.length > 1 ? arrowSpacing : 30;
    return shape("g", attributes, shape("rect", { class: "target", x: -9, y: -breadth / 2, width: 44, height: breadth }), ...arrowSign(isOff));
  });
}

/**
 * @param {Token} token
 * @param {Token[]} tokens
 * @returns {Point} where to draw it, a little aside if it shares its cell
 */
function standing(token, tokens) {
  const together = tokens.filter((other) => !other.unknown && sameCell(other.at, token.at));
  const aside = together.length > 1 && !token.unknown ? 0.36 * (together.indexOf(token) / (together.length - 1) - 0.5) : 0;
  const { x, y } = middle(token.at);
  return { x: x + aside, y: y + aside };
}

export class Pieces {
  trails = shape("g");
  tokens = shape("g");
  /** @type {Map<number, Point>} where each component was last drawn */
  #places = new Map();

  /**
   * @param {Scene} scene with the tokens of this map only
   * @param {number} boost how much to enlarge them
   */
  show(scene, boost) {
    this.trails.replaceChildren(...scene.tokens.map((token) => this.#trail(token, scene, boost)));
    const arrows = (/** @type {Token} */ token) => (scene.arrows ?? []).filter((arrow) => arrow.component === token.component);
    // Whoever can move is drawn last, so that no token hides an arrow.
    const order = scene.tokens.toSorted((a, b) => arrows(a).length - arrows(b).length);
    this.tokens.replaceChildren(...order.map((token) => this.#token(token, scene, boost, arrows(token))));
  }

  /**
   * @param {Token} token
   * @param {Scene} scene
   * @param {number} boost
   */
  #trail(token, scene, boost) {
    const cells = token.trail ?? [];
    const trail = shape("g", { class: `${role(token, scene)} ${scene.play ? "told" : ""}` });
    if (cells.length > 1) {
      trail.append(
        shape("path", { class: "trail", d: route(cells) }),
        shape("path", { class: "trail recent", d: route(scene.play ? [] : cells.slice(-recent)) }),
        shape("path", { class: "origin", d: ring(cells[0], 3.5 * boost) }),
      );
    }
    if (token.maybe) trail.append(shape("path", { class: "maybe", d: token.maybe.map((cell) => ring(cell, 14.5)).join("") }));
    return trail;
  }

  /**
   * @param {Token} token
   * @param {Scene} scene
   * @param {number} boost
   * @param {Arrow[]} arrows
   */
  #token(token, scene, boost, arrows) {
    const place = standing(token, scene.tokens);
    const letters = token.unknown ? "?" : initials(token.name);
    const name = shape("text", { dy: "0.35em", class: letters.length > 1 ? "long" : "" }, letters);
    const where = token.unknown ? `in one of ${token.maybe?.length} cells` : `at ${token.at.x} ${token.at.y}`;
    const face = shape("g", { class: "face", role: "img", "aria-label": `${token.name} ${where}` }, body(token), name);
    const classes = `token ${role(token, scene)} ${token.unknown ? "unknown" : ""}`;
    const sized = shape("g", { transform: `scale(${boost})` }, face, ...drawArrows(arrows));
    if (scene.lost && token.component === scene.component) {
      sized.append(shape("g", { class: "lost", transform: "translate(11 -11)" }, shape("circle", { r: 6.5 }), shape("path", { d: "M-2.5-2.5l5 5M2.5-2.5l-5 5" })));
    }
    const drawn = shape("g", { class: classes, transform: translation(place), "data-component": token.component }, sized);

    const was = this.#places.get(token.component);
    this.#places.set(token.component, place);
    if (was && !sameCell(was, place) && !prefersStillness()) {
      const frames = [was, place].map(({ x, y }) => ({ transform: `translate(${x * side}px, ${y * side}px)` }));
      drawn.animate(frames, { duration: glideMilliseconds, easing: "ease-out" });
    }
    return drawn;
  }
}
