// npm run screenshot: retakes the README's picture from a running example.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/node/paths";
import { Diagram } from "./editor/diagram";
import { Editor } from "./editor/launch";
import { packageToTest } from "./editor/package";

const example = "podium-timer-3.eblocks.json";

async function retake(): Promise<void> {
  const vsix = await packageToTest();
  const editor = new Editor({ scale: 1.5 });
  try {
    await editor.start(vsix);
    const code = await editor.open("examples", { [example]: readFileSync(join(root, "examples", example)) });
    const diagram = new Diagram(code);
    await code.openDesign(example);
    await code.command("View: Toggle Primary Side Bar Visibility");
    await code.status(/→ \d+ blocks/).waitFor();
    await code.webview.getByRole("tab", { name: "Waveforms" }).click();
    await diagram.speed(60);
    await code.webview.getByRole("switch").first().click();
    await code.webview
      .getByRole("timer", { name: "Simulated time" })
      .getByText(/^[4-7]:/)
      .waitFor();
    await diagram.speed(1);
    await diagram.button("Show everything").click();
    await code.page.mouse.move(0, 0);
    await code.page.waitForTimeout(1000);
    await code.page.screenshot({ path: join(root, "docs/images/editor.png") });
  } finally {
    await editor.stop();
  }
}

void retake();
