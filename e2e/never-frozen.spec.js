import { expect, test } from "./harness.js";
import { event, now, open, press, retype, text, verdict } from "./support/playground.js";

// Three dials of 400 places on one shaft have 64 million states, so solving can only end at a limit.
function dials(places) {
  const dial = (name) => `plant ${name} {\n initial 0\n${Array.from({ length: places }, (_, i) => ` ${i} -> ${(i + 1) % places} : turn${name}\n`).join("")}}\n`;
  return `${["A", "B", "C"].map(dial).join("")}plant Shaft {\n initial s\n s -> s : turnA turnB turnC\n}\ngoal F A.1\n`;
}

// A hidden event leaves the page only the explicit engine.
const slipping = "unobservable slip\nplant Clutch {\n initial on\n on -> off : slip\n}\n";

const solverThread = (page) => page.workers().findLast((worker) => worker.url().includes("solver-thread"));
const crash = (page) => solverThread(page).evaluate(() => void setTimeout(() => reportError(new RangeError("out of memory"))));

test("the page asks before two million states; long work shows progress, and stops when told or edited", async ({ page }) => {
  test.slow();
  await page.goto(`./#src=${encodeURIComponent(dials(400) + slipping)}`);
  await expect(verdict(page)).toContainText("more than 2,000,000 states", { timeout: 120_000 });
  const progress = page.getByRole("group", { name: "Progress" });
  await press(page, "Solve anyway");
  await expect(progress).toContainText(/Solving: \w+, [\d,]+ states/);
  await press(progress, "Cancel");
  await expect(verdict(page)).toContainText("Solving was cancelled");
  await expect(progress).toBeHidden();

  await press(page, "Export");
  await page.getByRole("radio", { name: "Classical supervisor for the marked states" }).check();
  await press(page, "Download");
  await expect(progress).toContainText(/Exporting: \w+, [\d,]+ states/);
  await press(page, "Cancel");
  await expect(progress).toBeHidden();
  await expect(page.getByRole("button", { name: "Download" })).toBeFocused();
  await page.keyboard.press("Escape");

  await press(page, "Solve again");
  await expect(progress).toContainText("states");
  await page.getByRole("textbox", { name: "Scenario text" }).press("ControlOrMeta+a");
  await page.keyboard.insertText(dials(2));
  await expect(verdict(page)).toHaveText("A supervisor exists. It can force the goal within 1 step.");
  await expect(progress).toBeHidden();
});

test("a solve that never finished is not tried again until the user asks", async ({ page }) => {
  await page.goto(`./#src=${encodeURIComponent(dials(70) + slipping)}`);
  await page.waitForFunction(() => localStorage.getItem("leash-unfinished"));
  await page.reload();
  await expect(verdict(page)).toContainText("did not finish last time");
  await press(page, "Solve again");
  await expect(verdict(page)).toContainText("A supervisor exists", { timeout: 60_000 });
  await page.waitForFunction(() => !localStorage.getItem("leash-unfinished"));
});

test("a solver that dies is reported and replaced, and the text and the run are kept", async ({ page, guard }) => {
  guard.allow(/out of memory/);
  await open(page, { example: "first-lesson" });
  await event(page, "wait").click();
  await expect(now(page)).toContainText("Step 1");
  const before = await text(page);
  await crash(page);
  await expect(page.getByRole("log", { name: "Notices" })).toContainText(/The solver stopped: .*out of memory/);
  await event(page, "switch_on").click();
  await expect(now(page)).toContainText("Step 2");
  expect(await text(page)).toBe(before);

  await solverThread(page).evaluate(() => void (globalThis.postMessage = () => reportError(new RangeError("out of memory"))));
  await retype(page, "deadline 4", "deadline 5");
  await expect(verdict(page)).toContainText(/Stale\s+The solver stopped/);
  await press(page, "Solve again");
  await expect(now(page)).toHaveText(/Step 2\s+Rank 1\s+Level 3/);
});

test("there is something to read while the module loads, and a reason if it cannot", async ({ page }) => {
  let refuse;
  const told = new Promise((resolve) => (refuse = resolve));
  await page.route("**/leash-*.wasm", (route) => told.then(() => route.fulfill({ status: 503 })));
  await page.goto("./", { waitUntil: "commit" });
  await expect(page.getByText("the steps still needed to force the goal")).toBeVisible();
  refuse();
  await expect(page.getByRole("alert")).toContainText("Leash could not start: the server answered 503");
});
