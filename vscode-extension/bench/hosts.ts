// The two places where the view is timed: a plain web page, and VS Code.

import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Frame, Page } from "playwright-core";
import { Editor } from "../e2e/editor/launch";
import { packageToTest } from "../e2e/editor/package";
import { serve } from "../webview/page/site";
import { launch, User } from "../webview/test/driver";
import { probes } from "./probes";

/** A design that is open, in a browser profile of its own, so that nothing was cached. */
export interface Visit {
  page: Page;
  view: Frame;
  /** How long the design took to open. */
  took: number;
  /** Closes the design and times opening it again. */
  reopen(): Promise<number>;
  /** Gives the text the focus, with this one letter selected. */
  selectLetter(offset: number): Promise<void>;
}

export interface BenchHost {
  open(text: string): Promise<Visit>;
  close(): Promise<void>;
}

/** A new window keeps the processor busy for seconds, which is no part of opening a design in it. */
async function calm(): Promise<void> {
  const idle = () => cpus().reduce((sum, { times }) => sum + times.idle, 0) / cpus().length;
  for (let tries = 0; tries < 40; tries++) {
    const before = idle();
    await setTimeout(500);
    if (idle() - before > 425) return;
  }
}

export async function plainPage(): Promise<BenchHost> {
  const site = await serve();
  const browser = await launch();
  return {
    async open(text) {
      const { page, area } = await User.arrive(browser);
      await page.addInitScript(`${probes}; ended = opened()`);
      site.files.set("design.eblocks.json", text);
      const open = async () => {
        await page.goto("about:blank");
        await calm();
        await page.goto(site.url);
        return page.evaluate<number>("ended.then((end) => end - performance.timeOrigin)");
      };
      return {
        page,
        took: await open(),
        view: page.mainFrame(),
        reopen: open,
        async selectLetter(offset) {
          await area.focus();
          await page.evaluate(`text.setSelectionRange(${offset}, ${offset + 1})`);
        },
      };
    },
    async close() {
      await browser.close();
      site.close();
    },
  };
}

export async function vsCode(pack: (folder: string) => Promise<string> = packageToTest): Promise<BenchHost> {
  const folder = mkdtempSync(join(tmpdir(), "eblocks-bench-"));
  const vsix = await pack(folder);
  const editor = new Editor();
  await editor.start(vsix);
  const name = "design.eblocks.json";
  let windows = 0;
  return {
    async open(text) {
      const code = await editor.open(`window ${++windows}`, { [name]: text });
      const { page } = code;
      await page.evaluate(probes);
      const open = async () => {
        await calm();
        await page.evaluate(`began = heard("pointerup"); void (ended = began.then(opened))`);
        await code.explorerItem(name).click();
        return (await page.evaluate<number>("ended")) - (await page.evaluate<number>("began"));
      };
      const took = await open();
      const view = await (await code.webview.locator("body").elementHandle())?.ownerFrame();
      if (!view) throw new Error("the diagram has no frame");
      await view.evaluate(probes);
      return {
        page,
        took,
        view,
        async reopen() {
          await code.command("View: Close Editor");
          return open();
        },
        async selectLetter(offset) {
          if (!(await code.text.isVisible())) await code.titleAction("Open Text to the Side");
          const lines = text.slice(0, offset).split("\n");
          await code.text.waitFor();
          await page.keyboard.press("Control+g");
          await code.type(`:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`);
          await page.keyboard.press("Enter");
          await page.keyboard.press("Shift+ArrowRight");
        },
      };
    },
    async close() {
      await editor.stop();
      rmSync(folder, { recursive: true });
    },
  };
}
