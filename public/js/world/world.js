// <leash-world>: a map, with a run on it. Its children stand beside the picture.
import { announce, styleSheet } from "../element.js";
import { Keys } from "./keys.js";
import { markup } from "./markup.js";
import { Pointer } from "./pointer.js";
import { Stage } from "./stage.js";
import css from "./world.css?text";

const sheet = styleSheet(css);

/**
 * Its properties take JSON. It fires `move` with an arrow's name, `steer` with a direction, `choose` with a
 * component, `stroke` with what was painted, and `command` with back, undo or redo.
 */
export class LeashWorld extends HTMLElement {
  #stage;
  #keys;
  /** @type {Record<string, string>} what each property was last set to, since every render sets them all */
  #given = {};

  constructor() {
    super();
    const root = Object.assign(this.attachShadow({ mode: "open" }), { innerHTML: markup, adoptedStyleSheets: [sheet] });
    this.#stage = new Stage(root, (name, detail) => announce(this, name, detail));
    this.#keys = new Keys(this.#stage);
    new Pointer(this.#stage);
    for (const tool of root.querySelectorAll("button")) tool.addEventListener("click", () => this.#keys.view(tool.value));
  }

  connectedCallback() {
    addEventListener("keydown", this.#keys.overhear, { capture: true });
  }

  disconnectedCallback() {
    removeEventListener("keydown", this.#keys.overhear, { capture: true });
  }

  /** @param {string} json */
  set floor(json) {
    if (!this.#changes("floor", json)) return;
    this.#stage.showFloor(JSON.parse(json));
    // Another map drops the reach, so the same one must be taken again.
    if (!this.#stage.reach) this.#given.reach = "";
  }

  /** @param {string} json */
  set scene(json) {
    if (this.#changes("scene", json)) this.#stage.showScene(JSON.parse(json));
  }

  /** @param {string} json */
  set reach(json) {
    if (this.#changes("reach", json)) this.#stage.showReach(JSON.parse(json) ?? undefined);
  }

  /** @param {string} json */
  set tool(json) {
    if (this.#changes("tool", json)) this.#stage.takeTool(JSON.parse(json));
  }

  /** @param {boolean} busy whether the picture has yet to catch up with the text */
  set busy(busy) {
    if (!busy) this.#stage.painter.dry();
  }

  /** @param {string} text what came of the last gesture */
  set remark(text) {
    if (this.#changes("remark", text)) this.#stage.say(text);
  }

  /**
   * @param {"svg" | "png"} format
   * @param {string} name the file's name, without its ending
   * @returns {Promise<void>}
   */
  async download(format, name) {
    return this.#stage.download(format, name);
  }

  /** @type {(property: string, value: string) => boolean} */
  #changes(property, value) {
    const changes = this.#given[property] !== value;
    this.#given[property] = value;
    return changes;
  }
}

customElements.define("leash-world", LeashWorld);
