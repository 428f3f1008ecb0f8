import { expect, test } from "./harness.js";
import { diagram, event, now, open, press, retype, settled, text, verdict } from "./support/playground.js";
import { expectAccessible, openDialog } from "./support/sharing.js";

const line = `const N = 2 # machines
const Twice = 2 * N
var parts : 0..N
uncontrollable finish{1..N}
for i in 1..N {
  plant M{i} {
    initial idle
    idle -> busy : start{i} [parts < N]
    busy -> idle : finish{i}
    on inspect [parts > 0]
  }
}
spec Buffer {
  on finish{1..N} / parts := parts + 1
}
goal F(parts == N)
`;
const variables = (view) => view.getByRole("list", { name: "Variables" });

test("a stepper rewrites its constant and solves again, and each step is one Undo", async ({ page }) => {
  await open(page, { src: line });
  const field = page.getByRole("spinbutton", { name: "N", exact: true });
  await press(page, "Increase N");
  await expect.poll(() => text(page)).toContain("N = 3 #");
  await press(page, "Increase N");
  await expect(verdict(page)).toContainText("within 8 steps");
  expect(await text(page)).toBe(line.replace("N = 2", "N = 4"));
  await expect(page.getByTitle("Worked out on line 2")).toHaveText("8");
  await press(page, "Undo");
  await expect(field).toHaveValue("3");
  await expect(verdict(page)).toContainText("within 6 steps");

  await field.fill("1.5");
  await field.press("Enter");
  await expect(page.getByRole("log", { name: "Notices" })).toContainText("N must be a whole number");
  await expect(field).toHaveValue("3");
  // A value that breaks the text can be stepped away from.
  await field.fill("-1");
  await field.press("Enter");
  await expect(verdict(page)).toContainText("Stale");
  await page.getByRole("button", { name: "Increase N" }).dblclick();
  await expect(verdict(page)).toHaveText("A supervisor exists. It can force the goal within 2 steps.");
  await expectAccessible(page);
});

test("Play shows the variables and their changes, diagrams their guards, and a link all of it", async ({ page }) => {
  await open(page, { src: line });
  await expect(variables(page)).toHaveText("parts = 0");
  await event(page, "start1").click();
  await expect(event(page, "finish1")).toContainText("parts: 0 → 1");
  await event(page, "finish1").click();
  await expect(variables(page)).toHaveText("parts = 1");
  await expect(page.getByRole("list", { name: "Lines of Buffer" })).toHaveText("on finish1, finish2 / parts := parts + 1");

  await page.getByRole("combobox", { name: "Component" }).selectOption("M2");
  await expect(diagram(page).locator(".edge[id^=e]:has(text)")).toHaveText([/start2\s+\[parts < N\]/, "finish2"]);
  await expect(diagram(page).getByText("inspect")).toHaveText(["on inspect [parts > 0]"]);

  const link = await (await openDialog(page, "Share")).getByRole("textbox", { name: "Link" }).inputValue();
  await page.goto("about:blank");
  await page.goto(link);
  await expect(now(page)).toContainText("Step 2");
  await expect(variables(page)).toHaveText("parts = 1");

  await retype(page, "[parts < N]", "[prats{i} < N]");
  await expect(page.getByRole("list", { name: "Problems" }).getByRole("listitem")).toHaveText([/line 8: .*with i = 1/]);
  await expect(page.locator(".cm-lintRange-error")).toHaveText("prats{i}");
});

test("a component in a map shows its moves, and not its cells", async ({ page }) => {
  const rows = `"${".".repeat(60)}"\n`.repeat(60);
  await open(page, { src: `map Floor {\n${rows}}\nplant R in Floor {\ninitial 0 0\nmove right : east\nmove down left : slide\n}\ngoal F(R.x == 3)\n` });
  await page.getByRole("button", { name: "Overview" }).click();
  await expect(page.locator(".tiles figcaption")).toContainText("at 0, 0 in a map of 3,600 cells");
  await expect(page.getByRole("list", { name: "Lines of R" }).getByRole("listitem")).toHaveText(["move right : east", "move down left : slide"]);
  await expect(page.locator(".tiles .node")).toHaveCount(0);
});

test("an embed sets constants, and has steppers only where the text can change", async ({ page, serve, baseURL }) => {
  const element = (attributes) => `<leash-playground src="line.leash" ${attributes}></leash-playground>`;
  const html = `<script src="${baseURL}embed.js"></script>${element('mode="edit" set="N = 3"')}`;
  await page.goto((await serve({ root: null, files: { "index.html": html, "line.leash": line } })).url);
  const embed = page.frameLocator("iframe");
  const change = (name, value) => page.locator("leash-playground").evaluate((e, pair) => e.setAttribute(...pair), [name, value]);
  await expect(verdict(embed)).toContainText("within 6 steps");
  await press(embed, "Decrease N");
  await expect(verdict(embed)).toContainText("within 4 steps");
  await change("mode", "play");
  await expect(verdict(embed)).toContainText("within 6 steps");
  await expect(embed.getByRole("group", { name: "Constants" })).toHaveCount(0);
  await change("mode", "exercise");
  await expect(embed.getByRole("region", { name: "Exercise" }).getByRole("list", { name: "Variables" })).toHaveText("parts = 0");
  await change("set", "n=3");
  await expect(embed.getByRole("alert")).toContainText("no such const line");
});

test("on a phone, the steppers and the variables leave the events on the first screen", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 700 });
  await open(page, { src: line });
  await settled(page);
  await expect(page.getByRole("group", { name: "Constants" })).toBeInViewport({ ratio: 1 });
  await expect(event(page, "start2")).toBeInViewport({ ratio: 1 });
});

test("the builder makes goals of a variable's values", async ({ page }) => {
  await open(page, { src: "var n : 0..3\nplant Counter {\n  on up / n := n + 1\n  on skip / n := n + 2\n}\n" });
  await press(page, "Add a goal");
  const builder = page.getByRole("dialog", { name: "Add a goal" });
  await press(builder, "Avoid until");
  await builder.getByRole("combobox", { name: "Avoid" }).selectOption("n == 1");
  await builder.getByRole("combobox", { name: "Until reaching" }).selectOption("n == 3");
  await expect(builder.getByRole("status")).toContainText("goal !(n == 1) U (n == 3)");
  await press(builder, "Add");
  await expect(verdict(page)).toContainText("within 2 steps");
});
