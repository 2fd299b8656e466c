// How much is drawn. From far away the small print and the ports are left out, and a large design leaves them out sooner.

import { useViewportStore } from "@xyflow/react";
import type { Scene } from "../layout/scene";

export const isLarge = (scene: Scene) => scene.placed.size > 80;
export const readableZoom = (scene: Scene) => (isLarge(scene) ? 0.5 : 0.25);

export function useFar(scene: Scene): boolean {
  return useViewportStore((state) => state.transform[2] < readableZoom(scene) * 0.8);
}
