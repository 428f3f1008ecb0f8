import { execFile, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { cp, mkdtemp, readdir, readFile, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { unzipSync } from "fflate";
import { test as base, expect, repoDir } from "./harness.js";
import { firstScreen } from "./support/solved.js";

const run = async (program, args, options) => (await promisify(execFile)(program, args, options)).stdout;
const example = path.join(repoDir, "examples", "surveillance.leash");
/** No Go, no Node, and no clone nearby. */
const bare = { env: { PATH: "" }, cwd: tmpdir() };

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  scratch: async ({}, use) => {
    const folder = await mkdtemp(path.join(tmpdir(), "leash-test-"));
    await use(folder);
    await rm(folder, { recursive: true });
  },

  /** start(leash, options) resolves once the command has printed its address. */
  start: async ({ guard }, use) => {
    const children = [];
    await use((leash, options) => {
      const child = spawn(leash, ["serve", "--addr", "127.0.0.1:0"], options);
      children.push(child);
      let printed = "";
      return new Promise((resolve, reject) => {
        child.on("close", () => reject(new Error(printed)));
        child.stderr.on("data", (data) => (printed += data));
        child.stdout.on("data", (data) => {
          const url = /http:\/\/127\.0\.0\.1:\d+\//.exec((printed += data))?.[0];
          if (!url) return;
          guard.allowOrigin(url);
          resolve({ url, printed });
        });
      });
    });
    await Promise.all(children.filter((child) => child.kill()).map((child) => once(child, "close")));
  },
});

// With cold caches these compile everything.
test.describe.configure({ timeout: 900_000 });

async function expectSolves(leash) {
  expect(JSON.parse(await run(leash, ["solve", example, "--json"], bare))).toMatchObject({ alpha: 91, rank: 14 });
}

test("a fresh clone builds once, and what it installs outlives it", async ({ page, scratch, start }) => {
  const clone = path.join(scratch, "a clone");
  const unwanted = [".git", "node_modules", "build", "dist", ".wrangler"].map((name) => path.join(repoDir, name));
  await cp(repoDir, clone, { recursive: true, filter: (file) => !unwanted.includes(file) });
  const [plain, whole] = ["plain", "whole"].map((folder) => path.join(scratch, folder, "leash"));
  const into = (leash) => ({ cwd: clone, env: { ...process.env, GOBIN: path.dirname(leash), npm_config_prefer_offline: "true" } });

  await run("go", ["install", "."], into(plain));
  await expect(start(plain, bare)).rejects.toThrow("needs Go on PATH");
  expect((await start(plain, into(plain))).printed).toContain("Building");
  expect(existsSync(path.join(clone, "node_modules", "wrangler"))).toBe(false);
  const built = () => stat(path.join(clone, "build", "site", "index.html")).then((file) => file.mtimeMs);
  const first = await built();
  await page.goto((await start(plain, bare)).url);
  await firstScreen(page);
  expect(await built()).toBe(first);

  expect(await run("scripts/install", [], into(whole))).toContain(whole);
  await rm(clone, { recursive: true });
  await expectSolves(plain);
  await expect(start(plain, bare)).rejects.toThrow("scripts/install");
  await expectSolves(whole);
  const { url } = await start(whole, bare);
  await page.goto(url);
  await firstScreen(page);
  await expect(run(whole, ["serve", "--addr", new URL(url).host], bare)).rejects.toMatchObject({ code: 2, stderr: expect.stringContaining("--addr") });
});

test("a release unpacks elsewhere and runs", async ({ page, scratch, start, serve }) => {
  const platform = (await run("go", ["env", "GOOS", "GOARCH"])).trim().split("\n");
  const release = path.join(scratch, "release");
  await run("scripts/release", ["-o", release, "-version", "v9.8.7", "-platforms", platform.join("/")], { cwd: repoDir });

  const name = `leash-v9.8.7-${platform.join("-")}`;
  const archives = [`${name}.tar.gz`, "leash-v9.8.7-site.zip", "leash-v9.8.7-worker.zip"];
  const contents = await Promise.all(archives.map((archive) => readFile(path.join(release, archive))));
  const sums = archives.map((archive, i) => `${createHash("sha256").update(contents[i]).digest("hex")}  ${archive}\n`);
  expect(await readFile(path.join(release, "SHA256SUMS"), "utf8")).toBe(sums.join(""));

  await run("tar", ["-xzf", path.join(release, archives[0]), "-C", scratch]);
  const leash = path.join(scratch, name, "leash");
  expect(await run(leash, ["--version"], bare)).toContain("v9.8.7");
  await expectSolves(leash);
  await run("bash", ["-ec", "source completions/leash.bash; complete -p leash"], { cwd: path.dirname(leash) });
  await page.goto((await start(leash, bare)).url);
  await firstScreen(page);

  const [site, worker] = contents.slice(1).map((zip) =>
    Object.fromEntries(Object.entries(unzipSync(zip)).map(([file, data]) => [file.replace(/^[^/]*\//, ""), Buffer.from(data)])),
  );
  await page.goto((await serve({ folder: "/some/where/", root: null, files: site })).url);
  await firstScreen(page);
  expect([...Object.keys(site), "assets"]).toEqual(expect.arrayContaining(await readdir(path.join(release, "site"), { recursive: true })));
  expect(Object.keys(worker)).toEqual(expect.arrayContaining(["wrangler.jsonc", "build/worker/code/app.wasm", "build/worker/site/index.html"]));

  const notices = "THIRD-PARTY-NOTICES.txt";
  for (const part of ["Go runtime", "github.com/vugu/vugu", "@codemirror/view", "Graphviz"]) expect(String(site[notices])).toContain(part);
  expect(await readFile(path.join(scratch, name, notices), "utf8")).toContain("github.com/spf13/cobra");
  expect(String(worker[notices])).toContain("github.com/syumai/workers");
});
