// All that the view asks of whatever shows it: VS Code, or a plain web page.
// Every message is plain JSON. Offsets count UTF-16 units into the text as it was sent.

/** Puts `text` in place of the range from `start` up to `end`. */
export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** Messages from the host to the view. */
export type ToView =
  /** The whole text: after `ready`, and after every change, whoever made it. `name` is the file's own name. */
  | { type: "text"; name: string; text: string; version: number }
  /** The answer to `edit`. If it was applied, the new `text` is sent first. */
  | { type: "edited"; id: number; applied: boolean; reason?: string }
  /** The files named in `watchFiles`, at once and whenever one changes. `null` is a file that cannot be read. */
  | { type: "files"; files: Record<string, string | null> }
  /** The user moved the cursor in the text. */
  | { type: "cursor"; offset: number }
  /** The algorithm that the settings name: after `ready`, and whenever it changes. */
  | { type: "settings"; algorithm: string }
  /** Play the scenario of this name. */
  | { type: "playScenario"; name: string };

/** Messages from the view to the host. */
export type ToHost =
  /** The view listens. Sent again if the page is reloaded. */
  | { type: "ready" }
  /** One undo step. The edits are in order and do not overlap. Refused unless `version` is the current one. */
  | { type: "edit"; id: number; version: number; edits: TextEdit[] }
  /** The behaviour files that the design names, with `/`, relative to its folder. Replaces the last list. */
  | { type: "watchFiles"; paths: string[] }
  /** A block was selected: select this range wherever the text is visible, and leave the focus alone. */
  | { type: "select"; start: number; end: number }
  /** Show the text beside the view and focus it, with the cursor at `offset` if there is one. */
  | { type: "openText"; offset?: number }
  | { type: "undo" }
  | { type: "redo" }
  /** The user chose an algorithm. The host keeps it, so that the lenses and the written C agree with the view. */
  | { type: "setAlgorithm"; algorithm: string }
  /** Open a chip's C in an editor. `text` is that C, for a host that has no other way to get it. */
  | { type: "openC"; chip: string; text: string }
  /** Write the synthesized design and its C, and compile them. */
  | { type: "build" };

export interface Host {
  /** Where to fetch the core (`wasm/`, compiled and gzipped) and the bundle of `worker.ts`. */
  readonly assets: { wasm: string; worker: string };
  /** Whether the host itself turns Ctrl+Z and Ctrl+Y in the view into undo and redo, as VS Code does. */
  readonly handlesUndoKeys: boolean;
  post(message: ToHost): void;
  /** Gives a function that stops listening. */
  listen(handler: (message: ToView) => void): () => void;
  /** What the view wants back after a reload: the viewport, open panels and the like. Never the design. */
  loadState(): unknown;
  saveState(state: unknown): void;
}
