import type { Chip } from "../core/protocol";
import { spreadHues } from "../layout/hues";
import type { Scene } from "../layout/scene";
import type { View } from "./store";

let last: { chips?: Chip[]; scene?: Scene; hues: number[] } = { hues: [] };

/**
 * The hue of each of the plan's chips, worked out once for all that show them.
 * It goes by the original's layout, so a chip looks the same in both networks.
 */
export function chipHues({ plan, original: scene }: View): number[] {
  const chips = plan?.chips;
  if (chips !== last.chips || scene !== last.scene) {
    last = { chips, scene, hues: spreadHues(chips ?? [], (block) => scene?.placed.get(block)?.box) };
  }
  return last.hues;
}
