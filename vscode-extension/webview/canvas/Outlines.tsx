// Outlines each partition, and tags it with its chip's name.

import { memo, useMemo } from "react";
import type { Point } from "../layout/geometry";
import type { Scene } from "../layout/scene";
import { Icon } from "../pictures/glyphs";
import { selectChip } from "../state/selection";
import { useView } from "../state/store";
import { hueOf } from "./elements";
import { islands } from "./halos";

const padding = 12;

export function Outlines({ scene, tagged }: { scene: Scene; tagged: boolean }) {
  const chips = useView((state) => state.plan?.chips);
  const moved = useView((state) => state.moved);
  const selected = useView((state) => (state.tab === "chips" ? state.selectedChip : undefined));
  const outlines = useMemo(
    () =>
      (chips ?? []).map(({ id, blocks }, i) => {
        const boxes = blocks.flatMap((block) => {
          const box = scene.placed.get(block)?.box;
          return box ? [{ ...box, ...moved.get(block) }] : [];
        });
        return { id, members: blocks.join(", "), hue: hueOf(i), ...islands(boxes) };
      }),
    [chips, scene, moved],
  );
  return (
    <>
      <svg className="drawing" aria-hidden="true">
        {outlines.map(({ id, hue, shape }) => (
          <g key={id} className={`outline hue-${hue}`}>
            <path className="outline-edge" d={shape} strokeWidth={2 * padding + (id === selected ? 7 : 3)} />
            <path className="outline-fill" d={shape} strokeWidth={2 * padding} />
          </g>
        ))}
      </svg>
      {tagged &&
        outlines.flatMap(({ id, members, hue, tops }) =>
          tops.map(({ x, y, width }, i) => (
            <Tag key={`${x},${y} ${id}`} {...{ id, members, hue, x, y, width }} first={i === 0} />
          )),
        )}
    </>
  );
}

interface TagProps extends Point {
  id: string;
  members: string;
  hue: number;
  width: number;
  /** A chip has a tag on each of its islands, but is one stop for the keyboard. */
  first: boolean;
}

const Tag = memo(function Tag({ id, members, hue, x, y, width, first }: TagProps) {
  return (
    <button
      type="button"
      className={`outline-tag nopan hue-${hue}`}
      style={{ left: x, top: y - padding - 11, maxWidth: width + padding }}
      tabIndex={first ? 0 : -1}
      aria-label={`Chip ${id}: ${members}`}
      title={`${members} fit on one chip. Click for its pins and code.`}
      onClick={(event) => {
        event.stopPropagation();
        selectChip(id);
      }}
    >
      <Icon name="chip" />
      <span>{id}</span>
    </button>
  );
});
