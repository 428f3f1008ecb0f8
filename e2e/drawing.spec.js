import { readFileSync } from "node:fs";
import { expect, repoDir, test } from "./harness.js";
import { Sheet } from "./support/drawing.js";
import { event, now, open, press, retype, text, verdict } from "./support/playground.js";
import { expectAccessible, expectText, linkData, textOf, write } from "./support/sharing.js";

const lathe = `# Keep this.
uncontrollable finish
plant Lathe {
  initial idle
  idle -> busy : start  # and this
  busy -> idle : finish
}
plant Lamp {
  initial off
  off -> lit : glow [Lathe.busy]
}
goal F(Lathe.busy | Lamp.lit)
`;

/** Opens the drawing of a text's first component. */
async function draw(page, src = lathe) {
  await open(page, { src });
  return enter(page);
}

async function enter(view) {
  await view.getByRole("combobox", { name: "Component" }).selectOption({ index: 1 });
  await press(view, "Draw");
  const sheet = new Sheet(view);
  await sheet.settled();
  return sheet;
}

const expectIn = (page, part) => expect.poll(() => text(page)).toContain(part);

test("a newcomer draws the two-machine factory from New, typing only names, and solves it", async ({ page }) => {
  await open(page);
  await expect(page.getByRole("button", { name: "Draw" })).toHaveCount(0);
  await press(page, "New");
  const sheet = new Sheet(page);
  const pair = async (first, second, there, back) => {
    await sheet.addState(first, { x: 250, y: 250 });
    await sheet.addState(second, { x: 500, y: 254 });
    await sheet.connect(first, second, there);
    await sheet.connect(second, first, back);
  };
  await sheet.fill("Component", "Lathe");
  await pair("idle", "busy", "turn", "turned");
  await sheet.toggle("Uncontrollable");
  await sheet.addComponent("plant", "Press");
  await pair("idle", "busy", "press", "pressed");
  await sheet.toggle("Uncontrollable");
  await sheet.addComponent("spec", "Buffer");
  await pair("empty", "full", "turned", "press");

  await press(page, "Add a goal");
  const dialog = page.getByRole("dialog", { name: "Add a goal" });
  await press(dialog, "Visit in order");
  await dialog.getByRole("combobox").first().selectOption("Press.busy");
  await dialog.getByRole("combobox").last().selectOption("Buffer.full");
  await press(dialog, "Add");
  await expect(verdict(page)).toHaveText("A supervisor exists. It can force the goal within 6 steps.");

  // The tutorial shows this text.
  const [, shown] = readFileSync(`${repoDir}docs/tutorial.md`, "utf8").match(/```leash file=factory.leash\n(.*?)```/s);
  expect((await text(page)).replace(/^ +at .*\n/gm, "")).toBe(shown);

  await press(page, "Done");
  for (const [step, name] of ["turn", "turned"].entries()) {
    await event(page, name).click();
    await expect(now(page)).toContainText(`Step ${step + 1}`);
  }
  await expect(event(page, "turn")).toContainText("Off");
  await expect(page.getByRole("button", { name: "Draw" })).toBeVisible();
});

test("each gesture is one Undo, and moves nothing else", async ({ page }) => {
  const sheet = await draw(page);
  const home = await sheet.locate("idle");
  const busy = await sheet.locate("busy");
  const texts = [lathe];
  const made = async (part) => {
    await expect.poll(() => text(page)).toMatch(part);
    texts.push(await text(page));
    expect(await sheet.locate("idle")).toEqual(home);
  };

  await sheet.state("busy").locator(".name").dblclick();
  await sheet.name("cutting");
  await made(/glow \[Lathe.cutting\].*goal F\(Lathe.cutting \|/s);
  expect(await sheet.locate("cutting")).toEqual({ x: expect.closeTo(busy.x, 1), y: busy.y });
  await sheet.drag("cutting", { x: 600, y: 420 });
  await made(/at idle : \d+ \d+\n {2}at cutting : \d+ \d+\n/);
  await sheet.toggle("Marked");
  await made("marked cutting");
  await sheet.fill("Labels", "hot loud");
  await made("label cutting : hot loud");

  // From the knob to an empty spot: a state, and then a transition to it.
  await sheet.drag(await sheet.knob("cutting"), { x: 300, y: 450 });
  await sheet.name("down");
  await made("states down");
  await sheet.name("fail");
  await made("cutting -> down : fail");
  await sheet.toggle("Uncontrollable");
  await made("uncontrollable finish fail");
  await sheet.fill("Guard", "Lamp.lit");
  await made("fail [Lamp.lit]");
  await sheet.button("Rename everywhere").click();
  await sheet.name("break");
  await made(/finish break\n.*down : break \[/s);
  await sheet.select("down");
  await sheet.toggle("Forbidden");
  await made("forbidden down");
  await sheet.toggle("Initial");
  await made("initial down");
  await sheet.drag(await sheet.knob("down"), { x: 200, y: 400 }, "down");
  await sheet.name("rust");
  await made("down -> down : rust");
  await sheet.connect("idle", "idle", "oil");
  await made("idle -> idle : oil");
  await sheet.event("oil").dblclick();
  await sheet.name("glow");
  await made("idle -> idle : glow");
  await sheet.event("start").click();
  await sheet.button("Delete the transition").click();
  await made(/^ {2}# and this$/m);
  await sheet.select("down");
  await sheet.button("Delete the state").click();
  await made(/^(?!.*(down|break))/s);
  await expect(verdict(page)).toContainText("no initial state");

  const last = texts.pop();
  for (const before of texts.toReversed()) {
    await page.keyboard.press("ControlOrMeta+z");
    await expectText(page, before);
  }
  await expect.poll(() => sheet.locate("busy")).toEqual(busy);
  for (let i = 0; i < texts.length; i++) await sheet.button("Redo the last change").click();
  await expectText(page, last);
});

test("the keys alone draw a component, however fast they come", async ({ page }) => {
  await open(page);
  await page.getByRole("button", { name: "New" }).press("Enter");
  const sheet = new Sheet(page);
  await sheet.settled();
  await page.keyboard.type("sshut\nmsopen\nlairy\nt");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type("\nslam\nugairy\npft");
  await page.keyboard.type("sgone\nvanish\n");
  await expect(sheet.root.locator(".spoken")).toHaveText("vanish, from open to gone");
  await sheet.settled();
  const shut = await sheet.locate("shut");
  await page.keyboard.press("Escape");
  for (const key of ["ArrowRight", "Shift+ArrowDown", "Shift+ArrowDown"]) await page.keyboard.press(key);
  await sheet.settled();
  expect((await sheet.locate("shut")).y).toBeCloseTo(shut.y + 64, 0);
  expect((await text(page)).replace(/^ +at .*\n/gm, "")).toBe(`title New model
uncontrollable slam

plant Machine {
  initial shut
  open -> shut : slam [airy]
  open -> gone : vanish
  marked shut
  forbidden open
  label open : airy
}
`);
  await page.keyboard.press("Delete");
  await expect.poll(() => text(page)).not.toContain("shut");
});

test("selecting in the text or in the drawing shows it in the other", async ({ page }) => {
  const sheet = await draw(page);
  const marks = page.locator("leash-editor .drawn");
  await sheet.select("busy");
  await expect(marks).toHaveText(["busy", "busy"]);
  await sheet.event("finish").click();
  await expect.poll(async () => (await marks.allTextContents()).join("")).toBe("busy -> idle : finish");

  await page.locator(".cm-line").getByText("glow").click();
  await expect(sheet.frame).toHaveAccessibleName("Drawing of Lamp");
  await expect(sheet.event("glow [Lathe.busy]")).toHaveClass(/selected/);
  const lit = await sheet.locate("lit");
  await retype(page, "lit", "dim");
  await expect(sheet.state("dim")).toHaveClass(/selected/);
  expect((await sheet.locate("dim")).x).toBeCloseTo(lit.x, 1);

  // Undo goes to the component that it changes.
  await sheet.button("Lathe").click();
  await sheet.settled();
  await sheet.button("Undo the last change").click();
  await expect(sheet.state("lit")).toBeVisible();
  await expectAccessible(page);

  await press(page, "Done");
  await expect(marks).toHaveCount(0);
  await enter(page);
  await expect(sheet.frame).toHaveAccessibleName("Drawing of Lathe");
});

test("a component is made a spec, given events to block, and deleted", async ({ page }) => {
  const sheet = await draw(page);
  await sheet.addComponent("plant", "Safety rule");
  await sheet.toggle("Spec");
  await sheet.fill("Also blocks", "start");
  await expectIn(page, 'spec "Safety rule" {\n  events start\n}');
  await expect(verdict(page)).toContainText("No supervisor exists");
  await sheet.button("Delete the component").click();
  await expectText(page, lathe);
  await expect(sheet.frame).toHaveAccessibleName("Drawing of Lamp");
});

test("a refused name or guard says why, and what was typed stays", async ({ page }) => {
  const sheet = await draw(page);
  await sheet.addState("idle");
  await expect(sheet.root.getByText("There is a state of that name already.")).toBeVisible();
  await page.keyboard.press("Escape");
  await sheet.event("start").click();
  await sheet.fill("Guard", "Lamp.lit &");
  await expect(sheet.refusal).toContainText("in the guard");
  await expect(sheet.field("Guard")).toHaveValue("Lamp.lit &");
  await sheet.select("busy");
  await sheet.fill("State", "idle");
  await expect(sheet.refusal).toContainText("has a state idle already");
  await expect(sheet.state("busy")).toHaveClass(/selected/);
  expect(await text(page)).toBe(lathe);

  await sheet.fill("State", '<b>"x"</b>');
  await expect(sheet.root.locator(".state.selected")).toHaveText('<b>"x"</b>');
  await expect(verdict(page)).toContainText("within 1 step");
});

test("a half-made model draws at once, and a loop's component leads to the loop", async ({ page }) => {
  await open(page, { src: "plant Door {\n  shut -> open : push\n}\n" });
  const sheet = new Sheet(page);
  await expect(sheet.root.getByText("No state is initial yet")).toBeVisible();
  await expect(page.getByRole("button", { name: "Done" })).toHaveCount(0);
  await sheet.select("shut");
  await sheet.toggle("Initial");
  await expect(verdict(page)).toContainText("No goal yet");

  const looped = "const N = 2\nfor i in 1..N {\n  plant M{i} {\n    initial a\n    a -> b : go{i}\n  }\n}\n";
  await write(page, looped);
  await sheet.button("M2").click();
  await expect(sheet.root.getByText("M2 is made by the loop on line 2")).toBeVisible();
  await expect(sheet.event("go2")).toBeVisible();
  await sheet.drag("a", "b");
  await page.keyboard.press("s");
  await expect(sheet.prompt).toBeHidden();
  await sheet.button("Go to line 2").click();
  await expect(page.locator(".cm-focused .cm-activeLine")).toHaveText("for i in 1..N {");
  expect(await text(page)).toBe(looped);
});

for (const [file, first, second, apart] of [["lamp.jff", "q0", "q1", 90], ["cart.wmod", "still", "moving", 144]]) {
  test(`the states of ${file} stand where its author put them`, async ({ page }) => {
    await open(page);
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Open")]);
    await chooser.setFiles(`${repoDir}engine/internal/format/testdata/${file}`);
    await press(page.getByRole("dialog"), "Open");
    await expectIn(page, `at ${first} :`);
    const sheet = await enter(page);
    const scale = await sheet.frame.locator("svg > g").evaluate((group) => group.getCTM().a);
    const [a, b] = [await sheet.locate(first), await sheet.locate(second)];
    expect([(b.x - a.x) / scale, b.y - a.y]).toEqual([expect.closeTo(apart, 0), expect.closeTo(0, 0)]);
  });
}

test("an editable embed draws, and one for playing does not", async ({ page, serve, site }) => {
  const frames = ["edit", "play"].map((mode) => `<iframe id="${mode}" width="900" height="900" src="${site.url}?embed=${mode}#s=${linkData(lathe)}"></iframe>`);
  await page.goto((await serve({ files: { "index.html": frames.join("") } })).url);
  const embed = page.frameLocator("#edit");
  const sheet = await enter(embed);
  await sheet.connect("busy", "idle", "abort");
  await expect.poll(() => textOf(embed)).toContain("busy -> idle : abort");
  const top = () => sheet.frame.evaluate((frame) => frame.getBoundingClientRect().top + scrollY);
  const before = await top();
  await sheet.fill("Guard", "unknown");
  await expect(embed.getByRole("list", { name: "Problems" })).toBeVisible();
  expect(await top()).toBe(before);
  await sheet.button("Undo the last change").click();
  await sheet.button("Undo the last change").click();
  await expectText(embed, lathe);

  const player = page.frameLocator("#play");
  await player.getByRole("combobox", { name: "Component" }).selectOption("Lamp");
  await expect(player.locator(".figure.main figcaption")).toContainText("Lamp");
  await expect(player.getByRole("button", { name: "Draw" })).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true, colorScheme: "dark" });

  test("fingers add, join, move and pinch", async ({ page }) => {
    const sheet = await draw(page);
    const browser = await page.context().newCDPSession(page);
    // Each touch has its own time, so that a slow machine does not pull a double tap apart.
    let timestamp = Date.now() / 1000;
    const touch = (type, touchPoints) => browser.send("Input.dispatchTouchEvent", { type, touchPoints, timestamp: (timestamp += 0.05) });
    const swipe = async (...frames) => {
      for (const [i, points] of frames.entries()) await touch(i === 0 ? "touchStart" : "touchMove", points.map((point, id) => ({ ...point, id })));
      await touch("touchEnd", []);
    };
    const spot = await sheet.locate({ x: 190, y: 290 });
    await swipe([spot]);
    await swipe([spot]);
    await sheet.name("down");
    await expectIn(page, "at down :");

    await swipe([await sheet.locate("busy")], [{ ...spot, y: spot.y - 40 }], [spot]);
    await sheet.root.locator(".prompt").getByRole("button", { name: "glow" }).tap();
    await expectIn(page, "busy -> down : glow");
    await sheet.state("down").locator(".name").tap();
    await sheet.button("Add a transition").tap();
    await sheet.state("idle").locator(".name").tap();
    await sheet.name("mend");
    await expectIn(page, "down -> idle : mend");

    await swipe([await sheet.locate("down")], [{ ...spot, x: 120 }], [{ ...spot, x: 60 }]);
    await sheet.settled();
    expect(Math.abs((await sheet.locate("down")).x - 60)).toBeLessThan(12);
    await expect(sheet.button("Delete the state")).toBeInViewport({ ratio: 1 });

    const width = async () => (await sheet.locate("busy")).x - (await sheet.locate("idle")).x;
    const [wide, before] = [await width(), await text(page)];
    const fingers = (half) => [-half, half].map((dx) => ({ x: 195 + dx, y: spot.y - 220 }));
    await swipe(fingers(100), fingers(75), fingers(50));
    await expect.poll(width).toBeCloseTo(wide / 2, 0);
    expect(await text(page)).toBe(before);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(page);
  });
});
