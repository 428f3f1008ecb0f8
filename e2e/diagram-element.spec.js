import { readFile } from "node:fs/promises";
import { expect, test } from "./harness.js";
import { assign, mount } from "./support/element.js";

const dot = 'digraph { rankdir=LR; a [id=n0 label="<b>&amp;lt;"]; b [id=n1]; a -> b [id=e0] }';
const heard = (diagram, type) => diagram.evaluate((e, type) => e.heard.filter((h) => h[0] === type).map((h) => h[1]), type);

async function drawn(page) {
  const diagram = await mount(page, "leash-diagram", { dot, sheet: ".node.current ellipse { fill: color-mix(in srgb, red, blue 20%) }" });
  await expect(diagram).toHaveAttribute("state", "ready");
  return diagram;
}

test("marks move without a new layout, and states are picked by mouse and keyboard", async ({ page }) => {
  const diagram = await drawn(page);
  await assign(diagram, { marks: '{"current":["n0"],"taken":["e0","absent"]}' });
  await expect(diagram.locator(".edge.taken")).toHaveCount(1);
  await assign(diagram, { marks: { current: ["n1"] } });
  await expect(diagram.locator(".current")).toHaveId("n1");
  await expect(diagram.locator(".taken")).toHaveCount(0);
  await diagram.locator("#n1").click();
  await page.keyboard.press("n");
  await page.keyboard.press("Enter");
  expect(await heard(diagram, "pick")).toEqual(["n1", "n0"]);
  expect(await heard(diagram, "layout")).toHaveLength(1);
});

test("drag, zoom, pinch and fit", async ({ page }) => {
  const diagram = await drawn(page);
  const box = () => diagram.locator("#n1").boundingBox();
  const fitted = await box();
  await page.mouse.move(fitted.x + 20, fitted.y + 20);
  await page.mouse.down();
  await page.mouse.move(fitted.x + 70, fitted.y + 20, { steps: 3 });
  await page.mouse.up();
  expect((await box()).x).toBeCloseTo(fitted.x + 50, 0);
  expect(await heard(diagram, "pick")).toEqual([]);
  await diagram.getByRole("button", { name: "Zoom in" }).click();
  expect((await box()).width).toBeGreaterThan(fitted.width * 1.2);
  await diagram.getByRole("button", { name: "Fit" }).click();
  expect(await box()).toEqual(fitted);

  const input = await page.context().newCDPSession(page);
  const fingers = (type, gap) => input.send("Input.dispatchTouchEvent", { type, touchPoints: [-gap, gap].map((x) => ({ x: 350 + x, y: 250 })) });
  await fingers("touchStart", 50);
  await fingers("touchMove", 75);
  await fingers("touchMove", 100);
  await expect.poll(async () => (await box()).width / fitted.width).toBeCloseTo(2, 1);
});

test("a slow layout gives way to a newer one, and bad DOT is reported", async ({ page }) => {
  const diagram = await drawn(page);
  const tangle = Array.from({ length: 4000 }, (_, i) => `${i % 499} -> ${(i * 7) % 491} [label=x]`).join(";");
  await assign(diagram, { dot: `digraph { ${tangle} }` });
  await assign(diagram, { dot: "digraph { newest }" });
  await expect(diagram.locator(".node")).toHaveText(["newest"]);
  expect(await heard(diagram, "layout")).toHaveLength(2);
  await assign(diagram, { dot: "digraph {" });
  await expect(diagram).toContainText("could not be drawn");
  await assign(diagram, { dot: "digraph { again }" });
  await expect(diagram.locator(".node")).toHaveText(["again"]);
});

test("exports hold the whole picture with its styles, however it is zoomed", async ({ page }) => {
  const diagram = await drawn(page);
  await assign(diagram, { marks: { current: ["n0"] } });
  await diagram.evaluate((e) => e.zoom(4));
  const save = async (format) => {
    const [download] = await Promise.all([page.waitForEvent("download"), diagram.evaluate((e, f) => e.download(f, "door"), format)]);
    expect(download.suggestedFilename()).toBe(`door.${format}`);
    return readFile(await download.path());
  };
  const svg = String(await save("svg"));
  expect(svg).toContain('fill="rgb(204, 0, 51)"');
  expect(svg).toContain("&lt;b&gt;&amp;lt;");
  expect(svg).not.toContain(" style=");
  const width = Number(/<svg[^>]* width="([\d.]+)"/.exec(svg)[1]);
  expect((await save("png")).readUInt32BE(16)).toBe(Math.ceil(2 * width));
  expect(String(await save("dot"))).toBe(dot);
});
