// The view's ties to the outside: its host, and its three Workers.

import { type Assets, Client, Interrupted, loadAssets } from "../core/client";
import type { Host, ToHost } from "../host";
import { sentence } from "../words";
import { tell, update } from "./store";

/** Long partitioning, proofs and layout each have their own Worker, so that the simulation never waits for them. */
export type Role = "simulator" | "planner" | "layout";

/** A Worker that dies again this soon would only go on dying, so the user is asked. */
const quietTime = 10_000;

const clients = new Map<Role, Client>();
const deaths = new Map<Role, number>();
let host: Host;
let assets: Assets;
let catchUp: (role: Role) => void;

/** `onRestart` gives a new Worker what the one before it knew. */
export function connect(to: Host, onRestart: (role: Role) => void): void {
  host = to;
  catchUp = onRestart;
}

export const post = (message: ToHost) => host.post(message);
export const hostHandlesUndoKeys = () => host.handlesUndoKeys;

export async function startWorkers(): Promise<void> {
  update({ failure: undefined });
  try {
    if (assets) URL.revokeObjectURL(assets.script);
    assets = await loadAssets(host.assets);
  } catch (error) {
    update({ failure: `The simulator could not be loaded: ${(error as Error).message}.` });
    return;
  }
  clients.get("planner")?.stop();
  clients.delete("planner");
  restart("layout");
  restart("simulator");
}

/** For when the first picture is there, which two cores that start side by side would only delay. */
export function startPlanner(): void {
  if (!clients.has("planner")) restart("planner");
}

export function restart(role: Role): void {
  clients.get(role)?.stop();
  const module = role === "layout" ? undefined : assets.module;
  clients.set(role, new Client(role, assets.script, module, (cause) => onDeath(role, cause)));
  catchUp(role);
}

function onDeath(role: Role, cause: string): void {
  const again = performance.now() - (deaths.get(role) ?? -quietTime) < quietTime;
  deaths.set(role, performance.now());
  if (again) {
    update({ failure: `The ${role} stopped working: ${cause}.` });
    return;
  }
  tell(`The ${role} stopped and was started again. Your design is safe.`, "warning");
  restart(role);
}

export function worker(role: Role): Client {
  const client = clients.get(role);
  if (!client) throw new Interrupted();
  return client;
}

/** Tells the user why work that nobody waits for has failed. */
export function report(error: unknown): void {
  if (error instanceof Interrupted) return;
  const text = error instanceof Error ? error.message : String(error);
  tell(sentence(text), "warning");
}
