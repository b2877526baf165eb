import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { codeOf, UserError } from "@haulbid/shared/input/errors";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { ReadOptions } from "./options.ts";
import type { PackedReading, READERS, ReaderName, ReadingJob } from "./readers.ts";

const THREAD_LIMITS = { heapMb: 1024, timeoutMs: 60_000 };
const MAX_FILES_WAITING = 8;

let queue: Promise<unknown> = Promise.resolve();
let waiting = 0;

export function runInThread(script: URL, job: ReadingJob, { heapMb, timeoutMs } = THREAD_LIMITS): Promise<unknown> {
  const worker = new Worker(script, { workerData: job, resourceLimits: { maxOldGenerationSizeMb: heapMb } });
  let timer: NodeJS.Timeout;
  return new Promise((resolve, reject): void => {
    const giveUp = (why: Reason): void => reject(new UserError(why));
    timer = setTimeout((): void => giveUp(because("sheet.reading-too-slow", { seconds: timeoutMs / 1000 })), timeoutMs);
    worker.on("message", resolve);
    worker.on("error", (error): void => {
      if (codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY")
        giveUp(because("sheet.reading-too-large", { megabytes: heapMb }));
      else reject(error);
    });
  }).finally((): Promise<number> => {
    clearTimeout(timer);
    return worker.terminate();
  });
}

async function run(job: ReadingJob): Promise<unknown> {
  // The thread's script exists only in a build.
  if (import.meta.url.endsWith(".ts")) return (await import("./readers.ts")).runJob(job);
  return runInThread(new URL("sheet-worker.js", import.meta.url), job);
}

/** Reads one file at a time, in a thread, so that auctions go on and no file can use up the dispatcher's memory. */
export async function readApart<Name extends ReaderName>(
  reader: Name,
  bytes: Buffer,
  options: ReadOptions,
): Promise<ReturnType<(typeof READERS)[Name]>> {
  if (waiting >= MAX_FILES_WAITING) throw new UserError(because("sheet.busy", { count: waiting }));
  waiting++;
  const turn = queue.then((): Promise<unknown> => run({ reader, bytes, options }));
  queue = turn.then(
    (): number => waiting--,
    (): number => waiting--,
  );
  const { batches, ...findings } = (await turn) as PackedReading;
  const rows: unknown[] = [];
  for (const batch of batches) rows.push(...JSON.parse(await nextTurn(batch)));
  return { ...findings, rows } as ReturnType<(typeof READERS)[Name]>;
}
