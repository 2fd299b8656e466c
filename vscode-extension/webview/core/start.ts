/** Takes a method and the JSON of its request, and gives the JSON of a `Reply`. */
export type Call = (method: string, request: string) => Promise<string>;

/** What wasm/main_js.go finds under the global name `eblocksHost`. */
interface CoreHost {
  ready(call: (method: string, request: string, answer: (reply: string) => void) => void): void;
  /** Lets waiting messages in during long work, then calls `resume`. */
  pause(resume: () => void): void;
}

const firstHeapPages = 512; // of 64 KiB

function pause(resume: () => void): void {
  // A timer would be held back for a second in a hidden tab.
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    resume();
  };
  port2.postMessage(null);
}

/** Runs the core in this thread. Go's loader must have been imported. */
export async function startCore(module: WebAssembly.Module, onExit: (cause: unknown) => void): Promise<Call> {
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  // Go would grow its memory in small steps, each of which can cost the browser a garbage collection.
  (instance.exports.mem as WebAssembly.Memory).grow(firstHeapPages);
  return new Promise((resolve) => {
    const eblocksHost: CoreHost = {
      ready: (call) => resolve((method, request) => new Promise((answer) => call(method, request, answer))),
      pause,
    };
    Object.assign(globalThis, { eblocksHost });
    go.run(instance).then(() => onExit("the core ended"), onExit);
  });
}
