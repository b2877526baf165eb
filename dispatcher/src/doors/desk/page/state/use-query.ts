import { useEffect, useRef, useState } from "preact/hooks";
import { edits } from "./fleet.ts";
import { type Refusal, refusalOf } from "./refusal.ts";

export interface Query<Result> {
  /** The latest answer; it stays while a newer one fails. */
  data?: Result;
  error?: Refusal;
}

/** Asks now, whenever an input changes or this page edits anything, and every `everyMs` while the page can be seen. */
export function useQuery<Result>(ask: () => Promise<Result>, inputs: unknown[], everyMs?: number): Query<Result> {
  const [query, setQuery] = useState<Query<Result>>({});
  const count = useRef({ asked: 0, shown: 0 }).current;
  useEffect((): (() => void) => {
    let [stopped, timer] = [false, 0];
    const run = async (): Promise<void> => {
      const turn = ++count.asked;
      const answer = await ask().then(
        (data): Query<Result> => ({ data, error: undefined }),
        (error): Query<Result> => ({ error: refusalOf(error) }),
      );
      // An outdated answer is still shown, since inputs may change faster than answers come; but never over a newer.
      if (turn > count.shown) setQuery((last): Query<Result> => ({ ...last, ...answer }));
      count.shown = Math.max(count.shown, turn);
      if (!stopped) wait();
    };
    const wait = (): void => {
      if (everyMs) timer = window.setTimeout((): unknown => (document.hidden ? wait() : run()), everyMs);
    };
    void run();
    return (): void => {
      stopped = true;
      clearTimeout(timer);
    };
  }, [...inputs, edits.value]);
  return query;
}
