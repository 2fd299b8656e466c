// Builds the plain page, and serves it to this machine alone.

import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundleView } from "../../../scripts/node/bundle";
import { extension } from "../../../scripts/node/paths";

const contentTypes = {
  "index.html": "text/html",
  "view.js": "text/javascript",
  "view.css": "text/css",
  "worker.js": "text/javascript",
  "core.wasm.gz": "application/gzip",
};

export interface Site {
  url: string;
  /** What the page finds under files/: design.eblocks.json, and the behaviours that it names. */
  files: Map<string, string>;
  close(): void;
}

async function build(): Promise<Map<string, { type: string; body: Buffer }>> {
  const folder = mkdtempSync(join(tmpdir(), "eblocks-page-"));
  try {
    await bundleView(folder, join(extension, "webview/page/main.ts"));
    copyFileSync(join(extension, "webview/page/index.html"), join(folder, "index.html"));
    return new Map(
      Object.entries(contentTypes).map(([name, type]) => [name, { type, body: readFileSync(join(folder, name)) }]),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function serve(): Promise<Site> {
  const built = await build();
  const files = new Map<string, string>();
  const server = createServer(({ url = "/" }, response) => {
    const file = [...files].find(([path]) => url === `/files/${path.split("/").map(encodeURIComponent).join("/")}`);
    const found = file ? { type: "text/plain", body: file[1] } : built.get(url.slice(1) || "index.html");
    response.writeHead(found ? 200 : 404, { "content-type": found?.type ?? "text/plain" }).end(found?.body);
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    files,
    close: () => server.close().closeAllConnections(),
  };
}
