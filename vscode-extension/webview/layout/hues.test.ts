import { expect, test } from "vitest";
import { spreadHues } from "./hues";

const onGrid = (block: string) => {
  const [x = 0, y = 0] = block.split(",").map(Number);
  return { x: 200 * x, y: 150 * y };
};

test("six chips get six colours, in order", () => {
  const chips = [0, 9, 1, 8, 2, 7].map((x) => ({ blocks: [`${x},0`] }));
  expect(spreadHues(chips, onGrid)).toEqual([0, 1, 2, 3, 4, 5]);
});

test.each([3, 6, 12])("in columns of %i chips, no two that touch share a colour", (height) => {
  const cells = Array.from({ length: 72 }, (_, i) => ({ x: 2 * Math.floor(i / height), y: i % height }));
  const chips = cells.map(({ x, y }) => ({ blocks: [`${x},${y}`, `${x + 1},${y}`] }));
  const hues = spreadHues(chips, onGrid);
  const clashes = cells.filter((a, i) =>
    cells.some((b, j) => j < i && hues[i] === hues[j] && Math.abs(a.x - b.x) <= 2 && Math.abs(a.y - b.y) <= 1),
  );
  expect(clashes).toEqual([]);
});
