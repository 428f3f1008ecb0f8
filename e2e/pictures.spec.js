import { expect, test } from "./harness.js";
import { diagram, event, events, now, open, press, save, settled, text } from "./support/playground.js";

test("each automaton is drawn as textbooks draw it", async ({ page }) => {
  await open(page);
  const nodes = diagram(page).locator(".node");
  await page.getByRole("combobox", { name: "Component" }).selectOption("Task");
  await expect(nodes).toHaveCount(3);
  await expect(diagram(page).locator(".edge:has(path[stroke-dasharray])")).toHaveText(["comp", "idle"]);
  await press(page, "Plant");
  await expect(nodes).toHaveCount(18);
  await press(page, "Goal");
  await expect(nodes).toHaveCount(6);
  await expect(diagram(page).locator(".node.marked path")).toHaveCount(2);

  await press(page, "Product");
  await expect(diagram(page).locator(".node.current")).toContainText("rank 14");
  const fills = await nodes.locator("path").evaluateAll((all) => new Set(all.map((path) => getComputedStyle(path).fill)).size);
  expect(fills).toBeGreaterThan(5);
  const look = (kind) => diagram(page).locator(`.edge.${kind} polygon`).first().evaluate((head) => [head.points.length, head.getAttribute("fill") === "none"].join());
  expect(new Set([await look("legal"), await look("neutral"), await look("illegal")]).size).toBe(3);
  expect(await nodes.count()).toBeLessThan(79);
  await page.getByLabel("Fold endings").uncheck();
  await expect(nodes).toHaveCount(79);

  await diagram(page).locator(".node.current").click();
  await expect(page.getByRole("group", { name: "State details" })).toContainText(/x0, y0 · q1.*Rank14.*Holdsp0.*initial/);
  const width = async () => (await diagram(page).locator(".node.current").boundingBox()).width;
  const readable = await width();
  await press(diagram(page), "Fit");
  expect(await width()).toBeLessThan(readable);
});

test("a large product shows the neighbourhood of the run, and a paged, searchable rank table", async ({ page }) => {
  await open(page, { example: "warehouse" });
  await expect(page.getByText(/\d+ nearby of 28,511 states/)).toBeVisible();
  await press(page, "Finish at random");
  await expect(diagram(page).locator(".node.current")).toContainText("rank 0");
  await press(page, "Ranks");
  await expect(page.getByText("1–25 of 28,511")).toBeVisible();
  await press(page, "Next page");
  await expect(page.getByText("26–50 of 28,511")).toBeVisible();
  await page.getByRole("searchbox").fill("rank=30");
  await expect(page.getByRole("group", { name: "Rank table" }).locator("td").first()).toHaveText("30");
  await page.getByRole("searchbox").fill("nowhere");
  await expect(page.getByText("No state matches")).toBeVisible();
});

test("sliders rewrite the text, and the guarantee and the charts follow", async ({ page }) => {
  await open(page);
  await press(page, "Schedule");
  const longest = page.locator(".figures dd").first();
  await expect(page.locator(".figures dd")).toHaveText(["59 steps", "14 steps", "57.26 steps", "2.63 events"]);
  await press(page, "Deadline");
  await page.getByRole("slider", { name: "Deadline" }).fill("20");
  await expect(longest).toHaveText("20 steps");
  await page.getByRole("slider", { name: "Deadline" }).press("ArrowRight");
  await expect(longest).toHaveText("21 steps");
  expect(await text(page)).toContain("permissiveness deadline 21");
  await press(page, "Linear");
  await page.getByRole("slider", { name: "Slope a" }).fill("-1");
  await expect(longest).toHaveText("30 steps");
  expect(await text(page)).toContain("permissiveness linear a=-1 b=30");

  await press(page, "Show a longest run");
  await settled(page);
  const run = (await save(page, "Save: Rank and level", "CSV")).data.toString().trim().split("\n");
  expect([run.length, ...run.slice(0, 3)]).toEqual([32, "Step,Event,Rank,Level", "0,,14,30", "1,go1,13,29"]);
  const lengths = (await save(page, "Save: Length of a random run", "CSV")).data.toString().trim().split("\n").slice(1);
  expect(lengths.reduce((sum, row) => sum + Number(row.split(",")[1]), 0)).toBeCloseTo(1, 9);

  const curve = page.getByRole("region", { name: "Trade-off: run length" });
  await expect(curve.locator(".errors")).toHaveCount(1);
  await page.getByLabel("Sample 1,000 runs too").check();
  await expect(curve.locator(".errors")).toHaveCount(2);
  await curve.getByRole("img").hover();
  await expect(curve.locator(".readout p")).toHaveText([/^Slope a: -1/, /^Mean: [\d.]+ ± /, /^Sampled mean: /]);
  await page.mouse.move(0, 0);
  await curve.getByRole("group", { name: "chart" }).press("ArrowRight");
  await expect(curve.locator(".readout p").first()).toHaveText("Slope a: -2");
});

test("names stay text in the page and in every export", async ({ page }) => {
  const [state, name] = ["<img src=x>&lt;", "=SUM(1)"];
  await open(page, { src: `title <b>Bold</b>\nplant "<i>" {\n initial "${state}"\n "${state}" -> end : "${name}"\n label end : p\n}\ngoal F p\n` });
  await expect(page).toHaveTitle("<b>Bold</b> · Leash");
  await expect(page.locator(".tiles .node").first()).toHaveText(state);
  await expect(events(page)).toHaveCount(1);
  await event(page, name).click();
  await expect(now(page)).toContainText("Step 1");
  await expect(page.locator("#app :is(img, i), .masthead b")).toHaveCount(0);

  const words = (svg) =>
    page.evaluate((svg) => [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map((t) => t.textContent), svg.data.toString());
  const svg = await save(page, "Save the diagram", "SVG");
  expect(svg.name).toBe("b-bold-b-product.svg");
  expect(await words(svg)).toEqual(expect.arrayContaining([name, `${state} · q0`]));
  expect((await save(page, "Save the diagram", "DOT")).data.toString()).toContain('label="<img src=x>&amp;lt; · q0');
  expect(await words(await save(page, "Save: Rank and level", "SVG"))).toEqual(expect.arrayContaining(["Step", "Rank", "Level"]));
  expect((await save(page, "Save: Rank and level", "CSV")).data.toString()).toContain(`1,'${name},0,`);
  for (const menu of ["Save the diagram", "Save: Rank and level"]) {
    const { data } = await save(page, menu, "PNG");
    expect([data.subarray(1, 4).toString(), data.readUInt32BE(16) > 300]).toEqual(["PNG", true]);
  }
});
