// The view follows the design until the user moves it or starts to draw, and then stays put unless its pane shrinks.

import { getViewportForBounds, useReactFlow, useViewportStore, type Viewport } from "@xyflow/react";
import { useLayoutEffect, useMemo, useRef } from "react";
import { type Box, boundsOf, centre, type Size } from "../layout/geometry";
import { boxOf, type Scene } from "../layout/scene";
import { fitAll, update, useView, view } from "../state/store";

export const minZoom = 0.01;
const largestFit = 1.2;
const margin = 36;

const readableZoom = (scene: Scene) => (scene.placed.size > 80 ? 0.5 : 0.25);
const boxesOf = (scene: Scene) => [...scene.placed.values()].map(({ box }) => box);

function fitted(boxes: Box[], { width, height }: Size): Viewport {
  if (boxes.length === 0) return { x: 0, y: 0, zoom: 1 };
  const bounds = boundsOf(boxes);
  const padded = {
    x: bounds.x - margin,
    y: bounds.y - margin,
    width: bounds.width + 2 * margin,
    height: bounds.height + 2 * margin,
  };
  return getViewportForBounds(padded, width, height, minZoom, largestFit, 0);
}

function inSight(boxes: Box[], { x, y, zoom }: Viewport, { width, height }: Size): boolean {
  return boxes.every((box) => {
    const [left, top] = [box.x * zoom + x, box.y * zoom + y];
    return left >= 0 && top >= 0 && left + box.width * zoom <= width && top + box.height * zoom <= height;
  });
}

/** In a narrow view the settings lie over the bottom of the diagram. */
function uncovered({ width, height }: Size): Size {
  const [stage, settings] = [".stage", ".inspector"].map((part) =>
    document.querySelector(part)?.getBoundingClientRect(),
  );
  const covers = stage && settings && settings.left < stage.left + width / 2;
  return { width, height: covers ? settings.top - stage.top : height };
}

export function useCamera(scene: Scene): void {
  const flow = useReactFlow();
  const width = useViewportStore((state) => state.width);
  const height = useViewportStore((state) => state.height);
  const following = useView((state) => state.following);
  const reveal = useView((state) => state.reveal);
  const synthesized = useView((state) => !!state.synthesized);
  const lastSize = useRef<Size>({ width, height });

  // A look at the synthesized network ends where it began.
  useLayoutEffect(() => {
    if (!synthesized) return;
    const [{ following }, viewport] = [view(), flow.getViewport()];
    fitAll();
    return () => {
      update({ following });
      if (!following) flow.setViewport(viewport);
    };
  }, [flow, synthesized]);

  useLayoutEffect(() => {
    if (!width || !height) return;
    const boxes = boxesOf(scene);
    const [size, viewport] = [{ width, height }, flow.getViewport()];
    const cutOff = inSight(boxes, viewport, lastSize.current) && !inSight(boxes, viewport, size);
    lastSize.current = size;
    if (following && view().following) flow.setViewport(fitted(boxes, size));
    else if (cutOff) fitAll();
  }, [flow, scene, following, width, height]);

  useLayoutEffect(() => {
    if (reveal.length === 0) return;
    update({ reveal: [] });
    const boxes = reveal.flatMap((id) => boxOf(scene, id, view().moved) ?? []);
    if (boxes.length === 0) return;
    const [size, viewport] = [uncovered({ width, height }), flow.getViewport()];
    const zoom = Math.min(Math.max(viewport.zoom, readableZoom(scene)), fitted(boxes, size).zoom);
    if (inSight(boxes, viewport, size) && zoom <= viewport.zoom) return;
    const middle = centre(boundsOf(boxes));
    update({ following: false });
    // Where all fits at nearly this zoom, nothing need go out of sight for it.
    const whole = fitted(boxesOf(scene), size);
    flow.setViewport(
      whole.zoom >= zoom * 0.8
        ? whole
        : { x: size.width / 2 - middle.x * zoom, y: size.height / 2 - middle.y * zoom, zoom },
    );
  }, [flow, scene, reveal, width, height]);
}

/** Whether the view is so far out that ports and small print are left off. A large design leaves them off sooner. */
export function useFar(scene: Scene): boolean {
  const width = useViewportStore((state) => state.width);
  const height = useViewportStore((state) => state.height);
  const following = useView((state) => state.following);
  // The zoom that is about to be set counts, or a new scene would first be drawn at the old one.
  const coming = useMemo(
    () => (following && width && height ? fitted(boxesOf(scene), { width, height }).zoom : undefined),
    [scene, following, width, height],
  );
  return useViewportStore((state) => (coming ?? state.transform[2]) < readableZoom(scene) * 0.8);
}
