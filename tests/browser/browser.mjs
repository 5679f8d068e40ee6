// Headless Chromium, and a static server on the loopback address for it to visit.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "../../build/browser-tests/node_modules/playwright-core/index.mjs";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const BUILD = path.resolve(ROOT, process.env.BUILD ?? "build");

const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".wasm": "application/wasm",
};

/** Serves folders under their prefixes, like {"/": site}, the first that fits. */
export async function serve(folders) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const prefix = Object.keys(folders).find((prefix) => pathname.startsWith(prefix));
    try {
      const body = await readFile(path.join(folders[prefix], pathname.slice(prefix.length)));
      response.writeHead(200, { "Content-Type": TYPES[path.extname(pathname)] ?? "text/plain" });
      response.end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}

export function launch() {
  const onPath = process.env.PATH.split(path.delimiter).map((folder) =>
    path.join(folder, "chromium"),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) {
    throw new Error("These tests need chromium on the PATH, or its path in CHROMIUM.");
  }
  return chromium.launch({
    executablePath,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-gpu",
      "--disable-quic",
      "--disable-sync",
      "--no-first-run",
    ],
  });
}

/** The playground in a new browser, once it has shown its example. */
export async function openPlayground(options) {
  const browser = await launch();
  const server = await serve({ "/": `${BUILD}/playground` });
  const page = await browser.newPage(options);
  page.setDefaultTimeout(300_000);
  const settled = () => page.locator("#working").waitFor({ state: "hidden" });
  await page.goto(`${server.origin}/index.html`);
  await settled();
  /** What the page and its worker have used, which other load changes less than the clock. */
  async function cpuSeconds() {
    const session = await browser.newBrowserCDPSession();
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    return processInfo.reduce(
      (sum, { type, cpuTime }) => sum + (type === "renderer" ? cpuTime : 0),
      0,
    );
  }
  return {
    page,
    settled,
    cpuSeconds,
    origin: server.origin,
    close: () => browser.close().then(server.close),
  };
}
