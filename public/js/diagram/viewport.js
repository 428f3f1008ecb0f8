// Pans and zooms a picture inside a frame.

const margin = 6;
const largestFit = innerWidth > 1600 ? 1.45 : 1.15;
/** A picture that would fit only below this scale opens at the readable one instead. */
export const smallestFit = 0.55;
const smallestWhole = 0.42;
const readable = innerWidth < 700 ? 0.7 : 0.8;
const glideMilliseconds = 300;
const largestScale = 6;
/** A press that moves farther than this many pixels is a drag, not a click. */
const slack = 4;

export class Viewport {
  /** Whether the last press was a drag. */
  dragged = false;

  #frame;
  /** @type {SVGSVGElement | undefined} */
  #picture;
  /** @type {Element | undefined} what was last revealed */
  #subject;
  #whole = false;
  #x = 0;
  #y = 0;
  #scale = 1;
  /** @type {Map<number, {x: number, y: number}>} */
  #pointers = new Map();

  #placed;

  /**
   * @param {HTMLElement} frame has the class `fitted` until the user moves the picture
   * @param {(scale: number) => void} [placed] hears of each change of the view
   */
  constructor(frame, placed) {
    this.#frame = frame;
    this.#placed = placed;
    new ResizeObserver(() => (this.#untouched ? this.#open() : frame.classList.contains("fitted") && this.fit())).observe(frame);
    frame.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      if (event.isPrimary) this.#pointers.clear();
      this.#pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
      this.dragged = this.#pointers.size > 1;
    });
    frame.addEventListener("pointermove", (event) => this.#moved(event));
    for (const end of /** @type {const} */ (["pointerup", "pointercancel"])) {
      frame.addEventListener(end, (event) => this.#pointers.delete(event.pointerId));
    }
    frame.addEventListener("wheel", (event) => this.#wheeled(event), { passive: false });
  }

  /**
   * @param {SVGSVGElement} picture drawn at the size of its viewBox
   * @param {boolean} whole whether to open it fitted, even if that makes it small
   */
  show(picture, whole) {
    this.#whole = whole;
    this.#picture = picture;
    this.#frame.replaceChildren(picture);
    this.#subject = undefined;
    this.#open();
  }

  /**
   * Shows a picture whole, however small that makes it.
   * @param {SVGSVGElement} picture
   * @param {boolean} inPlace whether it is as large as the last one, and is to keep that one's view
   */
  showFitted(picture, inPlace) {
    this.#picture = picture;
    this.#frame.replaceChildren(picture);
    if (inPlace && !this.#frame.classList.contains("fitted")) this.pan(0, 0);
    else this.fit();
  }

  /** Whether the view is still the one that the picture opened with. */
  get #untouched() {
    return this.#frame.classList.contains("untouched");
  }

  #open() {
    this.fit();
    if (this.#scale < (this.#whole ? smallestWhole : smallestFit)) {
      this.#scale = readable;
      this.#centre(this.#subject ?? this.#picture?.querySelector(".node"));
    }
    this.#frame.classList.add("untouched");
  }

  /** @param {Element | null | undefined} part brought as near the middle as leaves no empty margin */
  #centre(part) {
    if (!part || !this.#picture) return;
    this.#place(0, 0, this.#scale);
    const [whole, box] = [this.#picture.getBoundingClientRect(), part.getBoundingClientRect()];
    /** @type {(room: number, size: number, middle: number) => number} */
    const offset = (room, size, middle) =>
      size < room ? (room - size) / 2 : Math.min(Math.max(room / 2 - middle, room - size - margin), margin);
    this.#place(
      offset(this.#frame.clientWidth, whole.width, box.x + box.width / 2 - whole.x),
      offset(this.#frame.clientHeight, whole.height, box.y + box.height / 2 - whole.y),
      this.#scale,
    );
  }

  fit() {
    const { width = 0, height = 0 } = this.#picture?.viewBox.baseVal ?? {};
    const scale = this.fittingScale();
    this.#place((this.#frame.clientWidth - width * scale) / 2, (this.#frame.clientHeight - height * scale) / 2, scale);
    this.#frame.classList.add("fitted");
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    this.#place(this.#x + dx, this.#y + dy, this.#scale);
  }

  /**
   * @param {number} factor
   * @param {{x: number, y: number}} [about] the point of the window that stays still
   */
  zoom(factor, about) {
    const box = this.#frame.getBoundingClientRect();
    const x = about ? about.x - box.x : box.width / 2;
    const y = about ? about.y - box.y : box.height / 2;
    const scale = Math.min(Math.max(this.#scale * factor, this.fittingScale() / 2), largestScale);
    const ratio = scale / this.#scale;
    this.#place(x - (x - this.#x) * ratio, y - (y - this.#y) * ratio, scale);
  }

  /**
   * @param {Element} part brought to the middle, unless it is in view
   * @param {boolean} [moved] whether it has moved since it was last revealed
   */
  reveal(part, moved = false) {
    const fresh = !this.#subject;
    if (part === this.#subject && !moved) return;
    this.#subject = part;
    if (this.#frame.classList.contains("fitted")) return;
    const frame = this.#frame.getBoundingClientRect();
    const box = part.getBoundingClientRect();
    const inView = box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;
    const untouched = this.#untouched;
    if (!inView || (fresh && untouched)) this.#centre(part);
    this.#frame.classList.toggle("untouched", untouched);
  }

  /**
   * Slides the picture to its place, starting with a part of it where that part was in the last one.
   * @param {Element} part
   * @param {DOMRect} was
   */
  glide(part, was) {
    const now = part.getBoundingClientRect();
    if (!this.#picture || now.width === 0 || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const whole = this.#picture.getBoundingClientRect();
    const ratio = was.width / now.width;
    const x = this.#x + was.x - whole.x - (now.x - whole.x) * ratio;
    const y = this.#y + was.y - whole.y - (now.y - whole.y) * ratio;
    const start = { transform: `translate(${x}px, ${y}px) scale(${this.#scale * ratio})`, offset: 0 };
    this.#picture.animate([start], { duration: glideMilliseconds, easing: "ease-in-out" });
  }

  /** @param {{width: number, height: number}} [size] of a picture; by default, of the one on show */
  fittingScale(size = this.#picture?.viewBox.baseVal) {
    const { width = 1, height = 1 } = size ?? {};
    const room = (/** @type {number} */ side) => Math.max(side - 2 * margin, 1);
    return Math.min(room(this.#frame.clientWidth) / width, room(this.#frame.clientHeight) / height, largestFit);
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} scale
   */
  #place(x, y, scale) {
    [this.#x, this.#y, this.#scale] = [x, y, scale];
    this.#frame.classList.remove("fitted", "untouched");
    this.#picture?.style.setProperty("transform", `translate(${x}px, ${y}px) scale(${scale})`);
    this.#placed?.(scale);
  }

  /** @param {PointerEvent} event */
  #moved(event) {
    const last = this.#pointers.get(event.pointerId);
    if (!last || event.buttons === 0) return;
    const now = { x: event.clientX, y: event.clientY };
    if (!this.dragged && Math.hypot(now.x - last.x, now.y - last.y) < slack) return;
    const other = [...this.#pointers.values()].find((pointer) => pointer !== last);
    // One finger on a fitted picture scrolls the page.
    if (!other && event.pointerType === "touch" && this.#frame.classList.contains("fitted")) return;
    this.dragged = true;
    // Captured no sooner, or a click would not reach the state under it.
    this.#frame.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, now);
    this.pan((now.x - last.x) / this.#pointers.size, (now.y - last.y) / this.#pointers.size);
    if (!other) return;
    const span = (/** @type {{x: number, y: number}} */ p) => Math.max(Math.hypot(p.x - other.x, p.y - other.y), 1);
    this.zoom(span(now) / span(last), { x: (now.x + other.x) / 2, y: (now.y + other.y) / 2 });
  }

  /** @param {WheelEvent} event */
  #wheeled(event) {
    // A reader who scrolls past a diagram must not get stuck in it.
    if (!event.ctrlKey && !event.metaKey && !this.#frame.matches(":focus")) return;
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 16;
    this.zoom(Math.exp(-Math.min(Math.max(pixels, -30), 30) / 120), { x: event.clientX, y: event.clientY });
  }
}
