import { expect, test } from "vitest";
import { design } from "./designs";
import type { User } from "./driver";
import { open, soon } from "./setup";

/** A switch, a row of 100 inverters and a lamp. */
const row = design({
  n0: { type: "switch" },
  ...Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`n${i + 1}`, { type: "not", inputs: { in: `n${i}` } }])),
  end: { type: "led", inputs: { in: "n100" } },
});

/** Puts the text's cursor on a block, which zooms in on it. */
async function goTo(user: User, id: string): Promise<void> {
  await user.block(id).waitFor();
  await user.area.evaluate((area: HTMLTextAreaElement, id) => {
    area.selectionStart = area.value.indexOf(`"${id}": {`) + 1;
    area.click();
  }, id);
  await user.port(`${id}.in`).waitFor();
}

const camera = (user: User) => user.page.locator(".react-flow__viewport").getAttribute("style");

export function large(): void {
  test("from far away a large design still shows every wire's value", async () => {
    const user = await open(row);
    const wires = (value: string) => async () =>
      (await user.page.locator(`.far-wires.is-${value}`).getAttribute("d"))?.match(/M/g)?.length;
    await soon(wires("yes")).toBe(50);
    await soon(wires("no")).toBe(51);
    await user.sensor("n0").press("Space");
    await soon(wires("yes")).toBe(51);
    expect(await user.shows("end")).toBe("yes");
  });

  test("from far away a cut is marked", async () => {
    const user = await open(row);
    await goTo(user, "n50");
    await user.snip("n50.in");
    await user.button("Show everything").click();
    await soon(() => user.page.locator(".far-cut").count()).toBe(1);
    await soon(() => user.shows("end")).toBe("error");
  });

  test("close up it draws what is in sight, with the wires that lead out of sight", async () => {
    const user = await open(row);
    for (const id of ["n50", "n99"]) {
      await goTo(user, id);
      const drawn = await user.page.locator(".react-flow__node").evaluateAll((all) => all.map((one) => one.dataset.id));
      expect(drawn.length).toBeLessThan(20);
      for (const block of drawn) await user.wire(`${block}.in`).waitFor({ state: "attached" });
      await user.button("Show everything").click();
      await soon(() => user.page.locator(".react-flow__node").count()).toBe(102);
    }
  });

  test("a wire's detour is drawn while both its blocks are out of sight", async () => {
    const user = await open(
      design({ ...JSON.parse(row).blocks, end: { type: "or", inputs: { a: "n100", b: "n60" } } }),
    );
    await goTo(user, "n80");
    expect(await user.page.locator(".react-flow__edge").count()).toBe(102);
  });

  test("the view keeps its place for a tag and for the synthesized network, and follows the arrow keys", async () => {
    const user = await open(row);
    await goTo(user, "n50");
    const place = await camera(user);
    await user.page.locator(".outline-tag").first().dispatchEvent("click");
    await user.page.getByRole("region", { name: /^Chip / }).waitFor();
    await user.page.getByRole("radio", { name: "Synthesized" }).click();
    await user.page.locator(".block.chip").first().waitFor();
    await soon(() => camera(user)).not.toBe(place);
    await user.page.getByRole("radio", { name: "Original" }).click();
    await soon(() => camera(user)).toBe(place);

    await user.select("n50");
    for (let i = 0; i < 30; i++) await user.page.keyboard.press("Shift+ArrowUp");
    await soon(async () => JSON.parse(await user.text()).blocks.n50.position?.[1]).toBeLessThan(-940);
    expect(await user.block("n50").isVisible()).toBe(true);
  });
}
