import { setFlagsFromString } from "node:v8";

const NO_GROWTH = "--semi-space-growth-factor=1";

/**
 * V8 trades memory for speed, which costs a small unit about 18 MB. These flags act only on a heap that has yet to
 * grow. A V8 that lacks one prints a warning and carries on.
 */
export function keepHeapSmall(): void {
  for (const flag of [NO_GROWTH, "--optimize-for-size"]) setFlagsFromString(flag);
  // Setting up a thread's heap puts the factor back to 2, for the whole process.
  process.on("worker", (worker): void => void worker.once("online", (): void => setFlagsFromString(NO_GROWTH)));
}
