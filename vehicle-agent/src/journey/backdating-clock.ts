import type { Cancel, Clock } from "@haulbid/shared/runtime/clock";
import type { Logbook } from "../route/logbook.ts";

/**
 * The same clock, but what follows at once from a late fix or tap is recorded at the time of that. Otherwise a job
 * would begin when the truck leaves a dead zone, and all the driving since its dock could no longer be counted.
 */
export function backdating(clock: Clock, logbookOf: () => Logbook | undefined): Clock {
  return {
    now: (): number => clock.now(),
    afterMs: (ms, task): Cancel => clock.afterMs(ms, task),
    at(time, turn, task): Cancel {
      const logbook = logbookOf();
      const asOf = logbook?.now ?? Infinity;
      const followsLateNews = logbook && time <= asOf && asOf < clock.now() - 1;
      return clock.at(time, turn, followsLateNews ? (): void => logbook.once(undefined, task, asOf) : task);
    },
  };
}
