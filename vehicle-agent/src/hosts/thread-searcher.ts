import { Worker } from "node:worker_threads";
import type { Log } from "@haulbid/shared/runtime/log";
import type { Searcher } from "../market/searcher.ts";
import type { FoundRoute, SearchTask } from "../planning/search/task.ts";

interface Request {
  task: SearchTask;
  done(found: FoundRoute[]): void;
}

/** The build puts it beside this code. */
export const SEARCH_WORKER = new URL("search-worker.js", import.meta.url);
/** A thread holds about 10 MB, which an idle unit gets back. */
const IDLE_MS = 60_000;
const YOUNG_HEAP_MB = 2;

/** Searches off the main thread, so that a bid never waits, and rests so as to use only its share of one core. */
export class ThreadSearcher implements Searcher {
  private worker?: Worker;
  private running?: Request & { began: number };
  private next?: Request;
  private restTimer?: NodeJS.Timeout;
  private idleTimer?: NodeJS.Timeout;

  constructor(
    private readonly script: URL,
    private readonly coreShare: number,
    private readonly log: Log,
  ) {}

  search(task: SearchTask, done: Request["done"]): void {
    // A truck is in one trade at a time, so a request that is still waiting has been overtaken.
    this.next?.done([]);
    this.next = { task, done };
    this.startNext();
  }

  async close(): Promise<void> {
    clearTimeout(this.restTimer);
    clearTimeout(this.idleTimer);
    const { worker } = this;
    this.worker = undefined;
    worker?.removeAllListeners("message");
    await worker?.terminate();
  }

  private startNext(): void {
    if (!this.next || this.running || this.restTimer) return;
    clearTimeout(this.idleTimer);
    this.running = { ...this.next, began: performance.now() };
    this.next = undefined;
    this.worker ??= this.startWorker();
    this.worker.postMessage(this.running.task);
  }

  private startWorker(): Worker {
    return new Worker(this.script, { resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB } })
      .on("message", (found: FoundRoute[]): void => this.finish(found))
      .on("error", (error): void => {
        this.log.error({ err: error }, "the search failed");
        this.worker = undefined;
        this.finish([]);
      });
  }

  private finish(found: FoundRoute[]): void {
    const { running } = this;
    if (!running) return;
    this.running = undefined;
    const restMs = (performance.now() - running.began) * (1 / this.coreShare - 1);
    this.restTimer = setTimeout((): void => {
      this.restTimer = undefined;
      this.idleTimer = setTimeout((): void => void this.close(), IDLE_MS);
      this.startNext();
    }, restMs);
    running.done(found);
  }
}
