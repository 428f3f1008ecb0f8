import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, repoDir, test } from "./harness.js";
import { door } from "./support/sharing.js";

const surveillance = readFileSync(`${repoDir}examples/surveillance.leash`, "utf8");
const leash = (...args) => JSON.parse(execFileSync("go", ["run", ".", ...args, "--json", "-"], { cwd: repoDir, input: surveillance }));

// Four million states: on the explicit engine, far more work than a test waits for.
const switches = Array.from({ length: 22 }, (_, i) => `plant S${i} {\ninitial off\noff -> on : up${i}\non -> off : down${i}\n}\n`);
const large = `${switches.join("")}goal F(${switches.map((_, i) => `S${i}.on`).join(" & ")})\n`;

// The page is on another origin, with the policy that docs/embedding.md gives.
test.beforeEach(async ({ page, serve, baseURL }) => {
  const policy = `default-src 'self'; script-src 'self' ${baseURL} 'wasm-unsafe-eval'; connect-src ${baseURL}; worker-src ${baseURL} blob:`;
  const files = {
    "index.html": '<script type="module" src="main.js"></script>',
    "main.js": `import * as leash from "${baseURL}leash.js"; window.leash = leash;`,
  };
  await page.goto((await serve({ root: null, files, headers: { "Content-Security-Policy": policy } })).url);
});

test("leash.js gives what the command line gives, and the same run for the same seed", async ({ page }) => {
  test.slow(); // the command may have to be compiled
  const results = await page.evaluate((text) => {
    const { solve, supcon, run, analyze } = window.leash;
    const seeded = [run(text), run(text, { seed: 7 }), run(text, { seed: 2n ** 64n - 1n })];
    return Promise.all([analyze(text), solve(text), supcon(text), supcon(text, { marked: true }), ...seeded]);
  }, surveillance);
  const { steps, pattern } = leash("analyze");
  expect(results.shift()).toMatchObject({
    steps: { ...steps, mean: expect.closeTo(steps.mean, 9), sd: expect.closeTo(steps.sd, 9) },
    pattern: { mean: expect.closeTo(pattern.mean, 9) },
  });
  const commands = ["solve", "supcon", "supcon --marked", "run --seed 1", "run --seed 7", "run --seed 18446744073709551615"];
  expect(results).toEqual(commands.map((command) => leash(...command.split(" "))));
});

test("options are read at the call, and one that cannot be sent is refused", async ({ page }) => {
  const chain = "const N = 1\nplant P {\ninitial s0\nfor i in 1..N {\ns{i-1} -> s{i} : go\n}\n}\ngoal F P.s{N}\n";
  const [ranks, refusal] = await page.evaluate(async (text) => {
    const set = {};
    const solving = [];
    for (set.N = 1; set.N <= 3; set.N++) solving.push(window.leash.solve(text, { set }));
    const results = await Promise.all(solving);
    return [results.map(({ rank }) => rank), await window.leash.run(text, { rounds: 2n }).catch((error) => error.name)];
  }, chain);
  expect(ranks).toEqual([1, 2, 3]);
  expect(refusal).toBe("TypeError");
});

test("with no supervisor, solve gives the command line's explanation", async ({ page }) => {
  test.slow();
  const input = readFileSync(`${repoDir}examples/slippery-floor.leash`, "utf8");
  const result = await page.evaluate((text) => window.leash.solve(text), input);
  expect(result.explanation).toMatchObject({ cause: "loop", repairs: [{ controllable: ["slip"], rank: 3 }] });
  expect(result).toEqual(JSON.parse(spawnSync("go", ["run", ".", "solve", "--json", "-"], { cwd: repoDir, input }).stdout));
});

test("verify checks a model, and a supervisor of it", async ({ page }) => {
  const text = readFileSync(`${repoDir}examples/philosophers.leash`, "utf8");
  const [alone, supervised, error] = await page.evaluate((text) => {
    const under = (guard) => window.leash.verify(text, { supervisor: `spec S {\n on left1 [${guard}]\n}` });
    return Promise.all([window.leash.verify(text, { set: { N: 20 } }), under("false"), under("P9.eats").catch((e) => e.message)]);
  }, text);
  expect(alone).toMatchObject({ controllable: { holds: true }, nonblocking: { holds: false, ending: "deadlock" }, safe: { holds: true } });
  expect(alone.nonblocking.trace).toHaveLength(20);
  expect(supervised).toMatchObject({ nonblocking: { holds: true }, maximal: { holds: false, trace: ["left1"] } });
  expect(error).toMatch(/^supervisor:2:12: /);
});

test("a supervisor steps, and bad input rejects with its place", async ({ page }) => {
  const outcome = await page.evaluate(async (text) => {
    const { solve, run, supervisor } = window.leash;
    const refusal = (promise) => promise.catch(({ name, message, line, column }) => `${name} ${line}:${column} ${message}`);
    const [one, other] = await Promise.all([supervisor(text), supervisor(text)]);
    await one.step("wait");
    return {
      typo: await refusal(solve(text.replace("Door.open", "Door.opem"))),
      notText: await refusal(solve()),
      limit: await solve(text).then(() => refusal(solve(text, { maxStates: 1 }))),
      seed: await refusal(run(text, { seed: -1.5 })),
      unsolvable: await refusal(supervisor(text.replace("goal", "uncontrollable wait\ngoal"))),
      event: await refusal(one.step("pusj")),
      one: one.current(),
      other: await other.step("push"),
    };
  }, door());
  expect(outcome).toEqual({
    typo: expect.stringMatching(/^LeashError 7:(8|13) .*opem/),
    notText: expect.stringMatching(/^LeashError 0:0 .*string/),
    limit: expect.stringMatching(/^LeashError .*limit/),
    seed: expect.stringMatching(/^LeashError 0:0 .*whole number/),
    unsolvable: expect.stringMatching(/^LeashError 0:0 .*supervisor/),
    event: expect.stringMatching(/^LeashError 0:0 .*push/),
    one: { step: 1, state: { Door: "shut" }, rank: 1, level: 3, enabled: ["wait", "push"], done: false },
    other: { step: 1, state: { Door: "open" }, rank: 0, level: 3, enabled: [], done: true },
  });
});

test("long work leaves the page free, and aborting it harms nothing else", async ({ page }) => {
  const outcome = await page.evaluate(async ([small, large]) => {
    const { solve, supervisor } = window.leash;
    // The timer can fire only if the work is on another thread.
    const abort = () => solve(large, { engine: "explicit", signal: AbortSignal.timeout(300) }).catch((error) => error.name);
    await solve(small);
    const alone = await abort();
    const control = await supervisor(small);
    return {
      reasons: [alone, await abort(), await solve(small, { signal: AbortSignal.abort() }).catch((error) => error.name)],
      done: (await control.step("push")).done,
      limit: await solve(large, { maxStates: 1000 }).catch((error) => error.message),
    };
  }, [door(), large]);
  expect(outcome).toEqual({ reasons: ["TimeoutError", "TimeoutError", "AbortError"], done: true, limit: expect.stringContaining("limit") });
});

test("counts past 2^53 are bigints, and the engine can be chosen", async ({ page }) => {
  const lamps = "const N = 70\nfor i in 1..N {\nplant L{i} {\ninitial off\noff -> on : up{i}\n}\n}\ngoal F all(i in 1..N: L{i}.on)\n";
  const outcome = await page.evaluate(async ([small, text]) => {
    const { solve, supcon } = window.leash;
    const { plant, rank, engine } = await solve(text);
    return {
      exact: [plant.states === 2n ** 70n, (await supcon(text, { marked: true })).supervisor.states === 2n ** 70n],
      rank,
      engines: [engine, (await solve(small)).engine, (await solve(small, { engine: "symbolic" })).engine],
      refusal: await solve(small, { engine: "fast" }).catch((error) => error.message),
    };
  }, [door(), lamps]);
  expect(outcome).toEqual({
    exact: [true, true],
    rank: 70,
    engines: ["symbolic", "explicit", "symbolic"],
    refusal: expect.stringContaining("engine must be"),
  });
});

test("set gives constants other values, and a bad one is refused", async ({ page }) => {
  const outcomes = await page.evaluate((text) => {
    const outcome = (set) => window.leash.solve(text, { set }).then(({ rank }) => rank, ({ line, message }) => `${line} ${message}`);
    return Promise.all([undefined, { N: 5 }, { Size: 1 }, { N: 1.5 }, "N=3", { N: -1 }].map(outcome));
  }, "const N = 2\nvar n : 0..N\nplant P {\non up / n := n + 1\n}\ngoal F(n == N)\n");
  expect(outcomes).toEqual([2, 5, ...[/^0 .*Size/, /^0 .*whole number/, /^0 .*whole number/, /^2 /].map(expect.stringMatching)]);
});

test("convert makes one scenario of a CIF model and its import", async ({ page }) => {
  const files = {
    "main.cif": 'import "parts/lamp.cif"; a: Lamp(); b: Lamp(); requirement a.on => b.on;',
    "lamp.cif": "plant def Lamp(): controllable flip; location off: initial; marked; edge flip goto on; location on: initial; edge flip goto off; end",
  };
  const { warnings, answer } = await page.evaluate(async (files) => {
    const { text, warnings } = await window.leash.convert(files);
    return { warnings, answer: await window.leash.supcon(text, { marked: true }) };
  }, files);
  expect(warnings).toMatchObject([{ file: "main.cif", message: expect.stringContaining("several initial states") }]);
  expect(answer).toMatchObject({ supervisor: { states: 3 }, setup: { states: 4 } });
});

test("convert sets constants, and keeps unobservable events on request", async ({ page }) => {
  const files = { "door.fsm": "2\n\nshut\t1\t1\nslip\tajar\tuc\tuo\n\najar\t0\t0\n", "size.leash": "const N = 1\n" };
  const [plain, kept] = await page.evaluate(
    (files) => Promise.all([window.leash.convert(files), window.leash.convert(files, { set: { N: 4 }, keepUnobservable: true })]),
    files,
  );
  expect(plain.text).not.toContain("unobservable slip");
  expect(kept.text).toContain("unobservable slip");
  expect(kept.text).toContain("const N = 4");
});
