import { useMemo } from "react";
import { spreadHues } from "../layout/hues";
import { useView } from "../state/store";

/** The hue of each of the plan's chips. It goes by the original's layout, so a chip looks the same in both networks. */
export function useHues(): number[] {
  const chips = useView((state) => state.plan?.chips);
  const placed = useView((state) => state.original?.placed);
  return useMemo(() => spreadHues(chips ?? [], (block) => placed?.get(block)?.box), [chips, placed]);
}
