// Gives each chip one of the theme's few colours. A chip's blocks may lie apart, so the colour is what ties them together.

import type { Chip } from "../core/protocol";
import type { Point } from "./geometry";

const hueCount = 6;

/** By chip, the hue whose nearest block so far is farthest away. `cornerOf` says where a block is. */
export function spreadHues(chips: Pick<Chip, "blocks">[], cornerOf: (block: string) => Point | undefined): number[] {
  const coloured = Array.from({ length: hueCount }, (): Point[] => []);
  return chips.map(({ blocks }) => {
    const corners = blocks.flatMap((block) => cornerOf(block) ?? []);
    const clearances = coloured.map((others) => leastSquaredDistance(corners, others));
    const hue = clearances.indexOf(Math.max(...clearances));
    coloured[hue]?.push(...corners);
    return hue;
  });
}

function leastSquaredDistance(some: Point[], others: Point[]): number {
  let least = Number.POSITIVE_INFINITY;
  for (const a of some) for (const b of others) least = Math.min(least, (a.x - b.x) ** 2 + (a.y - b.y) ** 2);
  return least;
}
