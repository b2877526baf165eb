import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "@haulbid/shared/input/errors";
import type { Log } from "@haulbid/shared/runtime/log";
import type { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";

/** On the project's own disk: the system's temporary folder may be in memory, where storing costs nothing. */
const SCRATCH = resolve("node_modules/.cache/bench-data");
const PATIENCE_MS = 120_000;
const POLL_MS = 50;

const complain = (facts: object, message: string): void => console.error(message, facts);
export const WARNINGS_ONLY: Log = { info: (): void => {}, warn: complain, error: complain };

export async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  mkdirSync(SCRATCH, { recursive: true });
  const folder = mkdtempSync(join(SCRATCH, "run-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const tooLong = (awaited: string, ms = PATIENCE_MS): UserError =>
  new UserError(`Gave up waiting for ${awaited} after ${ms / 1000} s. Try again on a quiet machine.`);

export async function until(
  awaited: string,
  isDone: () => boolean | Promise<boolean>,
  ms = PATIENCE_MS,
): Promise<void> {
  for (const deadline = Date.now() + ms; !(await isDone()); await sleep(POLL_MS)) {
    if (Date.now() > deadline) throw tooLong(awaited, ms);
  }
}

export function patiently<Result>(awaited: string, promise: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject): void => {
    const timer = setTimeout((): void => reject(tooLong(awaited)), PATIENCE_MS);
    promise.then(resolve, reject).finally((): void => clearTimeout(timer));
  });
}

export function connected(bus: MqttBus): Promise<void> {
  bus.connect();
  return patiently("the broker", new Promise((resolve): void => void bus.onConnect(resolve)));
}
