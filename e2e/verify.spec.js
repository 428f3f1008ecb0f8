import { readFile } from "node:fs/promises";
import { expect, test } from "./harness.js";
import { open, press, retype } from "./support/playground.js";
import { expectAccessible, openDialog } from "./support/sharing.js";

const checks = (page) => page.getByRole("region", { name: "Checks" });
const properties = (page) => page.getByRole("list", { name: "Properties" }).getByRole("listitem");
const trace = (page) => page.getByRole("navigation", { name: "Counterexample" });
const lit = (page, name) => page.getByRole("figure").filter({ hasText: new RegExp(`^\\s*${name}`) }).locator(".node.current");
const own = (page) => page.getByRole("textbox", { name: "Your supervisor" });

test("a counterexample plays on the diagrams, and follows an edit", async ({ page }) => {
  await open(page, { example: "factory" });
  await expect(checks(page)).toHaveCount(0);
  await press(page, "Verify");
  await expect(properties(page)).toHaveText(["Not controllable", "Blocking", "Safe"]);
  await expect(trace(page).locator(".chip")).toHaveText(["initial", "turn", "turned", "turn", "turned"]);
  await expect(lit(page, "Buffer")).toContainText("one");
  await expect(page.locator(".edge.refused")).toContainText("turned");
  await expectAccessible(page);

  await press(trace(page), "initial");
  await expect(lit(page, "Buffer")).toContainText("empty");
  await expect(page.locator(".edge.refused")).toHaveCount(0);
  await press(checks(page), "Forward");
  await expect(lit(page, "Lathe")).toContainText("busy");
  await press(checks(page), "Replay");
  await expect(page.locator(".edge.refused")).toHaveCount(1);

  await press(page, "Blocking");
  await expect(checks(page)).toContainText("deadlock");
  await retype(page, "uncontrollable turned", "uncontrollable");
  await expect(properties(page).first()).toHaveText("Controllable");
});

test("the classical guards pass, and one's own are checked as they are typed", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, { example: "factory" });
  await press(page, "Verify");
  await press(page, "Classical");
  await expect(properties(page)).toHaveText(["Controllable", "Nonblocking", "Safe", "Maximal"]);
  await press(page.getByRole("region", { name: "Supervisor" }), "Copy");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/on turn \[.*Buffer\.empty/);

  await press(page, "Edit as your own");
  await expect(own(page)).toHaveValue(/on turn/);
  await own(page).fill("spec Mine {\n  on turn [Bufer.empty]\n}");
  await expect(page.getByRole("region", { name: "Supervisor" })).toContainText("Line 2: unknown");
  await own(page).fill("spec Mine {\n  on turn [Buffer.empty & Press.idle & !Order.3]\n}");
  await expect(properties(page)).toHaveText(["Controllable", "Nonblocking", "Safe", "Not maximal"]);
  await expect(trace(page).locator(".chip")).toHaveText(["initial", "turn", "turned", "press", "turn"]);
  await expectAccessible(page);

  await page.locator("#supervisor-file").setInputFiles({ name: "s.fsm", mimeType: "text/plain", buffer: Buffer.from("1\n\nq\t1\t1\noil\tq\tc\to\n") });
  await expect(properties(page).first()).toHaveText("Not controllable");
  await press(page.locator(".notices"), "Undo");
  await expect(own(page)).toHaveValue(/spec Mine/);
});

test("a supervisor that peeks gets two runs that look alike", async ({ page }) => {
  await open(page, { src: "unobservable slip\nplant P {\n initial a\n marked c d\n a -> b : slip\n a -> c : go\n b -> x : go\n b -> d : stop\n a -> d : stop\n}" });
  await press(page, "Verify");
  await expect(page.getByRole("button", { name: "Classical", exact: true })).toHaveCount(0);
  await press(page, "Your own");
  await own(page).fill("spec Mine {\n  on go [P.a]\n}");
  await expect(properties(page).last()).toHaveText("Not observable");
  await expect(trace(page).locator(".unseen")).toHaveText("slip");
  await expect(lit(page, "P")).toContainText("b");
  await press(page.getByRole("navigation", { name: "A run that looks the same" }), "initial");
  await expect(lit(page, "P")).toContainText("a");
});

test("in an embed with no goal, a counterexample walks the map", async ({ page }) => {
  const src = 'map M {\n "S.."\n "..L"\n}\nplant Robot in M {\n initial S\n move right : east\n move down : south\n forbidden L\n}';
  await page.goto(`./?embed=play#src=${encodeURIComponent(src)}`);
  await press(page, "Verify");
  await expect(trace(page).locator(".chip")).toHaveText(["initial", "east", "east", "south"]);
  const world = page.locator("leash-world");
  await expect(world).toContainText("the counterexample");
  // The token glides to its cell, and is measured once it is there.
  await expect(world.getByRole("img", { name: "Robot at 2 1" })).toBeVisible();
  await expect.poll(() => world.evaluate((element) => element.shadowRoot.getAnimations().length)).toBe(0);
  const end = await world.getByRole("img", { name: /^Robot/ }).boundingBox();
  await press(trace(page), "initial");
  await expect.poll(async () => (await world.getByRole("img", { name: /^Robot/ }).boundingBox()).x).toBeLessThan(end.x - 20);
});

test("Export has the guards", async ({ page }) => {
  await open(page, { example: "factory" });
  const dialog = await openDialog(page, "Export");
  await dialog.getByRole("radio", { name: /as guards/ }).check();
  const [download] = await Promise.all([page.waitForEvent("download"), press(dialog, "Download")]);
  expect(download.suggestedFilename()).toBe("small-factory-guards.leash");
  expect(await readFile(await download.path(), "utf8")).toContain("spec Supervisor {\n  on turn [");
});
