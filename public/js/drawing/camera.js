// Which part of the endless sheet is in view. It moves only when it is told to, so that nothing jumps.

/** @typedef {import("./data.js").Point} Point */
/** @typedef {import("./measure.js").Box} Box */

const smallest = 0.1;
const largest = 4;
const dots = 20;
/** The pixels that a fitted picture leaves free. The buttons stand above and below it. */
const margin = { x: 8, y: 40 };

export class Camera {
  /** Where the sheet's origin is in the frame, and the pixels in a unit. */
  view = { x: 0, y: 0, scale: 1 };

  #frame;
  #sheet;

  /**
   * @param {HTMLElement} frame
   * @param {SVGElement} sheet
   */
  constructor(frame, sheet) {
    this.#frame = frame;
    this.#sheet = sheet;
  }

  /** @param {{x: number, y: number, scale: number}} view */
  set(view) {
    this.view = view;
    const { x, y, scale } = view;
    this.#sheet.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
    const pitch = dots * scale * (scale < 0.6 ? 5 : 1);
    this.#frame.style.backgroundSize = `${pitch}px ${pitch}px`;
    this.#frame.style.backgroundPosition = `${x - pitch / 2}px ${y - pitch / 2}px`;
  }

  /** @type {(inWindow: Point) => Point} */
  onSheet({ x, y }) {
    const frame = this.#frame.getBoundingClientRect();
    return { x: (x - frame.x - this.view.x) / this.view.scale, y: (y - frame.y - this.view.y) / this.view.scale };
  }

  /** @type {(onSheet: Point) => Point} */
  inFrame({ x, y }) {
    return { x: this.view.x + x * this.view.scale, y: this.view.y + y * this.view.scale };
  }

  /** @returns {Box} the part of the sheet that shows, less the margins */
  get visible() {
    const { x, y, width, height } = this.#frame.getBoundingClientRect();
    const { scale } = this.view;
    return { ...this.onSheet({ x: x + width / 2, y: y + height / 2 }), width: (width - 2 * margin.x) / scale, height: (height - 2 * margin.y) / scale };
  }

  /** @param {Box | undefined} extent */
  fit(extent) {
    const { clientWidth: width, clientHeight: height } = this.#frame;
    const natural = width < 500 ? 1.3 : 1.6;
    if (!extent) return this.set({ x: 0, y: 0, scale: natural });
    const scale = Math.max(Math.min((width - 2 * margin.x) / extent.width, (height - 2 * margin.y) / extent.height, natural), smallest);
    this.set({ x: width / 2 - extent.x * scale, y: height / 2 - extent.y * scale, scale });
  }

  /** @type {(box: Box) => Point} the least pan, in units, that brings a box into view */
  #shortfall(box) {
    const { x, y, width, height } = this.visible;
    /** @type {(offset: number, room: number) => number} */
    const beyond = (offset, room) => Math.sign(offset) * Math.max(Math.abs(offset) - Math.max(room, 0) / 2, 0);
    return { x: beyond(x - box.x, width - box.width), y: beyond(y - box.y, height - box.height) };
  }

  /** @param {Box} box */
  shows(box) {
    const { x, y } = this.#shortfall(box);
    return Math.hypot(x, y) < 1;
  }

  /** @param {Box} box */
  reveal(box) {
    const { x, y } = this.#shortfall(box);
    this.pan(x * this.view.scale, y * this.view.scale);
  }

  /** @type {(dx: number, dy: number) => void} */
  pan(dx, dy) {
    this.set({ ...this.view, x: this.view.x + dx, y: this.view.y + dy });
  }

  /**
   * @param {number} factor
   * @param {Point} [about] the point of the window that stays still
   */
  zoom(factor, about) {
    const still = about ? this.onSheet(about) : this.visible;
    const { x, y } = this.inFrame(still);
    const scale = Math.min(Math.max(this.view.scale * factor, smallest), largest);
    this.set({ x: x - still.x * scale, y: y - still.y * scale, scale });
  }
}
