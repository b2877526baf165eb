import type { Searcher } from "../market/searcher.ts";
import type { FoundRoute, SearchTask } from "../planning/search/task.ts";

interface Request {
  task: SearchTask;
  done(found: FoundRoute[]): void;
  askedAtMs: number;
}

/** By then the dispatcher has given the trade up. */
const LONGEST_WAIT_MS = 30_000;

/** Shares a few searchers among many trucks, in the order in which they ask. */
export class SearchPool {
  private readonly waiting = new Map<string, Request>();

  constructor(private readonly free: Searcher[]) {}

  search(truck: string, task: SearchTask, done: Request["done"]): void {
    // A truck is in one trade at a time, so a request that is still waiting has been overtaken.
    this.waiting.get(truck)?.done([]);
    this.waiting.set(truck, { task, done, askedAtMs: performance.now() });
    this.startNext();
  }

  private startNext(): void {
    for (const [truck, { task, done, askedAtMs }] of this.waiting) {
      if (this.free.length === 0) return;
      this.waiting.delete(truck);
      if (performance.now() > askedAtMs + LONGEST_WAIT_MS) continue;
      // The one that was last in use, so that the others can end their threads.
      const searcher = this.free.pop() as Searcher;
      searcher.search(task, (found): void => {
        this.free.push(searcher);
        this.startNext();
        done(found);
      });
    }
  }
}
