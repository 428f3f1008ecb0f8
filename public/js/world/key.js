// The key to a map. It names only what is in the picture.
import { shape } from "../element.js";
import { shade } from "./board.js";
import { arrowSign, body, role } from "./pieces.js";

/** @typedef {{text: string, sign: SVGElement, minor?: boolean}} Entry a minor one is left out where room is short */

// The size of a sign, which is drawn around the origin.
const signWidth = 26;
const signHeight = 16;
/** More tokens than this are told apart by pointing at them. */
const mostTokens = 4;

/** @type {(n: number, noun: string) => string} */
const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

function ramp() {
  const steps = 6;
  const stripes = Array.from({ length: steps }, (_, i) => {
    const stripe = shape("rect", { x: -12 + 4 * i, y: -6, width: 4, height: 12 });
    stripe.style.setProperty("fill", shade(i / (steps - 1)));
    return stripe;
  });
  return shape("g", { "shape-rendering": "crispEdges" }, ...stripes);
}

/**
 * @param {import("./data.js").Scene} scene
 * @param {import("./data.js").Reach | undefined} reach
 * @param {boolean} hatched whether some floor cannot be reached
 * @returns {Entry[]}
 */
export function entries(scene, reach, hatched) {
  /** @type {Entry[]} */
  const list = [];
  if (reach) {
    const loop = shape("g", { class: "leash" }, shape("rect", { class: "rope", x: -11, y: -6, width: 22, height: 12, rx: 6 }));
    const size = counted(reach.cells, "cell");
    list.push({ text: reach.bounded ? `leash: at least ${size}` : `the leash: ${size}`, sign: loop });
    const ends = [...new Set([reach.lowest, reach.highest])].map((rank) => rank.toLocaleString("en"));
    list.push({ text: `rank ${ends.join(" to ")}`, sign: ramp() });
  }
  if (hatched) {
    const lines = shape("path", { class: "hatch", d: "M-12 0l6-6M-12 6 0-6M-6 6 6-6M0 6 12-6M6 6l6-6" });
    list.push({ text: reach?.bounded ? "no way found" : "no winning way", sign: lines });
  }
  if (scene.play) list.push({ text: scene.play, sign: shape("g", { class: "told chosen" }, shape("path", { class: "trail recent", d: "M-10 0h20" })) });
  const unsure = scene.tokens.find((token) => token.maybe);
  if (unsure) list.push({ text: "may be here", sign: shape("g", { class: role(unsure, scene) }, shape("circle", { class: "maybe", r: 6.5 })) });
  for (const token of scene.tokens.length <= mostTokens ? scene.tokens : []) {
    const sign = shape("g", { class: role(token, scene) }, shape("g", { class: "face", transform: "scale(0.55)" }, body(token)));
    list.push({ text: token.name, sign, minor: true });
  }
  if (reach && scene.arrows) {
    for (const [kind, text] of [["falls", "lowers the rank"], ["level", "detour"], ["off", "disabled"]]) {
      list.push({ text, sign: shape("g", { class: `arrow ${kind}`, transform: "scale(0.9)" }, ...arrowSign(kind === "off")), minor: true });
    }
  }
  return list;
}

/** @param {Entry} entry */
export function listItem({ text, sign, minor }) {
  const item = document.createElement("li");
  item.classList.toggle("minor", Boolean(minor));
  const viewBox = `${-signWidth / 2} ${-signHeight / 2} ${signWidth} ${signHeight}`;
  item.append(shape("svg", { width: signWidth, height: signHeight, viewBox, "aria-hidden": "true" }, sign), text);
  return item;
}

/**
 * Puts the key under a picture, for saving.
 * @param {SVGSVGElement} svg
 * @param {Entry[]} list
 * @returns {() => void} takes it away again
 */
export function attach(svg, list) {
  const { width, height } = svg.viewBox.baseVal;
  const scale = Math.max(1.2, width / 900);
  const line = 22;
  const key = shape("g", { class: "saved-key", transform: `translate(8 ${height}) scale(${scale})` });
  svg.append(key);
  let x = 0;
  let y = line / 2;
  for (const { text, sign } of list) {
    const words = /** @type {SVGTextElement} */ (shape("text", { x: signWidth / 2 + 4, dy: "0.35em" }, text));
    const entry = key.appendChild(shape("g", {}, sign, words));
    const room = signWidth + words.getComputedTextLength() + 18;
    if (x > 0 && (x + room) * scale > width) {
      x = 0;
      y += line;
    }
    entry.setAttribute("transform", `translate(${x + signWidth / 2} ${y})`);
    x += room;
  }
  svg.viewBox.baseVal.height = height + Math.ceil((y + line * 0.75) * scale);
  return () => {
    key.remove();
    svg.viewBox.baseVal.height = height;
  };
}
