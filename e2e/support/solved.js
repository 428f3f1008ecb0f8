import { expect } from "@playwright/test";

/**
 * Waits for the first screen of a first visit: the verdict, and every diagram drawn.
 * @param {import("@playwright/test").Page} page
 */
export async function firstScreen(page) {
  await expect(page.getByRole("status", { name: "Verdict" })).toContainText("within 14 steps");
  await expect(page.locator("leash-diagram[state=ready] .node").first()).toBeVisible();
  await expect(page.locator("leash-diagram[state=busy]")).toHaveCount(0);
}
