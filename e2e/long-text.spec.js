// vugu's buffer has 16 KB. No text may be garbled by it, or end the page.
import { expect, test } from "./harness.js";
import { events, open, press, verdict } from "./support/playground.js";

const long = "é語😀x".repeat(4000);

test("a long title, and many names in other scripts, are shown whole", async ({ page }) => {
  const names = Array.from({ length: 110 }, (_, i) => `${"起動é".repeat(30 + (i % 7))}${i}`);
  await open(page, { src: `title ${long}\nplant P {\ninitial a\na -> b : ${names.join(" ")}\n}\ngoal F P.b\n` });
  await expect(page.locator(".masthead .title")).toHaveText(long);
  expect((await events(page).locator("strong").allTextContents()).sort()).toEqual(names.toSorted());
  await press(page, "Share");
  await press(page, "Embed");
  await expect(page.getByLabel("Snippet")).toHaveValue(/<iframe/);
  expect(await page.locator("#app").innerHTML()).not.toContain("\ufffd");
});

test("a long goal can be pasted into the Open dialog, and a long search into the rank table", async ({ page }) => {
  await open(page, { example: "first-lesson" });
  await press(page, "Ranks");
  await page.getByRole("searchbox").fill(long);
  await expect(page.getByText("No state matches")).toBeVisible();

  const file = { name: "lamp.fsm", mimeType: "text/plain", buffer: Buffer.from("2\n\noff\t0\t1\npress\ton\tc\to\n\non\t1\t0\n") };
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Open")]);
  await chooser.setFiles(file);
  const field = page.getByRole("dialog").getByRole("textbox");
  const goal = `F marked # ${long}`;
  await field.fill(goal);
  await field.pressSequentially("語");
  await expect(field).toHaveValue(`${goal}語`);
  await field.press("Enter");
  await expect(verdict(page)).toContainText("within 1 step");
});

test("an embed's link holds a long scenario", async ({ page }) => {
  const noise = Array.from({ length: 9000 }, (_, i) => String.fromCodePoint(0x4e00 + ((i * i * 7919) % 20011))).join("");
  await page.goto(`./?embed=play#src=${encodeURIComponent(`plant P {\ninitial a\n}\n# ${noise}\ngoal F P.a\n`)}`);
  await expect(verdict(page)).toContainText("A supervisor exists");
  const link = await page.getByRole("link").getAttribute("href");
  expect(link.length).toBeGreaterThan(16384);
  await page.goto(link);
  await expect.poll(() => page.locator("leash-editor").evaluate((editor) => editor.text)).toContain(noise);
});
