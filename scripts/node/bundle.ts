import { join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { compile, go, wasm } from "./go";
import { extension, root } from "./paths";

async function bundle(options: BuildOptions): Promise<void> {
  await build({
    absWorkingDir: root,
    bundle: true,
    minify: !process.env.NOMIN,
    target: "es2022",
    legalComments: "none",
    logLevel: "warning",
    ...options,
  });
}

/** Writes view.js, view.css, worker.js and core.wasm. `entry` is the script that gives the view its host. */
export async function bundleView(outdir: string, entry = join(extension, "webview/main.tsx")): Promise<void> {
  compile("./wasm", wasm, join(outdir, "core.wasm"));
  return bundle({
    entryPoints: { view: entry, worker: join(extension, "webview/worker.ts") },
    outdir,
    format: "iife",
    jsx: "automatic",
    define: { "process.env.NODE_ENV": '"production"' },
    // The loader only works with the Go that it came with.
    alias: { "go:wasm_exec": join(go(["env", "GOROOT"]), "lib/wasm/wasm_exec.js") },
  });
}

/** Writes extension.js, the part that runs in VS Code's extension host. */
export function bundleHost(outdir: string): Promise<void> {
  return bundle({
    entryPoints: [join(extension, "src/extension.ts")],
    outdir,
    format: "cjs",
    platform: "node",
    mainFields: ["module", "main"],
    external: ["vscode"],
  });
}
