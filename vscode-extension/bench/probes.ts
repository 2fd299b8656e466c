// What the benchmark puts into a frame. Times count from the epoch, so that those of two frames can be compared.
// It is text because the TypeScript loader would add helpers that the page lacks.

export const probes = `{
  const frame = () => new Promise(requestAnimationFrame);
  const now = () => performance.timeOrigin + performance.now();
  const painted = () => frame().then(() => scheduler.postTask(now, { priority: "user-blocking" }));
  window.heard = (type) => new Promise((resolve) =>
    addEventListener(type, (event) => resolve(performance.timeOrigin + event.timeStamp), { once: true, capture: true }));
  window.shown = (done) => new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!done()) return;
      observer.disconnect();
      resolve(painted());
    });
    observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
  });
  window.changed = (read) => {
    const before = read();
    return shown(() => read() !== before);
  };
  const holds = (view) => view.document.querySelector(".wire") || Array.from(view.frames).some(holds);
  window.opened = async () => {
    while (!holds(window)) await new Promise((resolve) => setTimeout(resolve, 10));
    return painted();
  };
  window.pan = async (frames) => {
    const pane = document.querySelector(".react-flow__pane");
    const { x, y } = pane.getBoundingClientRect();
    const mouse = (type, by) => pane.dispatchEvent(
      new MouseEvent(type, { view: window, bubbles: true, clientX: x + 9 + by, clientY: y + 9 + by / 3 }));
    const gaps = [];
    mouse("mousedown", 0);
    for (let i = 0, last = await frame(); i < frames; i++) {
      mouse("mousemove", 300 * Math.sin(i / 15));
      const next = await frame();
      gaps.push(next - last);
      last = next;
    }
    mouse("mouseup", 0);
    return gaps;
  };
}`;
