import { expect, test } from "./harness.js";
import { assign, mount } from "./support/element.js";

const text = "plant Door {\n  initial shut\n  initial -> shut : push # note\n}\ngoal F Door.open\n";
const names = { states: ["shut", "open", "opening"], events: ["push", "pull"], propositions: ["Door.open", "Door.shut", '"Far away"'] };
const textOf = (editor) => editor.evaluate((e) => e.text);

async function editing(page, line, column) {
  const editor = await mount(page, "leash-editor", { text, names: JSON.stringify(names) });
  await editor.evaluate((e, place) => e.reveal(...place), [line, column]);
  return editor;
}

test("words are coloured by their place, so a state may be called initial", async ({ page }) => {
  const editor = await editing(page, 1, 1);
  await expect(editor.locator(".keyword")).toHaveText(["plant", "initial", "goal", "F"]);
  await expect(editor.locator(".event")).toHaveText(["push"]);
  await expect(editor.locator(".comment")).toHaveText(["# note"]);
  await assign(editor, { text: "title Cell #2 # aside" });
  await expect(editor.locator(".string, .comment")).toHaveText(["Cell #2", "# aside"]);
});

test("completion offers what fits the place, and spares a finished or new name", async ({ page }) => {
  const editor = await editing(page, 6, 1);
  const type = async (keys, offered, accept) => {
    await page.keyboard.type(keys);
    await expect(editor.getByRole("option")).toHaveText(offered);
    await page.keyboard.press(accept);
  };
  await type("goa", ["goalkeyword"], "Enter");
  await type(" F Door.o", ["Door.openproposition"], "Enter");
  await type(' & "Fa', ['"Far away"proposition'], "Tab");
  await editor.evaluate((e) => e.reveal(2, 99));
  await page.keyboard.press("Enter");
  await type("shut -> open : pul", ["pulas typed", "pullevent"], "Tab");
  await page.keyboard.press("Enter");
  await type("marked open", ["openas typed", "openingstate"], "Enter");
  expect(await textOf(editor)).toBe(
    text.replace("shut\n", "shut\n  shut -> open : pull\n  marked open\n  \n") + 'goal F Door.open & "Far away"',
  );
});

test("an underline is placed in code points, and its message stays text", async ({ page }) => {
  const diagnostics = [
    { line: 1, column: 6, endColumn: 9, message: "<b>no</b>", severity: "error" },
    { line: 0, column: 0, message: "nowhere" },
    { line: 9, column: 1, endColumn: 2, message: "past the end", severity: "warning" },
  ];
  const editor = await mount(page, "leash-editor", { text: '"𝒜𝒜" bad word\nlast', diagnostics: JSON.stringify(diagnostics) });
  await expect(editor.locator(".cm-lintRange-error")).toHaveText("bad");
  await editor.locator(".cm-lintRange-error").hover();
  await expect(editor.locator(".cm-diagnostic")).toHaveText("<b>no</b>");
});

test("a rewrite from outside keeps the cursor, is silent, and can be undone", async ({ page }) => {
  const editor = await editing(page, 6, 1);
  await page.keyboard.type("#a");
  await assign(editor, { text: `${text}#` }); // a late echo
  expect(await textOf(editor)).toBe(`${text}#a`);
  await assign(editor, { text: `title T\r\n${text}#a` });
  await page.keyboard.press("ControlOrMeta+z");
  expect(await editor.evaluate((e) => e.heard.map(([, heard]) => heard))).toEqual([`${text}#`, `${text}#a`, `${text}#a`]);
  await assign(editor, { text: `${text}#a` });
  await assign(editor, { text: `title T\n${text}#a` });
  await page.keyboard.type("b");
  expect(await textOf(editor)).toBe(`title T\n${text}#ab`);
});

test("another document has nothing to undo, and Tab leaves the editor", async ({ page }) => {
  const editor = await editing(page, 1, 1);
  await page.keyboard.type("#");
  await assign(editor, { documentKey: "next", text: "title Next" });
  await page.keyboard.press("ControlOrMeta+z");
  expect(await textOf(editor)).toBe("title Next");
  const field = page.getByRole("textbox", { name: "Under test" });
  await expect(field).toBeFocused();
  await page.keyboard.press("Shift+Tab");
  await expect(field).not.toBeFocused();
});

test("the line being typed stays in view when the editor gets shorter", async ({ page }) => {
  const editor = await mount(page, "leash-editor", { text: `${"\n".repeat(20)}title Last` });
  await editor.evaluate((e) => e.reveal(21, 99));
  const line = editor.getByText("Last");
  await expect(line).toBeInViewport();
  await editor.evaluate((e) => (e.style.height = "200px"));
  await expect(line).toBeInViewport();
});

const structured = `const N = 3
var parts : 0..N
unobservable slip{1..N}
for i in 1..N if i != 2 {
  plant M{i} {
    on -> off{i} : for{i} [parts < N] / parts := min(parts, 1)
    on slip{i}
    at on : 1 2
  }
}
map Floor {
  "H.#"
  zone H : home
}
plant R in Floor {
  move up : north
}
goal all(i in 1..N: !R.home U[2:5] M{i}.on)
`;

test("the forms of larger models are coloured by their place too", async ({ page }) => {
  const editor = await mount(page, "leash-editor", { text: structured });
  const keywords = "const var unobservable for in if plant min on at map zone plant in move up goal all in U";
  await expect(editor.locator(".keyword")).toHaveText(keywords.split(" "));
  await expect(editor.locator(".event")).toHaveText(["slip", "for", "slip", "north"]);
  await expect(editor.locator(".string, .comment")).toHaveText(['"H.#"']);
});

test("nested blocks indent, and completion knows constants, indices, variables and directions", async ({ page }) => {
  const known = { constants: [{ name: "Size" }], variables: ["parts"], events: ["park"], maps: ["Floor"] };
  const editor = await mount(page, "leash-editor", { text: "", names: JSON.stringify(known) });
  await editor.evaluate((e) => e.focus());
  for (const [keys, offered, after] of [
    ["for row in 1..Si", "Sizeconstant", " {\n"],
    ["plant M{ro", "rowindex", "} in "],
    ["Fl", "Floormap", " {\n"],
    ["move ri", "rightdirection", " : go "],
    ["[par", "partsvariable", " < 2] / "],
    ["pa", "partsvariable", " := 1\n}\n}"],
  ]) {
    await page.keyboard.type(keys);
    // The list for the letter before may still be showing, and takes no key.
    await expect(editor.locator(".cm-tooltip:not(.cm-tooltip-autocomplete-disabled)").getByRole("option")).toHaveText([offered]);
    await page.keyboard.press("Enter");
    await page.keyboard.type(after);
  }
  expect(await textOf(editor)).toBe("for row in 1..Size {\n  plant M{row} in Floor {\n    move right : go [parts < 2] / parts := 1\n  }\n}");
});

test("several lines that arrive as typing change nothing else in a long text", async ({ page }) => {
  const long = Array.from({ length: 300 }, (_, i) => `plant P${i} {\n  initial a\n  a -> b : go${i}\n}\n`).join("");
  const editor = await mount(page, "leash-editor", { text: long });
  await editor.evaluate((e) => (e.style.height = "400px"));
  await editor.locator(".cm-line").nth(3).click();
  await page.keyboard.press("Control+End");
  await page.keyboard.insertText("# a\n# b");
  await expect.poll(() => textOf(editor)).toBe(`${long}# a\n# b`);
});
