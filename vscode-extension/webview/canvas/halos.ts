// The shape of a partition's outline. Its members need not be neighbours, so a box around them all would take in
// strangers. Instead each member has a halo, and halos that are near each other are joined.

import { type Box, centre, overlap } from "../layout/geometry";

const near = 160;

function halo({ x, y, width, height }: Box): string {
  return `M${x},${y}h${width}v${height}h${-width}z`;
}

/** A band between two centres, wound the same way as the halos so that their overlap stays filled. */
function band(a: Box, b: Box): string {
  const [from, to] = [centre(a), centre(b)];
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const half = a.x === b.x || from.y === to.y ? Math.min(a.width, a.height, b.width, b.height) / 2 : 16;
  const [dx, dy] = [((to.y - from.y) / length) * half, ((from.x - to.x) / length) * half];
  return `M${from.x + dx},${from.y + dy}L${to.x + dx},${to.y + dy} ${to.x - dx},${to.y - dy} ${from.x - dx},${from.y - dy}z`;
}

function distance(a: Box, b: Box): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** The outline's shape, and the top block of each of its islands. The shortest bands that join an island are used. */
export function islands(boxes: Box[]): { shape: string; tops: Box[] } {
  const sorted = boxes.toSorted((a, b) => a.y - b.y || a.x - b.x);
  const pairs = sorted.flatMap((a, i) => sorted.slice(i + 1).flatMap((b) => (overlap(a, b, near) ? [{ a, b }] : [])));
  const islandOf = new Map(sorted.map((box, i) => [box, i]));
  let shape = boxes.map(halo).join("");
  for (const { a, b } of pairs.sort((p, q) => distance(p.a, p.b) - distance(q.a, q.b))) {
    const joined = [islandOf.get(a) ?? 0, islandOf.get(b) ?? 0];
    if (joined[0] === joined[1]) continue;
    shape += band(a, b);
    for (const [box, island] of islandOf) if (joined.includes(island)) islandOf.set(box, Math.min(...joined));
  }
  return { shape, tops: sorted.filter((box, i) => islandOf.get(box) === i) };
}
