// Firefox and WebKit as Debian ships them. Playwright only runs the tests here: it drives neither.
import { defineConfig } from "@playwright/test";

export default defineConfig({
  testMatch: "main-path.js",
  outputDir: "../../build/test-results/engines",
  globalSetup: "../support/build.js",
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  timeout: 240_000,
  expect: { timeout: 45_000 },
  projects: [{ name: "firefox" }, { name: "webkit" }],
});
