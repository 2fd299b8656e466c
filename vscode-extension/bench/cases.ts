// Each time runs from the browser's own event until the frame with the result has been painted.

import { design, garage, generated } from "../webview/test/designs";
import type { Visit } from "./hosts";

type Measure = (visit: Visit, text: string) => Promise<number[]>;

async function times(count: number, measure: (turn: number) => Promise<number>): Promise<number[]> {
  const all: number[] = [];
  for (let turn = 0; turn < count; turn++) all.push(await measure(turn));
  return all;
}

/** A generated design with a few more blocks, whose answer to a click or a keystroke is known. */
function withProbe(inner: number, seed: number): string {
  const { blocks, ...rest } = JSON.parse(generated(inner - 2, seed));
  const probe = {
    probe: { type: "switch", position: [-600, -200] },
    first: { type: "not", zone: "zone a", inputs: { in: "probe" } },
    second: { type: "not", zone: "zone a", inputs: { in: "first" } },
    lamp: { type: "led", inputs: { in: "second" } },
  };
  return design({ ...probe, ...blocks }, rest);
}

const settled = ({ view }: Visit) => view.locator('.saving[aria-busy="false"]').waitFor({ timeout: 300_000 });

const opening: Measure = async ({ took }) => [took];
const reopening: Measure = (visit) => times(2, visit.reopen);

const clicking: Measure = async (visit) => {
  const { view, page } = visit;
  await settled(visit);
  return times(10, async () => {
    await page.waitForTimeout(200);
    const lamp = `() => document.querySelector('[data-id="lamp"] [data-value]').dataset.value`;
    await view.evaluate(`void (took = Promise.all([heard("pointerup"), changed(${lamp})]))`);
    await view.getByRole("switch", { name: "probe", exact: true }).click();
    return view.evaluate("took.then(([start, end]) => end - start)");
  });
};

/** Each keystroke parts the probe's two blocks by their zones, or joins them again. */
const typing: Measure = (visit, text) =>
  times(10, async (turn) => {
    const { view, page } = visit;
    await visit.selectLetter(text.indexOf("zone a") + "zone ".length);
    await settled(visit);
    await page.waitForTimeout(200);
    await page.evaluate(`void (began = heard("keydown"))`);
    await view.evaluate(`void (ended = changed(() => document.querySelector(".figures").textContent))`);
    await page.keyboard.press(turn % 2 ? "a" : "b");
    return (await view.evaluate<number>("ended")) - (await page.evaluate<number>("began"));
  });

const panning =
  (zoomed: boolean): Measure =>
  async (visit) => {
    const { view, page } = visit;
    await settled(visit);
    while (zoomed && (await view.locator(".far").count()) > 0) await view.getByLabel("Zoom in").click();
    await page.waitForTimeout(1000);
    return view.evaluate("pan(120)");
  };

const frameTime = 1000 / 60;
export const cases: [what: string, target: number, text: (seed: number) => string, measure: Measure][] = [
  ["first opening, garage", 1500, () => garage, opening],
  ["first opening, 100", 1500, (seed) => generated(100, seed), opening],
  ["first opening, 465", 1500, (seed) => generated(465, seed), opening],
  ["later opening, garage", 1500, () => garage, reopening],
  ["later opening, 100", 1500, (seed) => generated(100, seed), reopening],
  ["later opening, 465", 1500, (seed) => generated(465, seed), reopening],
  ["click to output, 100", 50, (seed) => withProbe(100, seed), clicking],
  ["keystroke to partitions, 100", 100, (seed) => withProbe(100, seed), typing],
  ["pan frame, 465, all in sight", frameTime, (seed) => generated(465, seed), panning(false)],
  ["pan frame, 465, zoomed in", frameTime, (seed) => generated(465, seed), panning(true)],
];
