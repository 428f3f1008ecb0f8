import { existsSync } from "node:fs";
import path from "node:path";

const whole = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const shell = "chromium-headless-shell";
const folders = (process.env.PATH ?? "").split(path.delimiter);

/** @param {string[]} names how to start the browser named by CHROMIUM, or else the first of these on PATH, or else Playwright's own */
const launching = (names) => ({
  executablePath:
    process.env.CHROMIUM ?? names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync),
  args: ["--disable-gpu", "--disable-quic"],
});

/** For timings and pictures, the browser that visitors have. */
export const launchOptions = launching([...whole, shell]);

/** For tests. The shell is the same engine, and does not build a window with toolbars for each test. */
export const quickLaunchOptions = launching([shell, ...whole]);
