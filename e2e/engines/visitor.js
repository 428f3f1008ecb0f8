import { expect } from "@playwright/test";

/** Runs in the page: the first shown element that matches, in shadow roots too, whose label or text starts with name. */
function find(selector, name) {
  const within = (root) => [...root.querySelectorAll(selector), ...[...root.querySelectorAll("*")].flatMap((host) => (host.shadowRoot ? within(host.shadowRoot) : []))];
  const named = (element) => (element.getAttribute("aria-label") ?? element.textContent).trim().startsWith(name);
  return within(document).find((element) => element.getClientRects().length > 0 && named(element)) ?? null;
}

const element = (selector, name = "") => `(${find})(${JSON.stringify(selector)}, ${JSON.stringify(name)})`;

/** Someone at a browser of drivers.js, who waits for each thing to appear before using it. */
export class Visitor {
  /** @param {import("./drivers.js").Driver} driver */
  constructor(driver) {
    this.driver = driver;
  }

  /** A property of an element, or null while there is no such element. */
  read(selector, property = "textContent", name = "") {
    return this.driver.evaluate(`${element(selector, name)}?.${property} ?? null`);
  }

  /** Begins an assertion on a property, which is tried until it holds. */
  sees(selector, property = "textContent", name = "") {
    // A page that is being replaced cannot answer.
    const read = () => this.read(selector, property, name).then((value) => value ?? "", String);
    return expect.poll(read, { message: `${property} of ${selector} ${name}`, intervals: [100, 250] });
  }

  async click(selector, name) {
    await this.sees(selector, "isConnected", name).toBe(true);
    await this.driver.click(element(selector, name));
  }

  /** The middle of an element, as the point that driver.drag takes. */
  async middle(selector, name) {
    await this.sees(selector, "isConnected", name).toBe(true);
    const { x, y, width, height } = await this.read(selector, "getBoundingClientRect().toJSON()", name);
    return [x + width / 2, y + height / 2];
  }

  /** Goes into an iframe, once it has its address. */
  async enter(selector) {
    await this.sees(selector, "src").toMatch(/^http/);
    await this.driver.enter(element(selector));
  }
}
