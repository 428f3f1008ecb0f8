// SCORM packages, run against scorm-again and served as Moodle serves them.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { lookup } from "mrmime";
import { expect, repoDir, test } from "./harness.js";
import { answerPattern, answerRanks, playOut, rankOf, result, takeHint } from "./support/exercise.js";
import { button, door, open, openDialog } from "./support/sharing.js";

const title = `</title><script>alert("x")</script> & 語`;

// The course page holds the API, and its player holds the package. The record outlives a reload, as a server's would.
const course = `<!doctype html><title>Course</title><link rel="icon" href="data:,"><script src="scorm12.js"></script>
<script>
  window.API = new Scorm12API({ logLevel: 5 });
  API.loadFromJSON(JSON.parse(sessionStorage.record ?? "{}"));
  window.calls = [];
  for (const name of ["LMSInitialize", "LMSSetValue", "LMSCommit", "LMSFinish"]) {
    const call = API[name].bind(API);
    API[name] = (...args) => {
      if (sessionStorage.broken) throw new Error("The session has ended.");
      const answer = window.offline && name === "LMSCommit" ? "false" : call(...args);
      calls.push({ name, args, answer });
      const { suspend_data, core: { lesson_status, score: { raw } } } = API.cmi;
      if (name === "LMSCommit" && answer === "true") sessionStorage.record = JSON.stringify({ cmi: { suspend_data, core: { lesson_status, score: { raw } } } });
      return answer;
    };
  }
</script>
<iframe src="player.html" width="100%" height="540"></iframe>`;

/** Unpacks a package on a server with no page for a folder, no type for wasm and no CORS. */
async function moodle(serve, zip) {
  const packed = unzipSync(zip);
  const launch = new TextDecoder().decode(packed["imsmanifest.xml"]).match(/scormtype="sco" href="([^"]+)"/)[1];
  const files = {
    "course.html": course,
    "player.html": `<!doctype html><iframe src="pluginfile.php/7/${launch}" width="100%" height="500"></iframe>`,
    "scorm12.js": readFileSync(`${repoDir}node_modules/scorm-again/dist/scorm12.js`),
  };
  for (const [name, data] of Object.entries(packed)) files[`pluginfile.php/7/${name}`] = Buffer.from(data);
  const types = { wasm: "application/octet-stream", js: "application/x-javascript" };
  const headersOf = (name) => ({
    "Content-Type": types[name.split(".").pop()] ?? lookup(name) ?? "application/octet-stream",
    // With this, Chromium too lets document.domain part two frames of one origin.
    "Origin-Agent-Cluster": "?0",
  });
  const site = await serve({ root: null, files, folderPages: false, headersOf });
  const missing = () => site.requests.filter((path) => !(path.slice(1) in files) && path !== "/favicon.ico");
  return { course: `${site.url}course.html`, launch: `${site.url}pluginfile.php/7/${launch}`, missing, packed };
}

const launchPage = (page) => page.frameLocator("iframe").frameLocator("iframe");
const exercise = (page) => launchPage(page).frameLocator("iframe");
const record = (page) => page.evaluate(() => JSON.parse(sessionStorage.record ?? "{}").cmi?.core);
const expectRecord = (page, status, raw) => expect.poll(() => record(page)).toEqual({ lesson_status: status, score: { raw } });

test("a package from the page keeps the best score, and an answer and its hint across a reload", async ({ page, serve }) => {
  await open(page, `./#src=${encodeURIComponent(door(title))}`);
  const dialog = await openDialog(page, "Share");
  await button(dialog, "Exercise").click();
  await button(dialog, "Ranks").click();
  await dialog.getByLabel("Question").fill(`"><img src=x> Rank them.`);
  const [download] = await Promise.all([page.waitForEvent("download", { timeout: 80_000 }), button(dialog, "Download a SCORM package").click()]);
  const zip = readFileSync(await download.path());
  const site = await moodle(serve, zip);
  expect(zip.length).toBeLessThan(Object.values(site.packed).reduce((sum, data) => sum + data.length, 0) / 3);
  const manifestTitles = (xml) => [...new DOMParser().parseFromString(xml, "text/xml").querySelectorAll("title")].map((found) => found.textContent);
  expect(await page.evaluate(manifestTitles, new TextDecoder().decode(site.packed["imsmanifest.xml"]))).toEqual([title, title]);

  await page.goto(site.course);
  const task = exercise(page);
  await expect(task.locator(".question")).toHaveText(`"><img src=x> Rank them.`);
  await expect(launchPage(page).locator("iframe")).toHaveAttribute("title", title);
  await expect(task.getByRole("link")).toHaveCount(0);
  await expect(button(task, "Check")).toBeInViewport();
  await expectRecord(page, "incomplete", "");
  await answerRanks(task, { shut: 5, open: 0 });
  await expectRecord(page, "completed", "50");
  await answerRanks(task, { open: 7 });
  await expect(result(task)).toContainText("Your score: 0%");
  await takeHint(task);
  await expect(result(task)).toContainText("highest rank");
  await expectRecord(page, "completed", "50");

  // Leaving the player ends the session, once, and no call was refused.
  await page.locator("iframe").evaluate((player) => player.contentWindow.location.replace("about:blank"));
  await expect.poll(() => page.evaluate(() => window.calls.at(-1).name)).toBe("LMSFinish");
  const calls = await page.evaluate(() => window.calls);
  expect(calls.filter(({ answer }) => answer !== "true")).toEqual([]);
  expect(calls.filter(({ name }) => /Initialize|Finish/.test(name))).toHaveLength(2);
  expect(calls.map(({ args }) => args.join("="))).toContain("cmi.core.exit=suspend");

  await page.goto(site.course);
  await expect(rankOf(task, "open")).toHaveValue("7");
  await expect(launchPage(page).getByRole("status")).toHaveText("Your best score, 50%, is in the gradebook.");
  await page.evaluate(() => (window.offline = true));
  await answerRanks(task, { shut: 1, open: 0 });
  await expect(launchPage(page).getByRole("status")).toContainText("did not take your score of 75%");
  await page.evaluate(() => (window.offline = false));
  await button(task, "Check").click();
  await expectRecord(page, "completed", "75");
  expect(site.missing()).toEqual([]);
});

test("a package from the command line resumes a run, and works with no gradebook", async ({ page, serve }) => {
  test.setTimeout(240_000);
  const zip = execFileSync("go", ["run", ".", "package", "-", "--task", "blind", "-o", "-"], { cwd: repoDir, input: door(), maxBuffer: 1 << 26 });
  const site = await moodle(serve, zip);
  const pattern = (step) => (step < 3 ? ["push", "wait"] : ["push"]);
  const task = exercise(page);
  await page.goto(site.course);
  const steps = await playOut(task, 0, pattern);
  await expectRecord(page, "completed", "100");

  // Saving a picture, in a browser with no Navigation API, must not stop the progress from being kept.
  await task.locator("html").evaluate(() => (window.navigation = undefined));
  await task.getByRole("combobox", { name: "Component" }).selectOption({ label: "Door" });
  await button(task, "Save the diagram").click();
  await Promise.all([page.waitForEvent("download"), button(task, "SVG").click()]);

  // Later seeds are tried until one gives a second step. A reload neither forgets a mistake nor asks it again.
  const heading = task.getByRole("heading", { name: /^Step/ });
  do {
    await button(task, "Try again").click();
    await answerPattern(task, 0, []);
    await button(task, "Next step").click();
    await expect(heading).toContainText("Step 1");
  } while (await button(task, "Try again").isVisible());
  await answerPattern(task, 1, ["wait"]);
  const next = await task.getByText("the plant takes").innerText();
  await expect.poll(() => page.evaluate(() => JSON.parse(JSON.parse(sessionStorage.record).cmi.suspend_data))).toMatchObject({ step: 1, checked: true });
  await page.reload();
  await expect(heading).toContainText("Step 1");
  await expect(task.getByText("0 of 2 right")).toBeVisible();
  await expect(task.getByRole("checkbox", { checked: true })).toContainText("wait");
  await expect(task.getByText("the plant takes")).toHaveText(next);
  await button(task, "Next step").click();
  await playOut(task, 2, pattern);
  await expect(launchPage(page).getByRole("status")).toContainText("best score, 100%");
  await expectRecord(page, "completed", "100");

  await page.evaluate(() => (sessionStorage.broken = true));
  await page.reload();
  await expect(launchPage(page).getByRole("status")).toContainText("The gradebook did not open");
  await expect(heading).toContainText("Step 0");

  await page.goto(site.launch);
  await expect(page.getByRole("status")).toContainText("No gradebook was found");
  expect(await playOut(page.frameLocator("iframe"), 0, pattern)).toBe(steps);
  expect(site.missing()).toEqual([]);
});
