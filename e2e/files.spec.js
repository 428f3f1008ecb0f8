import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { expect, repoDir, test } from "./harness.js";

// Two machines and the buffer between them, each saved as some tool would.
const first = Buffer.from(
  '\ufeff<Generator name="M1">\r\n<Alphabet> start1 +C+ done1 </Alphabet>\r\n<TransRel> idle start1 busy busy done1 idle </TransRel>\r\n' +
    "<InitStates> idle </InitStates> <MarkedStates> idle </MarkedStates>\r\n</Generator>",
  "utf16le",
);
const second = "2\n\nidle\t1\t1\nstart2\tbusy\tc\to\n\nbusy\t0\t1\ndone2\tidle\tuc\tuo";
const buffer = "<Generator> Buffer <T> empty done1 full full start2 empty </T> <I> empty </I> <M> empty </M> </Generator>";
const factory = { "m1.gen": first, "M2.fsm": second, "buffer.txt": buffer };
const scenario = `title Oven
uncontrollable ready
plant Oven {
  initial cold
  marked cold
  cold -> hot : heat
  hot -> cold : ready
}
spec Once {
  initial no
  no -> yes : heat
}
goal F Oven.hot
`;

const verdict = (page) => page.getByRole("status", { name: "Verdict" });
const editorText = (page) => page.locator("leash-editor").evaluate((editor) => editor.text);
const opening = (page) => page.getByRole("dialog", { name: "Open files" });
const button = (within, name) => within.getByRole("button", { name, exact: true });

async function start(page, address = "./#example=surveillance") {
  await page.goto(address);
  await expect(page.getByRole("heading", { name: /Step 0 Rank/ })).toBeVisible();
}

async function transfer(page, files) {
  const list = Object.entries(files).map(([name, data]) => [name, [...Buffer.from(data)]]);
  return page.evaluateHandle((list) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of list) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, list);
}

async function drop(page, files, target = page.getByRole("textbox", { name: "Scenario text" })) {
  const dataTransfer = await transfer(page, files);
  await target.dispatchEvent("dragenter", { dataTransfer });
  await expect(page.getByText("Drop files to open them")).toBeVisible();
  await target.dispatchEvent("drop", { dataTransfer });
  await expect(page.getByText("Drop files to open them")).toBeHidden();
}

async function confirm(page) {
  await button(opening(page), "Open").click();
  await expect(opening(page)).toBeHidden();
}

async function download(page, what, format) {
  const dialog = page.getByRole("dialog", { name: "Export" });
  await dialog.getByRole("radio", { name: what }).check();
  await button(dialog, format).click();
  const [file] = await Promise.all([page.waitForEvent("download"), button(dialog, "Download").click()]);
  return { name: file.suggestedFilename(), data: await readFile(await file.path()) };
}

test("drop three files, type a goal and play a run", async ({ page }) => {
  await start(page);
  const before = await editorText(page);
  await drop(page, factory);
  const dialog = opening(page);
  await expect(dialog.getByRole("listitem", { name: "m1.gen" })).toContainText("libFAUDES · M1 · 2 states, 2 transitions");
  await expect(dialog.getByRole("listitem", { name: "M2.fsm" })).toContainText("UMDES · M2");
  await dialog.getByRole("checkbox", { name: "Keep unobservable events" }).uncheck();
  await expect(dialog.getByRole("listitem", { name: "M2.fsm" })).toContainText("Line 7: unobservable events");
  await expect(dialog).toContainText("event start2 is uncontrollable by default in plant Buffer");
  expect(await editorText(page)).toBe(before);

  await button(dialog.getByRole("group", { name: "Kind of buffer.txt" }), "Spec").click();
  await expect(dialog.getByRole("status")).toHaveText("3 components, 4 events (2 controllable)");
  await expect(dialog).not.toContainText("event start2");
  await expect(dialog.getByLabel("Goal", { exact: true })).toHaveValue("F(!marked & F marked)");
  await dialog.getByLabel("Goal", { exact: true }).fill("F M2.busy");
  await confirm(page);

  expect(await editorText(page)).toMatch(/spec Buffer \{[^]*\ngoal F M2.busy\n$/);
  for (const [step, event] of ["start1", "done1", "start2"].entries()) {
    await expect(page.getByRole("heading", { name: `Step ${step} Rank ${3 - step}` })).toBeVisible();
    await page.getByRole("group", { name: "Events" }).getByRole("button", { name: event }).click();
  }
  await expect(page.getByRole("heading", { name: "Step 3 Rank 0" })).toBeVisible();
});

test("the Open button picks files, and the starter goal can be forced", async ({ page }) => {
  await start(page);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open").click()]);
  await chooser.setFiles({ name: "m1.gen", mimeType: "text/plain", buffer: first });
  await confirm(page);
  await expect(page.getByRole("heading", { name: "Step 0 Rank 2" })).toBeVisible();
});

test("the work that was open is kept", async ({ page }) => {
  await start(page);
  await paste(page, scenario);
  await expect(page.getByRole("heading", { name: "Step 0 Rank 1 " })).toBeVisible();
  await drop(page, { "m1.gen": first });
  await confirm(page);
  await expect.poll(() => editorText(page)).toContain("plant M1");
  await page.goBack();
  await expect.poll(() => editorText(page)).toBe(scenario);
});

test("a bad file is refused by place, and changes nothing", async ({ page }) => {
  await start(page);
  const before = await editorText(page);
  await drop(page, { "<b>two.fsm": "2\n\n<i>\t1\t2\na\t<i>\na\t<u>\n\nt\t0\t0\n", "M1.DES": "TCT\0\x01\x02\xff\0\0\x03", "m1.gen": first }, page.locator("body"));
  const dialog = opening(page);
  await expect(dialog.getByRole("listitem", { name: "<b>two.fsm" })).toContainText('Line 5: the target "<u>" is not among');
  await expect(dialog.getByRole("listitem", { name: "M1.DES" })).toContainText("binary TCT .DES file");
  await expect(button(dialog, "Open")).toBeDisabled();
  await drop(page, { backup: "Leash library, records: 0\n" }, dialog);
  await expect(dialog.getByRole("listitem", { name: "backup" })).toContainText("Import it from the Library");
  await button(dialog, "Remove backup").click();
  await button(dialog, "Remove <b>two.fsm").click();
  await button(dialog, "Remove M1.DES").click();
  await expect(button(dialog, "Open")).toBeEnabled();
  await page.keyboard.press("Escape");
  await expect(dialog).toBeHidden();
  expect(await editorText(page)).toBe(before);
});

test("a scenario file opens at once, and a TCT spec offers its choice", async ({ page }) => {
  await start(page);
  await drop(page, { "oven.leash": scenario });
  await expect.poll(() => editorText(page)).toBe(scenario);

  await drop(page, { "k.ads": "K\nState size:\n1\nMarker states:\n*\n\nTransitions:\n0 1 0\n" });
  const dialog = opening(page);
  await button(dialog, "Add the current scenario").click();
  await button(dialog.getByRole("group", { name: "Kind of k.ads" }), "Spec").click();
  await expect(dialog).toContainText("does not mention the plant's events heat, ready");
  await dialog.getByRole("checkbox", { name: "Block absent events" }).check();
  await expect(dialog).not.toContainText("so it leaves them free");
  await confirm(page);
  expect(await editorText(page)).toMatch(/spec K \{\n {2}initial 0\n {2}events heat ready\n[^]*plant Oven[^]*goal F Oven.hot/);
});

test("exports", async ({ page }) => {
  await start(page, `./#src=${encodeURIComponent(scenario)}`);
  await button(page, "Export").click();
  const text = async (what, format) => (await download(page, what, format)).data.toString();
  expect(await text(/^Model/, ".leash")).toBe(scenario);
  expect(await text(/^Model/, ".dot")).toMatch(/digraph "Oven"[^]*digraph "Once"/);
  for (const format of [".gen", ".fsm"]) {
    const zip = await download(page, /^Model/, format);
    expect(zip.name).toBe("oven.zip");
    expect(zip.data.toString("latin1")).toMatch(new RegExp(`^PK[^]*Oven\\${format}[^]*Once\\${format}`));
    await expect(page.getByRole("dialog")).toContainText(`open these as specs: Once${format}`);
  }
  expect(await text("for the goal", ".gen")).toContain('<Generator name="Supervisor">');
  expect(await text("for the marked states", ".fsm")).toMatch(/^3\n\ncold_no\t1\t1\nheat\thot_yes\tc\to\n/);
  expect(await text("Goal automaton", ".hoa")).toMatch(/^HOA: v1\n[^]*States: 2\n/);
  expect(JSON.parse(await text("Ranks", ".json")).states.map((state) => state.rank)).toEqual([1, 0, 0]);
  expect((await text("Ranks", ".csv")).split("\n")[1]).toBe("0,1,heat,true,1,0,2,0,cold,no");

  const module = await download(page, /^Model/, ".wmod");
  await drop(page, { [module.name]: module.data }, page.getByRole("dialog"));
  await expect(button(opening(page), "As saved")).toHaveAttribute("aria-pressed", "true");
  await opening(page).getByLabel("Goal", { exact: true }).fill("F Oven.hot");
  await confirm(page);
  expect((await editorText(page)).replaceAll("\n\n", "\n")).toBe(scenario);
});

test("text with errors still saves, and other exports say why they cannot", async ({ page }) => {
  await page.goto(`./#src=${encodeURIComponent("plnat A {\n")}`);
  await button(page, "Export").click();
  expect((await download(page, /^Model/, ".leash")).data.toString()).toBe("plnat A {\n");
  await button(page, ".wmod").click();
  await button(page, "Download").click();
  await expect(page.getByRole("dialog")).toContainText("did you mean plant?");
});

async function paste(page, text) {
  const editor = page.getByRole("textbox", { name: "Scenario text" });
  await editor.click();
  await page.keyboard.press("ControlOrMeta+a");
  await editor.evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

test("text pasted from a slide gives the clean text's result", async ({ page }) => {
  await start(page);
  await paste(
    page,
    "\ufeffuncontrollable\u00a0pre\u0302t\r\nplant “Le four” {\r\n\tinitial co\u200bld\r\n\tcold → hot : heat\r" +
      "\thot −> doré : prêt\r\n}\r\ngoal ◇ “Le four”.dore\u0301\r\npermissiveness linear a=−0.5 b=4",
  );
  await expect(page.getByRole("heading", { name: "Step 0 Rank 2 Level 4" })).toBeVisible();
  await expect(verdict(page)).not.toContainText("Stale");
});

test("another tool's file pasted into the editor can be converted", async ({ page }) => {
  await start(page);
  await paste(page, second);
  await button(page, "Convert").click();
  await confirm(page);
  expect(await editorText(page)).toContain("idle -> busy : start2");
  expect(await editorText(page)).toContain("unobservable done2");
});

test("a file dragged in from the desktop, over the editor, opens and is not pasted", async ({ page }) => {
  await start(page);
  const before = await editorText(page);
  const input = await page.context().newCDPSession(page);
  const data = { items: [], files: [path.join(repoDir, "engine/internal/format/testdata/oven.wmod")], dragOperationsMask: 1 };
  const drag = (type, x) => input.send("Input.dispatchDragEvent", { type, x, y: 300, data });
  await drag("dragEnter", 900);
  await drag("dragOver", 200);
  await drag("dragOver", 210);
  await expect(page.getByText("Drop files to open them")).toBeVisible();
  await drag("drop", 210);
  await expect(opening(page)).toContainText("Supremica · Oven · 3 states");
  expect(await editorText(page)).toBe(before);
});

const testdata = (name) => readFile(path.join(repoDir, "engine/internal/format/testdata", name));
const events = (page) => page.getByRole("group", { name: "Events" });

test("a module names the one that it misses, and opens with it as readable text", async ({ page }) => {
  await start(page);
  await drop(page, { "ring.wmod": await testdata("ring.wmod") });
  const dialog = opening(page);
  await expect(dialog).toContainText("the module cart is missing");
  await drop(page, { "cart.wmod": await testdata("cart.wmod") }, dialog);
  await expect(dialog.getByRole("listitem", { name: "cart.wmod" })).toContainText("a module that another file uses");
  await expect(dialog.getByRole("status")).toHaveText("4 components, 4 events (2 controllable)");
  await dialog.getByLabel("Goal", { exact: true }).fill("F(C2_stop == 3)");
  await confirm(page);

  expect(await editorText(page)).toMatch(/const carts = 2\n[^]*for i in 1\.\.carts \{[^]*plant C\{i\}_Motor \{/);
  for (const [step, event] of ["C2_start", "C2_arrive"].entries()) {
    await expect(page.getByRole("heading", { name: `Step ${step} Rank ${2 - step}` })).toBeVisible();
    await events(page).getByRole("button", { name: event }).click();
  }
  await expect(page.getByRole("heading", { name: "Step 2 Rank 0" })).toBeVisible();
});

test("the public module of two robots can be given a goal and played", async ({ page }) => {
  const shared = path.join(repoDir, "../shared");
  test.skip(!existsSync(shared), "the public model files are absent");
  const files = {};
  for (const name of ["mmarques__desmodel.wmod", "robot_module.wmod"]) files[name] = await readFile(path.join(shared, "formats/wmod", name));
  await start(page);
  await drop(page, files);
  await expect(opening(page).getByRole("status")).toHaveText("3 components, 11 events (8 controllable)");
  // The module watches for collisions with an uncontrollable loop, so no task can be forced.
  await expect(opening(page).getByLabel("Goal", { exact: true })).toHaveValue("G F marked");
  await confirm(page);
  expect(await editorText(page)).toMatch(/const num_robots = 2\n[^]*on R\{i\}_u \/ R\{i\}_y := R\{i\}_y \+ 1\n/);
  // The first robot may move right only once the second has made room.
  await expect(events(page).getByRole("button", { name: "R1_r" })).toBeDisabled();
  for (const [step, event] of ["R2_r", "R1_r"].entries()) {
    await expect(page.getByRole("heading", { name: new RegExp(`Step ${step} `) })).toBeVisible();
    await events(page).getByRole("button", { name: event }).click();
  }
  await expect(page.getByRole("heading", { name: /Step 2 / })).toBeVisible();
});

test("a file in GBK, a JFLAP file and a map open, and another tool's text is named", async ({ page }) => {
  await start(page);
  await drop(page, { "gbk.wmod": await testdata("gbk.wmod"), "lamp.jff": await testdata("lamp.jff"), "die.pm": "dtmc\n\nmodule die\nendmodule\n" });
  const dialog = opening(page);
  await expect(dialog.getByRole("listitem", { name: "gbk.wmod" })).toContainText("Supremica · 机器 · 2 states, 1 transition");
  await expect(dialog.getByRole("listitem", { name: "lamp.jff" })).toContainText("JFLAP · lamp · 2 states, 1 transition");
  await expect(dialog.getByRole("listitem", { name: "die.pm" }).locator(".problem")).toHaveText([/this seems to be a PRISM model/]);
  await button(dialog, "Cancel").click();

  await drop(page, { "yard.map": await testdata("yard.map") });
  await confirm(page);
  await expect(page.getByRole("heading", { name: "Step 0 Rank 3" })).toBeVisible();
});

test("a missing import of CIF is named, and found once it is dropped too, without its folder", async ({ page }) => {
  const fixture = (name) => readFile(path.join(repoDir, "engine/internal/cif/testdata/rules", name));
  await start(page);
  await drop(page, { "imports.cif": await fixture("imports.cif"), "belt.cif": await fixture("parts/belt.cif") });
  await expect(opening(page)).toContainText('the imported file "parts/rules.cif" is missing');
  await expect(button(opening(page), "Open")).toBeDisabled();

  await drop(page, { "rules.cif": await fixture("parts/rules.cif") }, opening(page));
  await expect(opening(page).getByRole("status")).toHaveText("2 components, 4 events (4 controllable)");
  await confirm(page);
  await expect.poll(() => editorText(page)).toContain("forbidden plant_floor_line_belt.On & !plant_floor_line_lamp.On");
});
