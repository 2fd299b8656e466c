import { useMemo } from "react";
import { boundsOf, grid } from "../layout/geometry";
import type { Scene } from "../layout/scene";

/** A whole number of dots, and more than a screen holds at any zoom that shows them. */
const reach = 3 * grid * 500;

/**
 * The dotted paper. It lies under everything and moves with it, so the browser keeps the diagram in one layer, and pans
 * by moving that. React Flow's own background stands still, and is drawn again for every frame.
 */
export function Backdrop({ scene }: { scene: Scene }) {
  const style = useMemo(() => {
    const { x, y, width, height } = boundsOf([
      { x: 0, y: 0, width: 0, height: 0 },
      ...[...scene.placed.values()].map(({ box }) => box),
    ]);
    const beyond = (distance: number) => (Math.ceil(distance / reach) + 1) * reach;
    const [left, top] = [-beyond(-x), -beyond(-y)];
    return { left, top, width: beyond(x + width) - left, height: beyond(y + height) - top };
  }, [scene]);
  return <div className="backdrop" style={style} />;
}
