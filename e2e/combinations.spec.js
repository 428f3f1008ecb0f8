// A few scenarios that mix all the features, in each place where a model can be. Package internal/crossing has every mix.
import { expect, test } from "./harness.js";
import { now, open, press, settled, text, verdict } from "./support/playground.js";
import { door, openDialog } from "./support/sharing.js";

const story = (title, start, arm, rest) => `title ${title}
uncontrollable finish
var load : 0..2
map Floor {
  "H.SP"
  "H.##"
  zone H : home
  zone S : shelf
  zone P : pit
}
plant Robot in Floor {
  initial ${start}
  marked home
  move right : east
  move left : west
  move up : north
  on pick [Robot.shelf]
  on drop [Robot.home]
}
plant Arm {
  initial idle
  marked idle
  idle -> busy : pick
  busy -> full : finish / load := load + 1
  full -> idle : drop / load := load - 1
  ${arm}
}
${rest}
`;
const unsure = (title, goal) => story(title, "home", "busy -> slow : slip\n  slow -> full : finish / load := 1", `unobservable slip\nforbidden Robot.pit\n${goal}`);
// Idle lamps make too many states for the explicit engine.
const lamps = "for i in 1..30 {\n  plant Lamp{i} {\n    initial off\n    off -> lit : light{i}\n  }\n}\n";
const endless = "goal G !Robot.pit\ngoal G F load == 1\ngoal G(Arm.full -> F Robot.home)";

const mixes = [
  {
    src: unsure("Unsure", "goal F load == 1"),
    says: "within 5 observed events",
    views: ["Play", "Schedule", "Verify"],
    diagrams: ["World", "Overview", "Plant", "Goal", "Product", "Observer", "Ranks"],
    exports: ["Model", "Picture", "Controller", "for the marked states", "Goal automaton", "Ranks"],
  },
  {
    src: unsure("Unsure, with no goal", ""),
    says: "No goal yet",
    views: ["Play", "Verify"],
    diagrams: ["World", "Overview", "Supervisor"],
    exports: ["Model", "Picture", "for the marked states"],
  },
  {
    src: story("Endless, on diagrams", "0 0", "", lamps + endless),
    says: "It can keep this up for ever",
    views: ["Play", "Schedule", "Verify"],
    diagrams: ["World", "Overview", "Plant", "Goal", "Product", "Ranks"],
    exports: ["Model", "Picture", "Controller", "for the marked states", "as guards", "Ranks"],
    refusals: { "for the marked states": "export it as guards", Ranks: "needs every state" },
  },
];

const buttons = (page, role, name) => page.getByRole(role, { name, exact: true }).getByRole("button");
const firstMove = (page) => page.getByRole("group", { name: "Events" }).locator("button:not([aria-disabled=true])").first();

async function expectCalm(page) {
  await settled(page);
  await expect(page.locator(".results :is(.note.problem, leash-diagram[state=error])")).toHaveCount(0);
}

async function visitAll(page, all, names) {
  await expect(all).toHaveText(names);
  for (const name of names.toReversed()) {
    await all.getByText(name, { exact: true }).click();
    await expectCalm(page);
  }
}

async function exportAll(page, { exports, refusals = {} }) {
  const dialog = await openDialog(page, "Export");
  await expect(dialog.locator(".subjects strong")).toContainText(exports);
  await expect(dialog.getByRole("radio")).toHaveCount(exports.length);
  for (const [i, subject] of exports.entries()) {
    await dialog.getByRole("radio").nth(i).check();
    if (refusals[subject]) {
      await expect(dialog.getByRole("status")).toContainText(refusals[subject]);
      continue;
    }
    for (const format of await buttons(dialog, "group", "Format").all()) {
      await format.click();
      const ending = (await format.textContent()).slice(1);
      await expect(dialog.locator(".actions .muted")).toHaveText(new RegExp(`\\.(${ending}|zip), `));
    }
  }
  await page.keyboard.press("Escape");
}

for (const mix of mixes) {
  const title = /title (.*)/.exec(mix.src)[1];
  test(`${title}: every view and export, a link, the library and an embed`, async ({ page }) => {
    await open(page, { src: mix.src });
    await expect(verdict(page)).toContainText(mix.says);
    await firstMove(page).click();
    await expect(page.getByRole("button", { name: "Back", exact: true })).toBeEnabled();
    await firstMove(page).click();
    await expect(now(page)).toContainText(/Step [12]/);
    await visitAll(page, buttons(page, "group", "Diagram"), mix.diagrams);
    await visitAll(page, buttons(page, "navigation", "Views"), mix.views);
    await exportAll(page, mix);

    const place = await now(page).textContent();
    const link = new URL(await (await openDialog(page, "Share")).getByRole("textbox").first().inputValue());
    await page.keyboard.press("Escape");
    // An edit puts it in the library.
    await page.getByRole("textbox", { name: "Scenario text" }).press("ControlOrMeta+End");
    await page.keyboard.insertText("# mine");
    await open(page, { src: door() });
    await (await openDialog(page, "Library")).getByText(title, { exact: true }).click();
    await expect.poll(() => text(page)).toBe(`${mix.src}# mine`);
    await expect(now(page)).toHaveText(place);

    link.search = "?embed=play";
    await page.goto(link.href);
    await expect(now(page)).toHaveText(place);
    await expect(page.locator("leash-world").getByRole("img", { name: /^Robot/ }).first()).toBeVisible();
    await press(page, "Verify");
    await expect(page.getByRole("list", { name: "Properties" }).getByRole("listitem")).toHaveCount(3);
    await expectCalm(page);
  });
}

test("leash.js answers for the same mixes, and refuses by name what they lack", async ({ page }) => {
  await page.goto("./THIRD-PARTY-NOTICES.txt");
  const texts = [...mixes.map((mix) => mix.src), unsure("Unsure for ever", endless)];
  const [hidden, goalless, onDiagrams, both] = await page.evaluate(async (texts) => {
    const leash = await import("./leash.js");
    const attempt = (promise) => promise.catch((error) => error.message);
    const all = [];
    for (const text of texts) {
      all.push({
        solve: await attempt(leash.solve(text)),
        run: await attempt(leash.run(text)),
        enabled: await attempt(leash.supervisor(text).then((s) => s.current().enabled)),
        analyze: await attempt(leash.analyze(text)),
        supcon: await attempt(leash.supcon(text, { marked: true })),
        verify: await attempt(leash.verify(text)),
      });
    }
    return all;
  }, texts);
  const unsafe = { safe: { holds: false, trace: ["east", "east", "east"] } };
  expect(hidden).toMatchObject({ solve: { rank: 5 }, enabled: expect.arrayContaining(["east"]), verify: unsafe });
  expect(hidden.run.events.length).toBeLessThanOrEqual(hidden.analyze.steps.max);
  expect(goalless).toMatchObject({ solve: expect.stringContaining("no goal"), supcon: hidden.supcon, verify: unsafe });
  expect(onDiagrams).toMatchObject({ solve: { engine: "symbolic", ongoing: "duties" }, analyze: expect.stringContaining("needs every state") });
  expect(onDiagrams.run.events).toContain("pick");
  expect(both).toMatchObject({ solve: expect.stringContaining("the rule G !Robot.pit is not supported"), supcon: hidden.supcon });
});
