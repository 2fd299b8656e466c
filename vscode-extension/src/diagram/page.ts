import { randomBytes } from "node:crypto";
import { escapeHtml } from "../text";

/**
 * The diagram's page. Its policy allows the one script, WebAssembly, a Worker made from a Blob,
 * and the extension's own files (`source`). Nothing else can be loaded or reached.
 */
export function diagramPage(source: string, assetUrl: (name: string) => string): string {
  const nonce = randomBytes(16).toString("base64");
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    `connect-src ${source}`,
    `style-src ${source}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  const asset = (name: string) => escapeHtml(assetUrl(name));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>eblocks diagram</title>
<link rel="stylesheet" href="${asset("view.css")}">
<script nonce="${nonce}" defer src="${asset("view.js")}"></script>
<link rel="preload" as="fetch" crossorigin href="${asset("worker.js")}">
<link rel="preload" as="fetch" crossorigin href="${asset("core.wasm.gz")}">
</head>
<body>
<div id="root" data-wasm="${asset("core.wasm.gz")}" data-worker="${asset("worker.js")}"></div>
</body>
</html>`;
}
