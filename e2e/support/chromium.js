import { existsSync } from "node:fs";
import path from "node:path";

const whole = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const shell = "chromium-headless-shell";
const folders = (process.env.PATH ?? "").split(path.delimiter);

/**
 * How to start the browser named by CHROMIUM, or else the first of some on PATH, or else Playwright's own.
 * @param {string[]} names
 * @param {string[]} flags
 */
const launching = (names, ...flags) => ({
  executablePath:
    process.env.CHROMIUM ?? names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync),
  args: ["--disable-gpu", "--disable-quic", ...flags],
});

/** For timings and pictures, the browser that visitors have. */
export const launchOptions = launching([...whole, shell]);

/**
 * For tests. The shell is the same engine, and does not build a window with toolbars for each test.
 * Most tests end before optimising the module would pay, so only its hottest functions are optimised.
 */
export const quickLaunchOptions = launching([shell, ...whole], "--js-flags=--wasm-tiering-budget=200000000");
