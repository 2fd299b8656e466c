import * as vscode from "vscode";
import { withoutLinks } from "./text";

/** A notification's buttons, by their titles. */
export type Actions = Record<string, () => unknown>;

const show = {
  info: vscode.window.showInformationMessage,
  warning: vscode.window.showWarningMessage,
  error: vscode.window.showErrorMessage,
};

/** Shows a notification, and does not wait for it to be answered. */
export function notify(severity: keyof typeof show, message: string, actions: Actions = {}): void {
  void show[severity](withoutLinks(message), ...Object.keys(actions)).then((title) => title && actions[title]?.());
}

/** An action that runs a command. */
export function run(command: string, ...args: unknown[]): () => unknown {
  return () => vscode.commands.executeCommand(command, ...args);
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A failure that the user can do something about. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly actions: Actions = {},
  ) {
    super(message);
  }
}

export const actionsOf = (error: unknown): Actions => (error instanceof Refusal ? error.actions : {});
export const notifyFailure = (error: unknown) => notify("error", reasonOf(error), actionsOf(error));

/** Registers a command whose failure is shown in its own words. */
export function command<Args extends unknown[]>(id: string, handler: (...args: Args) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(id, async (...args: Args) => {
    try {
      await handler(...args);
    } catch (error) {
      notifyFailure(error);
    }
  });
}
