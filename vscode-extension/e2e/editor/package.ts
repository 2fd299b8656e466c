import { packageExtension } from "../../../scripts/node/extension";
import { platformNamed } from "../../../scripts/node/platforms";

/** Packs a VSIX for this platform into `folder`, unless EBLOCKS_VSIX names one. */
export async function packageToTest(folder?: string): Promise<string> {
  return process.env.EBLOCKS_VSIX ?? ((await packageExtension([platformNamed()], folder))[0] as string);
}
