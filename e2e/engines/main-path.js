// The main path, with real clicks and keys, in the browser that the project names.
import { writeFile } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";
import { test as base, expect } from "@playwright/test";
import { startServer } from "../support/server.js";
import * as drivers from "./drivers.js";
import { Visitor } from "./visitor.js";

const verdict = "[aria-label=Verdict]";
const step = "[aria-label=Play] h2";
const events = "[aria-label=Events] button";
const picture = "svg .node";

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  hosts: async ({}, use) => {
    const site = await startServer({ folder: "/leash/" });
    const course = await startServer({ root: null });
    await use({ site, course });
    await Promise.all([site.close(), course.close()]);
  },

  visitor: async ({ hosts }, use, info) => {
    const driver = await drivers[info.project.name](hosts.course.url);
    try {
      await use(new Visitor(driver));
      if (info.status !== info.expectedStatus) {
        // WebKit's driver never answers for some pictures, which must not keep the browser from being ended.
        const picture = await Promise.race([driver.screenshot().catch(() => null), setTimeout(10_000, null, { ref: false })]);
        if (picture) await writeFile(info.outputPath("failed.png"), picture);
      }
    } finally {
      await driver.quit();
    }
  },
});

test("solve, play, save, reload, share and embed", async ({ visitor, hosts: { site, course } }) => {
  const { driver } = visitor;
  const text = () => visitor.sees("leash-editor", "text");
  let link, snippet;

  await test.step("solve", async () => {
    await driver.goto(site.url);
    await visitor.sees(verdict).toContain("within 14 steps");
    await visitor.sees(picture, "getBoundingClientRect().width").not.toBeFalsy();
    await visitor.sees(".figure.main leash-diagram", "getAttribute('state')").toBe("ready");
    const [x, y] = await visitor.middle(picture);
    await driver.drag([x, y], [x + 40, y]);
    await expect.poll(async () => (await visitor.middle(picture))[0], "a drag pans the picture").toBeGreaterThan(x + 20);
    await visitor.click(".cm-line");
    await driver.selectAll();
    await driver.type("goal F Door.open\npermissiveness deadline 4\nplant Door {\ninitial shut\nshut -> shut : wait \nshut -> open : push \n}");
    await text().toMatch(/^goal F Door.open\n.*push/s);
    await visitor.sees(verdict).toContain("within 1 step");
  });

  await test.step("play", async () => {
    await visitor.click(events, "wait");
    await visitor.sees(step).toMatch(/Step 1\s*Rank 1/);
  });

  await test.step("draw", async () => {
    const state = (name) => visitor.middle(`.state[data-state=${name}] .body`);
    await visitor.click(".tiles figcaption button", "Door");
    await visitor.click(".diagrams button", "Draw");
    const [x, y] = await state("open");
    await driver.drag([x, y], [x, y + 80]);
    await text().toMatch(/at shut : .*at open : /s);
    await driver.drag(await state("open"), await state("shut"));
    await visitor.sees(".prompt input", "matches(':focus')").toBe(true);
    await driver.type("slam\n");
    await text().toContain("open -> shut : slam");
    await visitor.click("leash-drawing button", "Done");
    await visitor.sees(step).toMatch(/Step 1\s*Rank 1/);
  });

  const typed = await visitor.read("leash-editor", "text");

  await test.step("save", async () => {
    await visitor.click("header button", "Library");
    await visitor.sees("dialog .name", "isConnected").toBe(true);
    await visitor.sees("dialog").not.toContain("not saved");
    await visitor.click("dialog button", "Close");
  });

  await test.step("reload", async () => {
    await driver.reload();
    await visitor.sees(step).toMatch(/Step 1\s*Rank 1/);
    await text().toBe(typed);
  });

  await test.step("share", async () => {
    await visitor.click("header button", "Share");
    await visitor.sees("#share-link", "value").toContain(`${site.url}#s=`);
    link = await visitor.read("#share-link", "value");
    await visitor.click("dialog button", "Copy");
    await visitor.sees("dialog button.primary").toBe("Copied");
    await visitor.click("dialog button", "Embed");
    await visitor.sees("#share-snippet", "value").toContain(site.url);
    snippet = await visitor.read("#share-snippet", "value");

    // Another origin has nothing stored, so all must come from the link.
    course.options.root = site.options.root;
    await driver.goto(link.replace(site.url, course.url));
    await visitor.sees(step).toMatch(/Step 1\s*Rank 1/);
    await text().toBe(typed);
  });

  await test.step("embed", async () => {
    const listener = `<script>addEventListener("finished", ({ detail }) => (document.title = detail.events))</script>`;
    const custom = `<script src="${site.url}embed.js"></script><leash-playground mode="play" src="${link}"></leash-playground>`;
    for (const [name, html] of Object.entries({ snippet, custom })) {
      course.options.files[`${name}.html`] = `<!doctype html>${listener}${html}`;
      await driver.goto(`${course.url}${name}.html`);
      await visitor.enter("iframe");
      await visitor.sees(step).toMatch(/Step 1\s*Rank 1/);
      await visitor.sees(picture, "isConnected").toBe(true);
      await visitor.click(events, "push");
      await visitor.sees("[aria-label=Play]").toContain("Goal met in 2 steps");
    }
    await driver.leave();
    await expect.poll(() => driver.evaluate("document.title")).toBe("wait,push");
  });
});
