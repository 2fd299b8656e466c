import { expect, test } from "vitest";
import { design } from "./designs";
import { open, soon } from "./setup";

/** A switch, a row of 100 inverters and a lamp. */
const row = design({
  n0: { type: "switch" },
  ...Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`n${i + 1}`, { type: "not", inputs: { in: `n${i}` } }])),
  lamp: { type: "led", inputs: { in: "n0" } },
  end: { type: "led", inputs: { in: "n100" } },
});

export function large(): void {
  test("from far away a large design still shows every wire's value", async () => {
    const user = await open(row);
    const wires = (value: string) => async () =>
      (await user.page.locator(`.far-wires.is-${value}`).getAttribute("d"))?.match(/M/g)?.length;
    await soon(wires("yes")).toBe(50);
    await soon(wires("no")).toBe(52);
    await user.sensor("n0").press("Space");
    await soon(wires("yes")).toBe(52);
    expect(await user.shows("end")).toBe("yes");
  });

  test("close up it draws what is in sight, with the wires that lead out of sight", async () => {
    const user = await open(row);
    await user.block("n99").waitFor();
    for (const id of ["n50", "n99"]) {
      await user.area.evaluate((area: HTMLTextAreaElement, id) => {
        area.selectionStart = area.value.indexOf(`"${id}": {`) + 1;
        area.click();
      }, id);
      await user.port(`${id}.in`).waitFor();
      const drawn = await user.page.locator(".react-flow__node").evaluateAll((all) => all.map((one) => one.dataset.id));
      expect(drawn.length).toBeLessThan(20);
      for (const block of drawn) await user.wire(`${block}.in`).waitFor({ state: "attached" });
      await user.button("Show everything").click();
      await soon(() => user.page.locator(".react-flow__node").count()).toBe(103);
    }
  });
}
