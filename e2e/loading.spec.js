import { readFile } from "node:fs/promises";
import { expect, test } from "./harness.js";
import { expectAccessible } from "./support/sharing.js";
import { firstScreen } from "./support/solved.js";

const ranks = (nodes) => nodes.locator(".node text").allTextContents();

test("a first visit shows the first example's text and picture while the module loads", async ({ page }) => {
  const held = [];
  await page.route("**/leash-*.wasm", (route) => held.push(route));
  await page.goto("./");
  const text = page.getByRole("group", { name: "The first example's text" });
  await expect(text).toBeVisible();
  expect(await text.textContent()).toBe(await readFile("examples/surveillance.leash", "utf8"));
  const picture = page.getByRole("img", { name: "The states of the first example" });
  await expect(picture.locator(".node").first()).toBeInViewport();
  const early = await ranks(picture);
  await expectAccessible(page);

  await held[0].continue();
  await firstScreen(page);
  expect(early).toEqual(await ranks(page.locator(".figure.main")));
  await expect(text).toHaveCount(0);
});

test("a link or an embed does not show another model while it loads", async ({ page }) => {
  await page.route("**/leash-*.wasm", () => {});
  for (const address of ["./#example=factory", "./?embed=play"]) {
    await page.goto(address);
    await expect(page.getByText("Loading the solver")).toBeVisible();
    await expect(page.locator(".loading pre")).toBeHidden();
    await expect(page.locator(".loading figure")).toBeHidden();
  }
});
