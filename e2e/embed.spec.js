import { readFileSync } from "node:fs";
import { expect, repoDir, test } from "./harness.js";
import { blockStorage, button, door, expectAccessible, expectStep, expectText, take, textOf, verdict, write } from "./support/sharing.js";

/** Opens a page of another origin, whose policy allows only what docs/embedding.md asks for. */
async function hostPage(page, serve, site, html, files = {}) {
  await page.addInitScript(() => {
    window.heard = [];
    for (const type of ["solved", "step", "finished"]) {
      document.addEventListener(type, ({ target, detail }) => window.heard.push({ type, id: target.id, label: target.getAttribute("label"), ...detail }));
    }
  });
  const headers = { "Content-Security-Policy": `default-src 'self'; img-src data:; script-src 'self' ${site}; frame-src ${site}` };
  await page.goto((await serve({ files: { "index.html": html, ...files }, headers })).url);
}

const heard = (page, type) => page.evaluate((type) => window.heard.filter((event) => event.type === type), type);

async function reach(page, index) {
  const element = page.locator("leash-playground").nth(index);
  await element.scrollIntoViewIfNeeded();
  return element.frameLocator("iframe");
}

const threeEmbeds = (site) => readFileSync(`${repoDir}e2e/support/embeds.html`, "utf8").replace('"embed.js"', `"${site}embed.js"`);

test("embeds work on another origin with storage blocked, and the page hears the exercise's score", async ({ page, serve }) => {
  // With nothing cached, only the embeds' own sharing can save a download.
  const site = await serve({ folder: "/leash/", headers: { "Cache-Control": "no-store" } });
  await page.addInitScript(blockStorage);
  await hostPage(page, serve, site.url, threeEmbeds(site.url));
  const kettle = await reach(page, 0);
  await expectStep(kettle, 0);
  await expect(page.locator("#ferry iframe")).toHaveCount(0);
  await expect(kettle.locator("leash-editor")).toHaveCount(0);
  for (const event of ["switch_on", "boil"]) await take(kettle, event);
  await expect.poll(() => heard(page, "finished")).toMatchObject([{ steps: 2, events: ["switch_on", "boil"] }]);
  expect(await heard(page, "step")).toMatchObject([
    { step: 1, event: "switch_on", rank: 1, level: 3, done: false },
    { step: 2, event: "boil", rank: 0, level: 2, done: true },
  ]);

  const printer = await reach(page, 1);
  await expect(verdict(printer)).toContainText("No supervisor");
  const broken = await textOf(printer);
  expect(broken).toMatch(/^title A printer that jams\nuncontrollable/);
  await write(printer, broken.replace("}", "  idle -> printed : hand_feed\n}"));
  await expect(verdict(printer)).toContainText("A supervisor exists");
  await button(printer, "Restore the text").click();
  await expectText(printer, broken);
  // The first two embeds load together, and either may finish first.
  const solved = async (name) => (await heard(page, "solved")).filter(({ label }) => label === name);
  expect(await solved("The kettle")).toMatchObject([{ rank: 2 }]);
  expect((await solved("The printer")).slice(0, 2)).toMatchObject([{ solvable: false, rank: 5 }, { rank: 1 }]);

  // The first answer enables nothing. The others follow the rule, from what the panel shows.
  const ferry = await reach(page, 2);
  const feedback = ferry.getByRole("status", { name: "Feedback" });
  await expect(ferry.getByRole("link", { name: "Open in the playground" })).toBeVisible();
  await button(ferry, "Check").click();
  await expect(feedback).toContainText("Too strict. In the right pattern, cast_off is enabled: the rank falls from 3 to 2.");
  await button(ferry, "Next step").click();
  let step = 1;
  for (; ; step++) {
    await expectStep(ferry, step);
    const [rank, level] = (await ferry.getByRole("heading", { name: /^Step/ }).innerText()).match(/\d+/g).slice(1).map(Number);
    if (rank === 0) break;
    for (const box of await ferry.getByRole("checkbox").all()) {
      if (Number((await box.innerText()).match(/rank (\d+|α)/)[1]) < Math.max(rank, level)) await box.click();
    }
    await button(ferry, "Check").click();
    await expect(feedback).toContainText("Right.");
    await button(ferry, "Next step").click();
  }
  const score = { correct: step - 1, total: step, mistakes: 2, score: (step - 1) / step };
  await expect
    .poll(async () => (await heard(page, "finished")).slice(1))
    .toEqual([{ type: "finished", id: "ferry", label: "The ferry exercise", steps: step, events: expect.any(Array), ...score }]);
  await button(ferry, "Try again").click();
  await expectStep(ferry, 0);

  expect(site.requests.filter((path) => /leash-\w+\.wasm$/.test(path))).toHaveLength(1);
  expect(site.requests).not.toContain("/leash/sw.js");
  for (const frame of page.frames()) expect(await frame.evaluate(() => window.storageAttempts)).toEqual([]);
});

test("each mode is accessible, and fits its frame on a desktop and a phone", async ({ page, serve, baseURL }) => {
  await hostPage(page, serve, baseURL, threeEmbeds(baseURL));
  for (const index of [0, 1]) await expect(verdict(await reach(page, index))).toContainText("supervisor");
  await button(await reach(page, 2), "Check").click();
  for (const [width, colorScheme] of [[375, "dark"], [1366, "light"]]) {
    await page.setViewportSize({ width, height: 768 });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    for (const index of [0, 1, 2]) {
      const html = (await reach(page, index)).locator("html");
      const misfit = ({ scrollWidth, clientWidth, clientHeight }) =>
        Math.max(scrollWidth - clientWidth, Math.abs(clientHeight - document.body.offsetHeight) - 1, 0);
      await expect.poll(() => html.evaluate(misfit)).toBe(0);
    }
    await expectAccessible(page);
  }
});

test("an element takes a file, changes theme in place, ignores strangers and opens in the playground", async ({ page, context, serve, baseURL }) => {
  const html = `<script type="module" src="${baseURL}embed.js"></script>
    <leash-playground src="gone.leash"></leash-playground>
    <leash-playground id="door" src="door.leash" theme="dark"></leash-playground>
    <leash-playground id="cut" src="#s=AYwBoQFq"></leash-playground>`;
  await hostPage(page, serve, baseURL, html, { "door.leash": Buffer.from(`\ufeff${door("Tür")}`, "utf16le") });
  await expect(page.getByRole("alert")).toContainText("gone.leash answered with status 404");
  const [embed, cut] = [await reach(page, 1), await reach(page, 2)];
  await expect(cut.getByRole("alert")).toContainText("cut short");
  await take(embed, "wait");
  await expect(embed.locator("html")).toHaveAttribute("data-theme", "dark");
  await page.locator("#door").evaluate((element) => element.setAttribute("theme", "light"));
  await expect(embed.locator("html")).toHaveAttribute("data-theme", "light");
  await expectStep(embed, 1);

  await page.evaluate((site) => {
    const [own, sibling] = ["#door", "#cut"].map((id) => document.querySelector(`${id} iframe`).contentWindow);
    const origin = new URL(site).origin;
    for (const [from, sender] of [
      ["this page", { source: window, origin }],
      ["another origin", { source: own, origin: location.origin }],
      ["the sibling", { source: sibling, origin }],
    ]) {
      dispatchEvent(new MessageEvent("message", { ...sender, data: { leash: "finished", detail: { from } } }));
    }
  }, baseURL);
  expect(await heard(page, "finished")).toEqual([{ type: "finished", id: "cut", label: null, from: "the sibling" }]);

  const [playground] = await Promise.all([context.waitForEvent("page"), embed.getByRole("link", { name: "Open in the playground" }).click()]);
  await expectText(playground, door("Tür"));
  await expectStep(playground, 1);
});

test("a plain iframe works in a strict sandbox, and follows a changed fragment", async ({ page, serve, baseURL }) => {
  const frame = `<iframe sandbox="allow-scripts" width="900" height="780" src="${baseURL}?embed=play#example=first-lesson"></iframe>`;
  await page.goto((await serve({ root: null, files: { "index.html": frame } })).url);
  const embed = page.frameLocator("iframe");
  await take(embed, "wait");
  await expectStep(embed, 1);
  await expect(embed.locator("leash-diagram .node").first()).toBeVisible();
  await embed.locator("html").evaluate(() => (location.hash = "example=surveillance"));
  await expect(verdict(embed)).toContainText("within 14 steps");
});
