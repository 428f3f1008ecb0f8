import { existsSync } from "node:fs";
import path from "node:path";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const folders = (process.env.PATH ?? "").split(path.delimiter);

/** How to start the browser named by CHROMIUM, or else the one on PATH, or else Playwright's own. */
export const launchOptions = {
  executablePath:
    process.env.CHROMIUM ?? names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync),
  args: ["--disable-gpu", "--disable-quic"],
};
