import { readFileSync } from "node:fs";
import { expect, test } from "./harness.js";
import { button, door, expectAccessible, expectStep, expectText, frame, linkData, open, openDialog, take, textOf, write } from "./support/sharing.js";

const productTab = (page) => button(page.getByRole("group", { name: "Diagram" }), "Product");

test("a link from a sub-folder opens in a fresh profile at the same step, seed and view", async ({ page, context, serve, newProfile }) => {
  const host = await serve({ folder: "/courses/des%20101/" });
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, `${host.url}#example=surveillance`);
  await button(page, "Run options").click();
  await page.getByLabel("Seed").fill("18446744073709551615");
  await page.keyboard.press("Escape");
  for (let step = 0; step < 12; step++) await button(page, "Random step").click();
  await expectStep(page, 12);
  await productTab(page).click();

  const dialog = await openDialog(page, "Share");
  await button(dialog, "Copy").click();
  await expect(button(dialog, "Copied")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link.startsWith(`${host.url}#s=`)).toBe(true);
  expect(link.length).toBeLessThan(1000);
  await expectAccessible(page);
  await expect(dialog).not.toContainText("short link");
  await button(dialog, "Close").click();

  const receiver = await (await newProfile()).newPage();
  await receiver.goto(`${link.replace("#s=", "#s%3D")}%29.`);
  await expectStep(receiver, 12);
  await expect(productTab(receiver)).toHaveAttribute("aria-pressed", "true");
  const endings = [];
  for (const view of [page, receiver]) {
    await button(view, "Finish at random").click();
    await expect(view.getByText(/^Goal met in/)).toBeVisible();
    endings.push(await view.getByRole("region", { name: "Play" }).textContent());
  }
  expect(endings[1]).toBe(endings[0]);
  expect(host.requests.filter((path) => !path.startsWith(host.options.folder))).toEqual([]);
});

test("a changed hash opens, and a bad one says so and opens nothing", async ({ page }) => {
  const data = linkData(door("Linked"));
  const refusal = page.getByRole("dialog", { name: "This link cannot be opened" });
  await page.goto(`./#s=${data.slice(0, -10)}`);
  await expect(refusal).toContainText("cut short");
  expect(await page.evaluate(() => history.state)).toBeNull();
  await button(refusal, "Go on to the playground").click();
  await expect(page).not.toHaveURL(/#/);

  await page.goto(`./#s=${readFileSync(new URL("../internal/store/wire/testdata/v1.link", import.meta.url))}`);
  await expectStep(page, 1);
  expect(await textOf(page)).toContain("title Tür <1>");
  const text = door("100% + ü & #1");
  await page.goto(`./#src=${encodeURIComponent(text)}`);
  await expectText(page, text);

  for (const [fragment, message] of [
    [`s=${data.slice(0, 30)}${data[30] === "A" ? "B" : "A"}${data.slice(31)}`, "is damaged"],
    [`s=${frame(Buffer.from("?"), 2).toString("base64url")}`, "newer version"],
    [`s=${linkData("#".repeat(5 << 20))}`, "too large"],
    ["example=nowhere", "no example called “nowhere”"],
  ]) {
    await page.goto(`./#${fragment}`);
    await expect(refusal).toContainText(message);
    await page.keyboard.press("Escape");
    await expectText(page, text);
  }
});

test("a title and a link too long for an attribute are still shown and shared", async ({ page }) => {
  const text = door(Array.from({ length: 8000 }, (_, i) => (i * 2654435761).toString(36).slice(-4)).join(""));
  await open(page, "./");
  await write(page, text);
  const dialog = await openDialog(page, "Share");
  await expect(dialog).toContainText("some programs cut short");
  const link = await dialog.getByLabel("Link", { exact: true }).inputValue();
  expect(link.length).toBeGreaterThan(17_000);
  await button(dialog, "Close").click();
  const library = await openDialog(page, "Library");
  await expect(library.locator(".name")).toHaveText(/^\w+…$/);
  await button(library, "Close").click();
  await write(page, door());
  await page.goto(link);
  await expectText(page, text);
});

test("the Share dialog previews its snippets, and each works when pasted elsewhere", async ({ page, serve }) => {
  await open(page, `./#s=${linkData(door('"Door" <1>'))}`);
  await take(page, "wait");
  await expectStep(page, 1);
  const entries = await page.evaluate(() => history.length);
  const dialog = await openDialog(page, "Share");
  await button(dialog, "Embed").click();
  const preview = dialog.frameLocator("iframe");
  await expectStep(preview, 1);
  const plain = await dialog.getByLabel("Snippet").inputValue();
  for (const choice of ["Exercise", "Dark", "Script"]) await button(dialog, choice).click();
  await expect(preview.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(button(preview, "Check")).toBeVisible();
  const scripted = await dialog.getByLabel("Snippet").inputValue();
  await button(dialog, "Address").click();
  await expect(dialog.getByLabel("Snippet")).toHaveValue(/^http:\S+\?embed=exercise\S+#\S+$/);
  await dialog.getByLabel("Question").fill("Open it.\n\n Try: push.");
  await expect(dialog.getByText("Students see the question only up to")).toBeVisible();
  await page.setViewportSize({ width: 360, height: 700 });
  expect(await dialog.locator(".choices").evaluate((choices) => choices.scrollWidth - choices.clientWidth)).toBe(0);
  await page.setViewportSize({ width: 1366, height: 768 });
  await expectAccessible(page);
  expect(await page.evaluate(() => history.length)).toBe(entries);

  await page.goto((await serve({ root: null, files: { "index.html": plain + scripted } })).url);
  await expect(page.locator("body > iframe")).toHaveAttribute("title", '"Door" <1>');
  await expectStep(page.frameLocator("body > iframe"), 1);
  const element = page.frameLocator("leash-playground iframe");
  await expect(button(element, "Check")).toBeVisible();
  await expect(element.locator("html")).toHaveAttribute("data-theme", "dark");
});
