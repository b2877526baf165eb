import { search } from "../planning/search/search.ts";
import type { FoundRoute, SearchTask } from "../planning/search/task.ts";

/** Where a host's search runs. */
export interface Searcher {
  search(task: SearchTask, done: (found: FoundRoute[]) => void): void;
}

/** For a replay, in which thinking takes no time. */
export class InlineSearcher implements Searcher {
  /** Real time spent searching. */
  busyMs = 0;

  search(task: SearchTask, done: (found: FoundRoute[]) => void): void {
    const began = performance.now();
    const found = search(task);
    this.busyMs += performance.now() - began;
    done(found);
  }
}
