import { expect, test } from "./harness.js";
import { diagram, events, now, open, press, settled } from "./support/playground.js";

const inside = (inner, outer) =>
  inner.x >= outer.x - 1 && inner.y >= outer.y - 1 && inner.x + inner.width <= outer.x + outer.width + 1 && inner.y + inner.height <= outer.y + outer.height + 1;

test.describe("on a phone", () => {
  const screen = { x: 0, y: 0, width: 390, height: 700 };
  test.use({ viewport: screen, hasTouch: true });

  for (const query of ["", "?embed=play", "?embed=edit", "?embed=exercise"]) {
    test(`the whole pictures and the events share the first screen ${query}`, async ({ page }) => {
      await page.goto(`./${query}#example=surveillance`);
      await expect(diagram(page).locator(".node.current")).toBeVisible();
      await expect(page.locator(".tiles leash-diagram[state=ready] .node.current")).toHaveCount(2);
      for (const figure of await page.locator(".figure").all()) {
        const frame = await figure.locator("leash-diagram").boundingBox();
        const caption = await figure.locator("figcaption").boundingBox();
        expect(inside(frame, screen)).toBe(true);
        expect(inside(await figure.locator(".node.current").boundingBox(), frame)).toBe(true);
        expect(caption.y + caption.height).toBeLessThanOrEqual(frame.y + 1);
      }
      for (const tile of await page.locator(".tiles leash-diagram").all()) {
        expect(inside(await tile.locator(".frame > svg").boundingBox(), await tile.boundingBox())).toBe(true);
      }
      await expect(page.locator(".event").first()).toBeInViewport({ ratio: 1 });
    });
  }
});

test("a name fits its state in any script", async ({ page }) => {
  const names = ["waiting_for_the_operator_to_confirm_the_order", "待機", "材料の到着を待っている状態", "Ожидание_ЖЩШЮ", "WW", "ﷺﷺﷺ"];
  const steps = names.map((name, i) => `"${name}" -> "${names[i + 1] ?? "end"}" : go\n`).join("");
  await open(page, { src: `plant P {\ninitial ${names[0]}\n${steps}}\ngoal F P.end\n` });
  await page.getByRole("combobox", { name: "Component" }).selectOption("P");
  await expect(diagram(page).locator(".node")).toHaveCount(7);
  const spare = await diagram(page)
    .locator(".node")
    .evaluateAll((nodes) => nodes.map((node) => node.querySelector("ellipse, path").getBBox().width - node.querySelector("text").getBBox().width));
  expect(Math.min(...spare)).toBeGreaterThan(0);
});

for (const view of ["Overview", "Product"]) {
  test(`a neighbourhood keeps its layout as the run moves: ${view}`, async ({ page }) => {
    const ring = (name) => `plant ${name} {\ninitial 0\n${Array.from({ length: 9 }, (_, i) => `${i} -> ${i + 1} : up${name}\n`).join("")}}\n`;
    await open(page, { src: `${["A", "B", "C"].map(ring).join("")}goal F(A.9 & B.9 & C.9)\n` });
    await press(page.getByRole("group", { name: "Diagram", exact: true }), view);
    const places = async () => {
      await settled(page);
      await expect(diagram(page).locator(".node.current")).toHaveCount(1);
      const list = await diagram(page)
        .locator(".node")
        .evaluateAll((nodes) => nodes.map((node) => [node.id, node.getBBox()]).map(([id, box]) => [id, [box.x + box.width / 2, box.y + box.height / 2]]));
      return new Map(list);
    };
    let before = await places();
    let newPictures = 0;
    for (let step = 1; step <= 7; step++) {
      await events(page).nth(step % 3).click();
      await expect(now(page)).toContainText(`Step ${step}`);
      const after = await places();
      const kept = [...after.keys()].filter((id) => before.has(id));
      if (kept.length < after.size) newPictures++;
      for (const axis of [0, 1]) {
        const shifts = kept.map((id) => after.get(id)[axis] - before.get(id)[axis]);
        expect(Math.max(...shifts) - Math.min(...shifts)).toBeLessThan(2);
      }
      expect(kept.length).toBeGreaterThan(1);
      before = after;
    }
    expect(newPictures).toBeGreaterThan(1);
  });
}
