import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "./harness.js";
import { diagram, open, press, save, settled } from "./support/playground.js";

const dialog = (page) => page.getByRole("dialog", { name: "Export" });
const preview = (page) => dialog(page).getByRole("textbox", { name: "Preview" });

async function choose(page, subject) {
  await press(page, "Export");
  await dialog(page).getByRole("radio", { name: subject }).check();
}

async function download(page) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(dialog(page), "Download")]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

async function copy(page) {
  await press(dialog(page), "Copy");
  await expect(dialog(page).getByRole("status")).toContainText("Copied");
  return page.evaluate(() => navigator.clipboard.readText());
}

/** Compiles some files as one document, where TeX is installed. */
function compile(files) {
  if (spawnSync("kpsewhich", ["pgfplots.sty"]).status !== 0) return;
  const folder = test.info().outputPath("latex");
  mkdirSync(folder, { recursive: true });
  files.forEach((text, i) => writeFileSync(`${folder}/p${i}.tex`, text));
  const inputs = files.map((_, i) => `\\input{p${i}}\\newpage`).join("\n");
  writeFileSync(`${folder}/all.tex`, `\\documentclass{article}\\usepackage{pgfplots}\\usetikzlibrary{automata}\\begin{document}\n${inputs}\\end{document}`);
  const { status, stdout } = spawnSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", "all.tex"], { cwd: folder, encoding: "utf8" });
  expect(status, stdout.slice(-1000)).toBe(0);
}

test.beforeEach(({ context }) => context.grantPermissions(["clipboard-read", "clipboard-write"]));

test("a controller is previewed, named, copied and downloaded", async ({ page }) => {
  await open(page);
  await choose(page, "Controller");
  await expect(preview(page)).toHaveValue(/bool sup_step\(sup_t \*s, int event\)/);
  await dialog(page).getByLabel("Name", { exact: true }).pressSequentially("my robot");
  await expect(preview(page)).toHaveValue(/MY_ROBOT_GO1,/);
  const header = await download(page);
  expect(header).toEqual({ name: "my_robot.h", text: await preview(page).inputValue() });
  expect(await copy(page)).toBe(header.text);

  await press(dialog(page), ".py");
  await expect(preview(page)).toHaveValue(/class Supervisor:/);
  expect((await download(page)).name).toBe("my_robot.py");

  await dialog(page).getByRole("radio", { name: /^Model/ }).check();
  await press(dialog(page), ".gen");
  await expect(preview(page)).toHaveAttribute("placeholder", "An archive has no preview.");
  await expect(preview(page)).toHaveValue("");
  await expect(dialog(page).getByRole("button", { name: "Copy" })).toBeHidden();
});

test("Copy takes all of a file that is too long to preview", async ({ page }) => {
  await open(page, { src: "var n : 0..3000\nplant P {\n on up / n := n + 1\n on down / n := n - 1\n}\ngoal F n == 3000\n" });
  await choose(page, "Controller");
  await expect(preview(page)).toHaveValue(/The preview ends here/);
  expect(await copy(page)).toMatch(/#endif\n$/);
});

test("with no supervisor, the controller's preview says so", async ({ page }) => {
  await open(page, { src: "uncontrollable tick\nplant P {\n initial a\n a -> a : tick\n a -> b : go\n}\ngoal F P.b\n" });
  await choose(page, "Controller");
  await expect(dialog(page).getByRole("status")).toContainText("No supervisor exists");
  await expect(preview(page)).toHaveValue("");
});

test("each picture on the page goes to LaTeX as it is laid out", async ({ page }) => {
  await open(page);
  await expect(diagram(page).locator(".node.current")).toBeVisible();
  await choose(page, "Picture for LaTeX");
  const list = dialog(page).getByRole("combobox", { name: "Picture" });
  await expect(list.getByRole("option")).toHaveText(["Position", "Task", "Product", "Rank and level"]);
  const files = [];
  for (const [name, has] of [["Position", /\{x5/], ["Task", /uncontrollable\].*\{comp\}/], ["Product", /accepting/], ["Rank and level", /\\addplot/]]) {
    await list.selectOption(name);
    await expect(preview(page)).toHaveValue(name === "Product" ? /^% Product$/m : has);
    files.push((await download(page)).text);
    expect(files.at(-1)).toMatch(has);
  }
  await page.keyboard.press("Escape");

  await press(page, "Plant");
  const nodes = diagram(page).locator(".node");
  await expect(nodes).toHaveCount(18);
  const plant = await save(page, "Save the diagram", "TikZ");
  expect(plant.name).toBe("surveillance-robot-composed-plant.tex");
  const text = plant.data.toString();
  const places = [...text.matchAll(/\(q\d+\) at \((.*?),(.*?)\)/g)].map(([, x, y]) => ({ x: Number(x), y: -Number(y) }));
  const shown = await nodes.evaluateAll((all) => all.map((node) => node.getBBox()).map((box) => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 })));
  expect(places).toHaveLength(18);
  for (const axis of ["x", "y"]) {
    places.forEach((place, i) => expect(place[axis] - places[0][axis]).toBeCloseTo((shown[i][axis] - shown[0][axis]) * 0.028, 1));
  }
  const names = [...text.matchAll(/\(q\d+\) at \S+ \{(x\d, y\d)/g)].map(([, name]) => name);
  const edges = [...text.matchAll(/\\draw.*? \(q(\d+)\).*\(q(\d+)\) node.*\{(.*)\}/g)].map(([, from, to, label]) => `${names[from]} ${label} ${names[to]}`);
  expect(new Set(edges).size).toBe(40);
  expect(edges).toEqual(expect.arrayContaining(["x0, y0 go1 x1, y0", "x1, y0 go0 x0, y0", "x4, y1 comp x4, y2", "x5, y0 go5 x5, y0"]));
  expect(text.match(/state, initial/g)).toHaveLength(1);
  files.push(text);

  await press(page, "Goal");
  await expect(nodes).toHaveCount(6);
  files.push((await save(page, "Save the diagram", "TikZ")).data.toString());
  await press(page, "Schedule");
  for (const title of ["Length of a random run", "Trade-off: run length"]) {
    files.push((await save(page, `Save: ${title}`, "pgfplots")).data.toString());
  }
  compile(files);
});

test("the World goes to LaTeX with its ranks, its leash and the run", async ({ page }) => {
  await open(page, { example: "rover" });
  await expect(page.locator("leash-world .numbers text").first()).toBeVisible();
  await page.locator("leash-world .arrow:not(.off)").first().click();
  await settled(page);
  await expect(page.locator("leash-world .frame .trail.recent")).toHaveCount(1);
  const { text } = await choose(page, "Picture for LaTeX").then(() => download(page));
  for (const part of ["\\fill[wall]", "\\draw[leash]", "\\draw[trail=", "node[rank]", "{base}", "Rover"]) expect(text).toContain(part);
  await page.keyboard.press("Escape");
  expect((await save(page, "Save the map", "TikZ")).data.toString()).toBe(text);
  compile([text]);
});
