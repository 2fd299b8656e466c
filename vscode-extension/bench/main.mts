// Times the view: npm run bench:view -- [page|vscode|blank] [part of a case's name]

import { packageBlank } from "./blank";
import { cases } from "./cases";
import { plainPage, vsCode } from "./hosts";

const [place = "page", only = ""] = process.argv.slice(2);
const start = { page: plainPage, vscode: vsCode, blank: () => vsCode(packageBlank) }[place];
if (!start) throw new Error(`the place is "page", "vscode" or "blank", not "${place}"`);
const wanted = cases.filter(([what]) => what.match(only) && (place !== "blank" || what.match(/opening|keystroke/)));
const host = await start();

try {
  const row = (first: string, ...rest: string[]) =>
    console.log(first.padEnd(30) + rest.map((cell) => cell.padStart(9)).join(""));
  row("ms", "median", "90%", "worst", "target");
  for (const [what, target, textOf, measure] of wanted) {
    const all: number[] = [];
    for (const text of [1, 2, 3, 4].map(textOf)) {
      const visit = await host.open(text);
      all.push(...(await measure(visit, text)));
      await visit.page.close();
    }
    all.sort((a, b) => a - b);
    const shares = [0.5, 0.9, 1].map((share) => all[Math.ceil(share * all.length) - 1] ?? Number.NaN);
    row(what, ...[...shares, target].map((ms) => ms.toFixed(1)));
  }
} finally {
  await host.close();
}
