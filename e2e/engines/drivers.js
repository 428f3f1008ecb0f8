// One small interface to each browser. A `script` is the source of an expression, which
// runs in the page, or in the frame that was entered.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { Builder, Key, Origin } from "selenium-webdriver";
import { waitForServer } from "selenium-webdriver/http/util.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";

/**
 * @typedef {object} Driver
 * @property {(url: string) => Promise<unknown>} goto also leaves any frame
 * @property {() => Promise<unknown>} reload
 * @property {(script: string) => Promise<any>} evaluate
 * @property {(script: string) => Promise<unknown>} click clicks the element that script gives
 * @property {(script: string) => Promise<unknown>} enter goes into the iframe that script gives
 * @property {() => Promise<unknown>} leave goes back to the page
 * @property {(from: number[], to: number[]) => Promise<unknown>} drag between two points [x, y] of the window
 * @property {(text: string) => Promise<unknown>} type
 * @property {() => Promise<unknown>} selectAll
 * @property {() => Promise<Buffer>} screenshot
 * @property {() => Promise<unknown>} quit
 */

const size = { width: 1366, height: 768 };
const onPath = (name) => process.env.PATH.split(path.delimiter).map((folder) => path.resolve(folder, name)).find(existsSync);

/**
 * Firefox, over WebDriver BiDi.
 * @param {string} proxy a server of the test's, which gets and refuses Firefox's own requests to the outside
 * @returns {Promise<Driver>}
 */
export async function firefox(proxy) {
  const { hostname, port } = new URL(proxy);
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: onPath(process.env.FIREFOX ?? "firefox-esr"),
    defaultViewport: size,
    timeout: 120_000,
    extraPrefsFirefox: {
      "network.proxy.type": 1,
      "network.proxy.http": hostname,
      "network.proxy.http_port": Number(port),
      "network.proxy.ssl": hostname,
      "network.proxy.ssl_port": Number(port),
      "network.proxy.failover_direct": false,
      "network.proxy.allow_bypass": false,
    },
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  let frame = page.mainFrame();
  return {
    async goto(url) {
      frame = page.mainFrame();
      await page.goto(url);
    },
    reload: () => page.reload(),
    evaluate: (script) => frame.evaluate(script),
    click: async (script) => (await frame.evaluateHandle(script)).click(),
    async enter(script) {
      frame = await (await frame.evaluateHandle(script)).contentFrame();
    },
    async leave() {
      frame = page.mainFrame();
    },
    async drag(from, to) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 4 });
      await page.mouse.up();
    },
    type: (text) => page.keyboard.type(text),
    async selectAll() {
      await page.keyboard.down("Control");
      await page.keyboard.press("a");
      await page.keyboard.up("Control");
    },
    screenshot: async () => Buffer.from(await page.screenshot()),
    quit: () => browser.close(),
  };
}

/**
 * WebKitGTK, over classic WebDriver. It has no headless mode, so it gets a virtual screen.
 * @returns {Promise<Driver>}
 */
export async function webkit() {
  const children = [];
  const stop = () => Promise.all(children.filter((child) => child.kill()).map((child) => once(child, "exit")));
  let driver;
  try {
    // Xvfb picks a free display, and writes its number when it is ready.
    const screen = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1440x900x24"], { stdio: ["ignore", "pipe", "ignore"] });
    children.push(screen);
    const [display] = await once(screen.stdout, "data");
    const port = await findFreePort("127.0.0.1");
    // With no graphics card, compositing would be done slowly in software.
    const env = { ...process.env, DISPLAY: `:${parseInt(display)}`, WEBKIT_DISABLE_COMPOSITING_MODE: "1", NO_AT_BRIDGE: "1" };
    children.push(spawn("WebKitWebDriver", ["--host=127.0.0.1", `--port=${port}`], { env, stdio: "ignore" }));
    const server = `http://127.0.0.1:${port}`;
    await waitForServer(server, 60_000);
    driver = await new Builder().disableEnvironmentOverrides().usingServer(server).withCapabilities({ browserName: "MiniBrowser" }).build();
    await driver.manage().window().setRect({ width: size.width, height: size.height + 40 });
  } catch (error) {
    await stop();
    throw error;
  }
  const evaluate = (script) => driver.executeScript(`return ${script}`);
  const at = ([x, y]) => ({ x: Math.round(x), y: Math.round(y), origin: Origin.VIEWPORT });
  return {
    goto: (url) => driver.get(url),
    reload: () => driver.navigate().refresh(),
    evaluate,
    click: async (script) => (await evaluate(script)).click(),
    enter: async (script) => driver.switchTo().frame(await evaluate(script)),
    leave: () => driver.switchTo().defaultContent(),
    drag: (from, to) => driver.actions().move(at(from)).press().move(at(to)).release().perform(),
    type: (text) => driver.actions().sendKeys(text.replaceAll("\n", Key.RETURN)).perform(),
    selectAll: () => driver.actions().keyDown(Key.CONTROL).sendKeys("a").keyUp(Key.CONTROL).perform(),
    screenshot: async () => Buffer.from(await driver.takeScreenshot(), "base64"),
    quit: () => Promise.race([driver.quit(), setTimeout(10_000, null, { ref: false })]).finally(stop),
  };
}
