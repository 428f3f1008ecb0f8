// Every browser test imports its `test` from here. It serves the built site, and fails
// the test on an uncaught error in any page, or a request to a server that is not the test's.
import { test as base, expect } from "@playwright/test";
import { startServer } from "./support/server.js";

export { repoDir, siteDir } from "./support/build.js";
export { expect };

class Guard {
  errors = [];
  addresses = [];
  allowedErrors = [];
  origins = new Set();

  /** Lets page errors that match pattern pass. */
  allow(pattern) {
    this.allowedErrors.push(pattern);
  }

  /** Lets pages talk to a server that the test started itself. */
  allowOrigin(url) {
    this.origins.add(new URL(url).origin);
  }

  watch(context) {
    context.on("weberror", (event) => this.errors.push(String(event.error().stack || event.error())));
    // Go reports a panic on the console, and throws nothing.
    context.on("console", (message) => {
      if (/^(panic|fatal error): /.test(message.text())) this.errors.push(message.text());
    });
    context.on("request", (request) => this.addresses.push(request.url()));
  }

  faults() {
    return [
      ...this.errors.filter((error) => !this.allowedErrors.some((pattern) => pattern.test(error))),
      ...this.addresses
        .filter((url) => /^https?:/.test(url) && !this.origins.has(new URL(url).origin))
        .map((url) => `request to another host: ${url}`),
    ];
  }
}

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const server = await startServer();
      await use(server);
      await server.close();
    },
    { scope: "worker" },
  ],

  baseURL: ({ site }, use) => use(site.url),

  guard: async ({ site }, use) => {
    const guard = new Guard();
    guard.allowOrigin(site.url);
    await use(guard);
    expect(guard.faults()).toEqual([]);
  },

  context: async ({ context, guard }, use) => {
    guard.watch(context);
    await use(context);
  },

  /** serve(options) starts another origin; see startServer. */
  serve: async ({ guard }, use) => {
    const servers = [];
    await use(async (options) => {
      const server = await startServer(options);
      servers.push(server);
      guard.allowOrigin(server.url);
      return server;
    });
    await Promise.all(servers.map((server) => server.close()));
  },

  /** newProfile(options) is a browser with nothing stored. */
  newProfile: async ({ browser, guard }, use) => {
    const contexts = [];
    await use(async (options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      guard.watch(context);
      return context;
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});
