// However a file was saved, the diagram reads it, and an edit changes nothing else in it.

import { expect, test } from "vitest";
import { garage, useWindow } from "./window";

const mark = "\ufeff";
const text = garage.replace("Garage door", "Garagentür für Jörg");
const forms: Record<string, (text: string) => Buffer> = {
  "windows-1252": (text) => Buffer.from(text.replaceAll("\n", "\r\n"), "latin1"),
  "utf-8-marked": (text) => Buffer.from(mark + text),
  "utf-16-be": (text) => Buffer.from(mark + text, "utf16le").swap16(),
  decomposed: (text) => Buffer.from(text.replace('"grace"', '"gra\u0302ce"').replaceAll('"grace"', '"grâce"')),
};
const w = useWindow(
  Object.fromEntries(Object.entries(forms).map(([name, save]) => [`${name}.eblocks.json`, save(text)])),
);

test.each(Object.entries(forms))("%s", async (name, save) => {
  const { code, diagram } = w;
  await code.openDesign(`${name}.eblocks.json`);
  await diagram.sensor("Garagentür für Jörg").waitFor();
  await expect.poll(diagram.saving).toContain("2 blocks → 1");
  await code.webview.getByText("delay 5m").click();
  await diagram.enter("time", "2m");
  await code.page.locator(".tab.dirty").waitFor();
  await code.page.keyboard.press("Control+s");
  await code.page.locator(".tab.dirty").waitFor({ state: "detached" });
  await code.command("View: Close All Editors");
  expect(code.read(`${name}.eblocks.json`, "latin1")).toBe(save(text.replace('"5m"', '"2m"')).toString("latin1"));
});
