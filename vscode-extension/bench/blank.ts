import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { unzipSync, zipSync } from "fflate";
import { extension } from "../../scripts/node/paths";
import { packageToTest } from "../e2e/editor/package";

/** The extension with a blank view and no core. What it takes is VS Code's share of a time. */
export async function packageBlank(folder: string): Promise<string> {
  const files = unzipSync(readFileSync(await packageToTest(folder)));
  const { outputFiles } = buildSync({
    entryPoints: [join(extension, "bench/blank-view.ts")],
    bundle: true,
    write: false,
  });
  for (const name of ["view.css", "worker.js", "core.wasm.gz"]) files[`extension/dist/${name}`] = new Uint8Array();
  for (const { contents } of outputFiles) files["extension/dist/view.js"] = new Uint8Array(contents);
  const vsix = join(folder, "blank.vsix");
  writeFileSync(vsix, zipSync(files));
  return vsix;
}
