import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";
import { lookup } from "mrmime";
import { siteDir } from "./build.js";

/**
 * @typedef {object} ServerOptions
 * @property {string} [folder] where the files appear, such as "/courses/des/"
 * @property {string | null} [root] the folder to serve: the built site, unless it is null
 * @property {Record<string, string | Buffer>} [files] more files, which hide those of root
 * @property {boolean} [folderPages] whether a folder answers with its index.html, as it does unless this is false
 * @property {Record<string, string>} [redirects] where paths are sent on to
 * @property {Record<string, string>} [headers] added to every answer
 * @property {(name: string) => Record<string, string>} [headersOf] a file's headers, in place of all the usual ones
 */

/**
 * Starts a plain static host on a free loopback port. It reads its options at each request.
 * @param {ServerOptions} [given]
 */
export async function startServer(given = {}) {
  const options = { folder: "/", root: siteDir, files: {}, headers: {}, folderPages: true, ...given };
  /** @type {string[]} the paths asked for, in order */
  const requests = [];

  /** @param {string} name */
  async function read(name) {
    if (Object.hasOwn(options.files, name)) return options.files[name];
    return options.root ? readFile(path.join(options.root, name)).catch(() => undefined) : undefined;
  }

  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://127.0.0.1");
    requests.push(pathname);
    const elsewhere = options.redirects?.[pathname];
    if (elsewhere) {
      response.writeHead(301, { Location: elsewhere }).end();
      return;
    }
    const name = (options.folderPages ? pathname.replace(/\/$/, "/index.html") : pathname).slice(options.folder.length);
    const body = pathname.startsWith(options.folder) ? await read(name) : undefined;
    if (body === undefined || !["GET", "HEAD"].includes(request.method ?? "")) {
      response.writeHead(body === undefined ? 404 : 405).end("Not here");
      return;
    }
    const type = lookup(name) ?? "text/plain";
    response.writeHead(200, options.headersOf?.(name) ?? {
      "Content-Type": type.startsWith("text/") ? `${type}; charset=utf-8` : type,
      "Cache-Control": name.startsWith("assets/") ? "max-age=600" : "no-cache",
      "Access-Control-Allow-Origin": "*",
      ...options.headers,
    });
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());

  async function close() {
    const closed = new Promise((done) => server.close(done));
    server.closeAllConnections();
    await closed;
  }
  return { url: `http://127.0.0.1:${port}${options.folder}`, requests, options, close };
}
