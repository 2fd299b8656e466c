// Vitest's global set-up: packs the VSIX that all end-to-end tests install.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { packageToTest } from "./editor/package";

declare module "vitest" {
  interface ProvidedContext {
    vsix: string;
  }
}

export default async function (project: TestProject): Promise<() => void> {
  const folder = mkdtempSync(join(tmpdir(), "eblocks-package-"));
  project.provide("vsix", await packageToTest(folder));
  return () => rmSync(folder, { recursive: true });
}
