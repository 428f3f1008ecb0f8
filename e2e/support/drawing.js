// Draws as a user does. `scope` is the page, or the frame of an embed.
import { expect } from "@playwright/test";

/** @typedef {import("@playwright/test").Locator} Locator */
/** @typedef {{x: number, y: number}} Point */

/** The drawing in a page or a frame, with a method for each common gesture. Each waits until the text has it. */
export class Sheet {
  /** @param {import("@playwright/test").Page | import("@playwright/test").FrameLocator} scope */
  constructor(scope) {
    this.root = scope.locator("leash-drawing");
    this.frame = this.root.getByRole("application");
    this.page = this.root.page();
    this.prompt = this.root.locator(".prompt input");
    this.refusal = this.root.getByRole("alert");
  }

  /** @type {(name: string) => Locator} */
  state(name) {
    return this.root.locator(`.state[data-state=${JSON.stringify(name)}]`);
  }

  /** @type {(caption: string) => Locator} the label of a transition */
  event(caption) {
    return this.root.locator("g.event").filter({ has: this.page.getByText(caption, { exact: true }) });
  }

  /** @type {(name: string) => Locator} */
  button(name) {
    return this.root.getByRole("button", { name, exact: true });
  }

  /** @type {(name: string) => Locator} a field or a check box for what is selected */
  field(name) {
    return this.root.locator(".inspector").getByLabel(name, { exact: true });
  }

  settled() {
    return expect(this.frame).toHaveAttribute("aria-busy", "false");
  }

  /** @type {(what: string | Point) => Promise<Point>} where in the window a state is, or a point of the frame */
  async locate(what) {
    if (typeof what !== "string") {
      const { x, y } = await this.frame.boundingBox();
      return { x: x + what.x, y: y + what.y };
    }
    const { x, y, width, height } = await this.state(what).locator(".body").boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  /** @type {(name: string) => Promise<void>} answers the prompt */
  async name(name) {
    await expect(this.prompt).toBeFocused();
    await this.page.keyboard.type(name);
    await this.page.keyboard.press("Enter");
    await this.settled();
  }

  /** @type {(kind: "plant" | "spec", name: string) => Promise<void>} */
  async addComponent(kind, name) {
    await this.button(`Add a ${kind}`).click();
    await this.name(name);
  }

  /** @type {(name: string, at?: Point) => Promise<void>} at a point of the frame, or wherever there is room */
  async addState(name, at) {
    await this.settled();
    await (at ? this.frame.dblclick({ position: at }) : this.button("Add a state").click());
    await this.name(name);
  }

  /** @type {(state: string) => Promise<Point>} the knob of a state that is selected, in the frame */
  async knob(state) {
    const { x, y, width, height } = await this.state(state).locator(".knob").boundingBox();
    const frame = await this.frame.boundingBox();
    return { x: x + width / 2 - frame.x, y: y + height / 2 - frame.y };
  }

  /** @type {(...stops: (string | Point)[]) => Promise<void>} */
  async drag(...stops) {
    await this.frame.scrollIntoViewIfNeeded();
    const [start, ...rest] = await Promise.all(stops.map((stop) => this.locate(stop)));
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    for (const { x, y } of rest) await this.page.mouse.move(x, y, { steps: 3 });
    await this.page.mouse.up();
    await this.settled();
  }

  /** @type {(from: string, to: string, event: string) => Promise<void>} an event that is offered is picked, and any other typed */
  async connect(from, to, event) {
    if (from === to) {
      await this.select(from);
      await this.button("Add a transition").click();
      await this.select(to);
    } else {
      await this.drag(from, to);
    }
    await expect(this.prompt).toBeFocused();
    const offered = this.root.locator(".prompt").getByRole("button", { name: event, exact: true });
    await ((await offered.count()) > 0 ? offered.click() : this.name(event));
    await this.settled();
  }

  /** @type {(state: string) => Promise<void>} */
  select(state) {
    return this.state(state).locator(".name").click();
  }

  /** @type {(box: string) => Promise<void>} */
  async toggle(box) {
    await this.field(box).click();
    await this.settled();
  }

  /** @type {(field: string, text: string) => Promise<void>} */
  async fill(field, text) {
    await this.field(field).fill(text);
    await this.field(field).press("Enter");
    await this.settled();
  }
}
