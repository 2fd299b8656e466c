// Outlines each partition, and tags it with its chip's name.

import { EdgeLabelRenderer } from "@xyflow/react";
import { memo, useMemo } from "react";
import type { Point } from "../layout/geometry";
import { boxOf, type Scene } from "../layout/scene";
import { Icon } from "../pictures/glyphs";
import { chipHues } from "../state/hues";
import { selectChip } from "../state/selection";
import { useView } from "../state/store";
import { islands } from "./halos";

const padding = 12;

export function Outlines({ scene, tagged }: { scene: Scene; tagged: boolean }) {
  const chips = useView((state) => state.plan?.chips);
  const hues = useView(chipHues);
  const moved = useView((state) => state.moved);
  const selected = useView((state) => (state.tab === "chips" ? state.selectedChip : undefined));
  const outlines = useMemo(
    () =>
      (chips ?? []).map(({ id, blocks }, i) => {
        const boxes = blocks.flatMap((block) => boxOf(scene, block, moved) ?? []);
        return { id, members: blocks.join(", "), hue: hues[i] ?? 0, ...islands(boxes) };
      }),
    [chips, hues, scene, moved],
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
      {tagged && (
        <EdgeLabelRenderer>
          {outlines.flatMap(({ id, members, hue, tops }) =>
            tops.map(({ x, y, width }) => <Tag key={`${x},${y} ${id}`} {...{ id, members, hue, x, y, width }} />),
          )}
        </EdgeLabelRenderer>
      )}
    </>
  );
}

interface TagProps extends Point {
  id: string;
  members: string;
  hue: number;
  width: number;
}

const Tag = memo(function Tag({ id, members, hue, x, y, width }: TagProps) {
  return (
    <button
      type="button"
      className={`outline-tag nopan hue-${hue}`}
      style={{ left: x, top: y - padding - 11, maxWidth: width + padding }}
      tabIndex={-1} // the keyboard has the list of chips
      aria-label={`Chip ${id}: ${members}`}
      title={`${members} fit on one chip. Click for its pins and code.`}
      onClick={(event) => {
        event.stopPropagation();
        selectChip(id, { reveal: false });
      }}
    >
      <Icon name="chip" />
      <span>{id}</span>
    </button>
  );
});
