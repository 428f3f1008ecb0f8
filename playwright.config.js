import { defineConfig } from "@playwright/test";
import { quickLaunchOptions } from "./e2e/support/chromium.js";

export default defineConfig({
  testDir: "e2e",
  outputDir: "build/test-results",
  globalSetup: "./e2e/support/build.js",
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: { launchOptions: quickLaunchOptions, viewport: { width: 1366, height: 768 }, serviceWorkers: "block", screenshot: "only-on-failure" },
});
