// Saves a diagram or a chart as it looks in the page.
import { shape } from "./element.js";
import { startDownload } from "./sandbox.js";

const inherited = [
  ...["fill", "fill-opacity", "stroke", "stroke-opacity", "stroke-width", "stroke-dasharray", "stroke-linecap", "stroke-linejoin"],
  ...["visibility", "paint-order"],
  ...["font-family", "font-size", "font-style", "font-weight", "text-anchor"],
];
/** The properties that are not inherited, each with its usual value. */
const own = { opacity: "1", "stop-color": "rgb(0, 0, 0)", "dominant-baseline": "auto" };
const pngScale = 2;
// Safari draws nothing on a canvas that is larger.
const mostPixels = 16e6;
const longestSide = 16000;

/**
 * @param {Blob} blob
 * @param {string} name
 */
export function downloadFile(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  startDownload(link);
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * @param {SVGSVGElement} svg a picture that is in the page
 * @param {"svg" | "png"} format
 * @param {string} name the file's name, without its ending
 * @returns {Promise<void>}
 */
export async function downloadPicture(svg, format, name) {
  const { width, height } = svg.viewBox.baseVal?.width ? svg.viewBox.baseVal : svg.getBoundingClientRect();
  const text = new XMLSerializer().serializeToString(standalone(svg, width, height));
  const blob = format === "svg" ? new Blob([text], { type: "image/svg+xml" }) : await rasterise(text, width, height);
  downloadFile(blob, `${name}.${format}`);
}

/**
 * A copy that needs no style sheet, on the background that it has in the page.
 * @param {SVGSVGElement} svg
 * @param {number} width
 * @param {number} height
 * @returns {SVGSVGElement}
 */
function standalone(svg, width, height) {
  const copy = /** @type {SVGSVGElement} */ (svg.cloneNode(true));
  const copies = copy.querySelectorAll("*");
  const plain = colourConverter();
  svg.querySelectorAll("*").forEach((original, i) => {
    const style = getComputedStyle(original);
    const above = original.parentNode === svg ? null : getComputedStyle(original.parentElement ?? svg);
    const implied = [...inherited.map((name) => [name, above?.getPropertyValue(name) ?? ""]), ...Object.entries(own)];
    copies[i].removeAttribute("style");
    if (style.display === "none") copies[i].setAttribute("display", "none");
    for (const [name, usual] of implied) {
      const value = style.getPropertyValue(name);
      if (value === usual) copies[i].removeAttribute(name);
      else copies[i].setAttribute(name, plain(value));
    }
  });
  const { x = 0, y = 0 } = svg.viewBox.baseVal ?? {};
  copy.prepend(shape("rect", { x, y, width, height, fill: plain(background(svg)) }));
  copy.removeAttribute("style");
  for (const [name, value] of Object.entries({ width, height })) copy.setAttribute(name, String(value));
  return copy;
}

/**
 * Drawing programs do not know the colour spaces in which a browser reports a mixed colour.
 * @returns {(value: string) => string} turns those into rgba(), and leaves other values alone
 */
function colourConverter() {
  const pen = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  return (value) => {
    if (!pen || !/^(color|oklab|oklch|lab|lch)\(/.test(value)) return value;
    pen.clearRect(0, 0, 1, 1);
    pen.fillStyle = value;
    pen.fillRect(0, 0, 1, 1);
    const [red, green, blue, alpha] = pen.getImageData(0, 0, 1, 1).data;
    return alpha === 255 ? `rgb(${red}, ${green}, ${blue})` : `rgba(${red}, ${green}, ${blue}, ${(alpha / 255).toFixed(3)})`;
  };
}

/**
 * @param {Node | null} node
 * @returns {string} the nearest background colour behind it
 */
function background(node) {
  if (node instanceof ShadowRoot) return background(node.host);
  if (!(node instanceof Element)) return "white";
  const colour = getComputedStyle(node).backgroundColor;
  return colour === "rgba(0, 0, 0, 0)" ? background(node.parentNode) : colour;
}

/**
 * @param {string} svg
 * @param {number} width
 * @param {number} height
 * @returns {Promise<Blob>}
 */
async function rasterise(svg, width, height) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(pngScale, Math.sqrt(mostPixels / (width * height)), longestSide / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
