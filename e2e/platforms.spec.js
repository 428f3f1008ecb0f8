// Embeds in other people's systems. The snippets are read from the manual.
import { readFileSync } from "node:fs";
import MarkdownIt from "markdown-it";
import { expect, repoDir, test } from "./harness.js";
import { replay } from "./support/playground.js";
import { button, expectStep, expectText, openDialog, verdict } from "./support/sharing.js";

const blocks = [...readFileSync(`${repoDir}docs/embedding.md`, "utf8").matchAll(/^```\w+\n([^]*?)^```/gm)].map((match) => match[1]);
const snippet = (holding, site) => blocks.find((block) => block.includes(holding)).replaceAll("https://leash.example.org/", site);

async function host(page, serve, html) {
  await page.goto((await serve({ root: null, files: { "index.html": html } })).url);
  return page.frameLocator("iframe");
}

const misfit = (embed) => embed.locator("html").evaluate((html) => Math.abs(html.clientHeight - document.body.offsetHeight));
const notices = (embed) => embed.getByRole("log", { name: "Notices" });

async function saveSVG(embed) {
  await expect(embed.locator(".figure.main .node").first()).toBeVisible();
  await button(embed, "Save the diagram").click();
  await button(embed, "SVG").click();
}

test("the script sizes a plain iframe, even one that loaded first, and Canvas is told the height", async ({ page, serve, baseURL }) => {
  await page.addInitScript(() => addEventListener("message", ({ data }) => data.subject === "lti.frameResize" && (window.told = data.height)));
  const html = snippet('loading="lazy"', baseURL).replace("780", "200");
  let embed = await host(page, serve, html);
  await expectStep(embed, 0);
  await expect.poll(() => misfit(embed)).toBeLessThan(2);

  embed = await host(page, serve, html.replace(/<script.*/, ""));
  await expectStep(embed, 0);
  const height = () => embed.locator("body").evaluate((body) => Math.ceil(body.getBoundingClientRect().height));
  await expect.poll(async () => (await page.evaluate(() => window.told)) - (await height())).toBe(0);
  expect(await misfit(embed)).toBeGreaterThan(300);
  await page.addScriptTag({ url: `${baseURL}embed.js` });
  await expect.poll(() => misfit(embed)).toBeLessThan(2);
});

test("the Markdown snippet comes through a renderer with its scenario whole", async ({ page, serve, baseURL }) => {
  const markdown = snippet("<pre>", baseURL);
  const embed = await host(page, serve, new MarkdownIt({ html: true, typographer: true }).render(`# Week 3\n\n${markdown}\nThe *end*.\n`));
  await expect(verdict(embed)).toContainText("A supervisor exists");
  await expectText(embed, markdown.match(/plain">\n([^]*)<\/script>/)[1]);
  await expect(page.locator("p > em")).toHaveText("end");
});

test("with the manual's sandbox, Replay, Save and the playground all work", async ({ page, context, serve, baseURL }) => {
  const embed = await host(page, serve, snippet("sandbox=", baseURL));
  await replay(embed, "wait wait");
  await expectStep(embed, 2);
  await Promise.all([page.waitForEvent("download"), saveSVG(embed)]);
  const [playground] = await Promise.all([context.waitForEvent("page"), embed.getByRole("link").click()]);
  await expectStep(playground, 2);
  await expect(await openDialog(playground, "Library")).toContainText("saves itself");
  await expect(notices(embed)).toHaveText("");
});

for (const flags of ["allow-scripts", "allow-scripts allow-same-origin"]) {
  test(`with only ${flags}, Replay works and what is blocked says so`, async ({ page, serve, baseURL }) => {
    const embed = await host(page, serve, snippet("sandbox=", baseURL).replace(/sandbox="[^"]*"/, `sandbox="${flags}"`));
    await replay(embed, "wait wait");
    await expectStep(embed, 2);
    await saveSVG(embed);
    await expect(notices(embed)).toContainText("blocks downloads");
    await embed.getByRole("link").click();
    await expect(notices(embed)).toContainText("blocks new tabs");
  });
}

test("the element and its links work on a host with no page for a folder", async ({ page, context, serve }) => {
  const site = await serve({ folder: "/files/7/", folderPages: false });
  const embed = await host(page, serve, `<script src="${site.url}embed.js"></script><leash-playground example="first-lesson"></leash-playground>`);
  await expectStep(embed, 0);
  const [playground] = await Promise.all([context.waitForEvent("page"), embed.getByRole("link").click()]);
  await expectStep(playground, 0);
  const dialog = await openDialog(playground, "Share");
  await expect(dialog.getByRole("textbox", { name: "Link" })).toHaveValue(/\/files\/7\/index.html#s=/);
  await button(dialog, "Embed").click();
  await button(dialog, "Sized iframe").click();
  await expect(dialog.getByLabel("Snippet")).toHaveValue(/index.html\?embed=play[^]*\/files\/7\/embed.js/);
});

test("the element stays an embed on a host that sends index.html on to its folder", async ({ page, serve }) => {
  const site = await serve({ redirects: { "/index.html": "/" } });
  const embed = await host(page, serve, `<script src="${site.url}embed.js"></script><leash-playground example="first-lesson" theme="dark"></leash-playground>`);
  await expect(embed.getByRole("link", { name: "Open in the playground" })).toBeVisible();
  await expect(embed.locator("html")).toHaveAttribute("data-theme", "dark");
});
