// The least that a custom editor can do. It shows the text's version, under the names that the probes watch.

import type { ToHost, ToView } from "../webview/host";

declare function acquireVsCodeApi(): { postMessage(message: ToHost): void };

window.addEventListener("message", ({ data }: MessageEvent<ToView>) => {
  if (data.type !== "text") return;
  document.body.innerHTML = `<p class="wire saving figures" aria-busy="false">${data.version}</p>`;
});
acquireVsCodeApi().postMessage({ type: "ready" });
