// What is selected, kept in step with the cursor in the text.

import { caughtUp } from "./document";
import { post } from "./link";
import { none, update, view } from "./store";

export function selectBlocks(ids: Iterable<string>, { reveal = false } = {}): void {
  const selectedBlocks = new Set(ids);
  update({ selectedBlocks, selectedWires: none, ...(reveal && { reveal: [...selectedBlocks] }) });
  showSelection();
}

/** Shows a lone selected block in the text, or in the list of chips if it is one. */
export function showSelection(): void {
  const { selectedBlocks, original, synthesized, plan, refusal } = view();
  const [id] = selectedBlocks;
  if (id === undefined || selectedBlocks.size > 1) return;
  if (synthesized && plan?.chips.some((chip) => chip.id === id)) {
    update({ selectedChip: id, tab: "chips" });
    return;
  }
  const block = original?.placed.get(id)?.block;
  if (block && !refusal) post({ type: "select", start: block.start, end: block.nameEnd });
}

export function selectChip(id: string, { reveal = true } = {}): void {
  const { synthesized, plan } = view();
  const members = plan?.chips.find((chip) => chip.id === id)?.blocks ?? [];
  const selectedBlocks = synthesized ? new Set([id]) : none;
  update({ selectedChip: id, tab: "chips", selectedBlocks, selectedWires: none });
  if (reveal) update({ reveal: synthesized ? [id] : members });
}

export async function onCursor(offset: number): Promise<void> {
  await caughtUp();
  const { original, synthesized, plan, refusal, selectedBlocks } = view();
  if (refusal) return;
  let id = original?.diagram.blocks.find(({ start, end }) => start <= offset && offset <= end)?.id;
  if (synthesized) id = plan?.chips.find((chip) => id !== undefined && chip.blocks.includes(id))?.id ?? id;
  if (id === undefined) {
    if (selectedBlocks.size > 0) update({ selectedBlocks: none });
  } else if (selectedBlocks.size !== 1 || !selectedBlocks.has(id)) {
    update({ selectedBlocks: new Set([id]), selectedWires: none, reveal: [id] });
  }
}
