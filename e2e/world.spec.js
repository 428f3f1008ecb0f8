import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./harness.js";
import { now, open, press, retype, save, settled, text, verdict } from "./support/playground.js";

const yard = `map Yard {
  "H...."   # the top
  "....."
  "##..S"
  "..#.."
  zone H : home
  zone S : shed
}
plant Robot in Yard {
  initial home   # where it sleeps
  move up : north
  move down : south
  move left : west
  move right : east
}
goal F Robot.shed
permissiveness deadline 8
`;

const world = (page) => page.locator("leash-world");
const frame = (page) => world(page).getByRole("application");
const key = (page) => world(page).getByRole("list", { name: "Key" });
const token = (page, name) => world(page).getByRole("img", { name, exact: true });
const arrow = (page, name) => frame(page).locator(`.arrow[data-name="${name}"]`);

/** Returns where the middle of a cell is in the window. */
async function cell(page, x, y, [columns, rows] = [5, 4]) {
  const box = await frame(page).locator(".ground").boundingBox();
  return [box.x + (box.width * (x + 0.5)) / columns, box.y + (box.height * (y + 0.5)) / rows];
}

async function drag(page, from, to) {
  await page.mouse.move(...(await cell(page, ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await cell(page, ...to)));
  await page.mouse.up();
}

const becomes = (page, wanted) => expect.poll(() => text(page)).toBe(wanted);

test("a map opens on its world, where arrows and keys move the token and the leash closes in", async ({ page }) => {
  await open(page, { src: yard });
  await expect(key(page)).toContainText("the leash: 15 cells");
  await expect(key(page)).toContainText("no winning way");
  await expect(frame(page).locator(".numbers text")).toHaveText("6 5 4 3 2 5 4 3 2 1 2 1 0 2 1".split(" "));
  const rope = frame(page).locator(".rope");
  const wide = await rope.boundingBox();

  await arrow(page, "east").click();
  await expect(token(page, "Robot at 1 0")).toBeVisible();
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowRight");
  await expect(now(page)).toContainText("Step 3");
  await expect(key(page)).toContainText("the leash: 11 cells");
  await expect.poll(async () => (await rope.boundingBox()).width).toBeLessThan(0.85 * wide.width);

  await expect(arrow(page, "west")).toHaveAttribute("aria-disabled", "true");
  await page.keyboard.press("ArrowLeft");
  await expect(world(page).locator(".said")).toContainText("west is disabled by the level");
  await page.keyboard.press("ArrowUp");
  await expect(world(page).locator(".said")).toHaveText("Robot has no move that way.");
  await page.keyboard.press("Backspace");
  await expect(token(page, "Robot at 0 0")).toBeVisible();
  await page.mouse.move(...(await cell(page, 3, 3)));
  await expect(world(page).locator(".pointed")).toHaveText("3 3: floor · first reached at rank 2 · outside the leash");

  const svg = await save(page, "Save the map", "SVG");
  expect(svg.data.toString()).toMatch(/>shed<.*>the leash: 13 cells</s);
  expect(svg.data.toString()).not.toMatch(/var\(|color-mix|calc\(|oklab/);
  expect((await save(page, "Save the map", "PNG")).data.subarray(1, 4).toString()).toBe("PNG");

  await open(page);
  await expect(page.getByRole("button", { name: "Overview" })).toHaveAttribute("aria-pressed", "true");
  await expect(page.getByRole("button", { name: "World" })).toHaveCount(0);
});

test("the leash opens again with a new round", async ({ page }) => {
  await open(page, { src: yard.replace("goal F Robot.shed", "goal G F Robot.shed") });
  await expect(key(page)).toContainText("the leash: 15 cells");
  for (const direction of ["Right", "Left", "Right", "Right", "Right", "Right", "Down"]) await page.keyboard.press(`Arrow${direction}`);
  await expect(key(page)).toContainText("the leash: 2 cells");
  await page.keyboard.press("ArrowDown");
  await expect(key(page)).toContainText("the leash: 12 cells");
});

test("the key follows a token that becomes an opponent", async ({ page }) => {
  const src = 'map M {\n"A.B"\n}\nplant R in M {\ninitial A\nmove right : go\n}\ngoal F R.B\n';
  await open(page, { src });
  await expect(key(page).locator(".chosen .face circle")).toHaveCount(1);
  await retype(page, "goal F", "uncontrollable go\ngoal F");
  await expect(key(page).locator(".opponent .face rect")).toHaveCount(1);
});

test("the mouse paints and drags a start, one Undo a gesture", async ({ page }) => {
  await open(page, { src: yard });
  await press(page, "Paint");
  await drag(page, [1, 0], [3, 0]);
  const walled = yard.replace('"H...."', '"H###."');
  await becomes(page, walled);
  await page.getByRole("textbox", { name: "Name of a new zone" }).fill("pond");
  await drag(page, [3, 3], [4, 3]);
  const zoned = walled.replace('"..#.."', '"..#PP"').replace("shed\n}", "shed\n  zone P : pond\n}");
  await becomes(page, zoned);
  await expect(frame(page).getByText("pond")).toBeVisible();
  await drag(page, [0, 0], [0, 2]);
  await expect(world(page).locator(".said")).toHaveText("Not changed: Robot cannot start in a wall.");
  await drag(page, [0, 0], [2, 1]);
  await becomes(page, zoned.replace("initial home", "initial 2 1"));
  await expect(verdict(page)).toContainText("within 3 steps");
  await expect(frame(page).locator(".wet")).toHaveCount(0);

  for (const earlier of [zoned, walled, yard]) {
    await page.keyboard.press("Control+z");
    await becomes(page, earlier);
  }
});

test("the keyboard paints and moves a start", async ({ page }) => {
  await open(page, { src: yard });
  await press(page, "Paint");
  await frame(page).focus();
  for (const name of ["Space", "ArrowDown", "Space"]) await page.keyboard.press(name);
  const moved = yard.replace("initial home", "initial 0 1");
  await becomes(page, moved);
  await page.keyboard.press("ArrowRight");
  await page.keyboard.down("Shift");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.up("Shift");
  await becomes(page, moved.replace('"H...."', '"H.#.."').replace('"....."', '".##.."'));
  await expect(key(page)).toContainText("the losing play");
  await press(page, "Undo");
  await becomes(page, moved);
});

test("hidden events show every cell where the robot may be", async ({ page }) => {
  const src = 'map M {\n"H.w..A"\n}\nunobservable push\nplant R in M {\ninitial H\nmove right : go\nmove right : push [R.w]\n}\ngoal F R.A\n';
  await open(page, { src });
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await expect(key(page)).toContainText("may be here");
  await arrow(page, "push").click();
  await expect(token(page, "R at 3 0")).toBeVisible();
  expect((await frame(page).locator(".maybe").getAttribute("d")).match(/M/g)).toHaveLength(2);
});

test("the arrow keys steer on a map that was just chosen from the menu, and still walk the menu", async ({ page }) => {
  await open(page);
  await press(page, "Examples");
  await page.getByRole("button", { name: "Courier on a leash" }).click();
  await expect(key(page)).toContainText("the leash");
  for (const direction of ["Right", "Down", "Left"]) await page.keyboard.press(`Arrow${direction}`);
  const trace = page.getByRole("navigation", { name: "Trace" }).getByRole("button");
  await expect(trace).toHaveText(["initial", "east", "south", "west"]);

  await press(page, "Examples");
  await page.keyboard.press("ArrowDown");
  await expect(page.getByRole("button", { name: "First lesson" })).toBeFocused();
  await expect(trace).toHaveCount(4);
});

test("an opponent is played by the same keys, and an exercise gives nothing away", async ({ page }) => {
  await open(page, { example: "museum" });
  for (const direction of ["Up", "Up", "Down"]) await page.keyboard.press(`Arrow${direction}`);
  await expect(token(page, "Guard at 6 4")).toBeVisible();
  await expect(world(page).getByRole("list", { name: "Variables" })).toHaveText("Turn = thief");
  await token(page, "Guard at 6 4").click();
  await expect(key(page)).toContainText("the leash: 7 cells");
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await press(page, "Paint");
    await settled(page);
    expect((await new AxeBuilder({ page }).include(".diagrams").analyze()).violations).toEqual([]);
  }

  await page.goto("./?embed=exercise#example=museum");
  await expect(token(page, "Thief at 0 3")).toBeVisible();
  await expect(page.locator(".quiz .event").first()).toBeVisible();
  await expect(frame(page).locator(".arrow, .shade, .numbers text")).toHaveCount(0);
  await expect(page.getByRole("button", { name: "Paint" })).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 700 }, hasTouch: true });

  for (const query of ["", "?embed=play"]) {
    test(`the map and the events share the first screen ${query}`, async ({ page }) => {
      await page.goto(`./${query}#example=gardener`);
      await expect(key(page)).toContainText("the leash");
      await expect(frame(page).locator(".ground")).toBeInViewport({ ratio: 0.99 });
      await expect(page.locator(".event").first()).toBeInViewport({ ratio: 1 });
      await arrow(page, "north").tap();
      await expect(token(page, "Robot at 6 3")).toBeVisible();
    });
  }

  test("a finger paints", async ({ page }) => {
    await open(page, { src: yard });
    await press(page, "Paint");
    const device = await page.context().newCDPSession(page);
    const touch = async (type, ...cells) => {
      const points = await Promise.all(cells.map((at) => cell(page, ...at)));
      await device.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y]) => ({ x, y })) });
    };
    await touch("touchStart", [2, 0]);
    await touch("touchMove", [2, 1]);
    await touch("touchEnd");
    const walled = yard.replace('"H...."', '"H.#.."').replace('"....."', '"..#.."');
    await becomes(page, walled);
    await settled(page);
    await touch("touchStart", [0, 0]);
    await touch("touchMove", [4, 1]);
    await touch("touchEnd");
    await becomes(page, walled.replace("initial home", "initial 4 1"));
  });
});
