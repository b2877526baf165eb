import { Alarm } from "@haulbid/shared/runtime/clock";
import type { DispatcherContext } from "../context.ts";

/** Long enough for two of a truck's notices. */
const GRACE_MS = 2000;
/** However hard a truck works, the others wait no longer for it. */
const MOST_GRACE_MS = 60_000;

/** An alarm that is put off for as long as a truck that it awaits says that it is still working. */
export class Deadline extends Alarm {
  constructor(private readonly context: Pick<DispatcherContext, "clock" | "fleet">) {
    super(context.clock);
  }

  awaitTrucks(ms: number, awaited: () => Iterable<string>, onPass: () => void, graceLeftMs = MOST_GRACE_MS): void {
    const noticesOf = (truck: string): number => this.context.fleet.get(truck)?.workNotices ?? 0;
    const before = new Map([...awaited()].map((truck): [string, number] => [truck, noticesOf(truck)]));
    this.setAfterMs(ms, (): void => {
      const isAtWork = [...awaited()].some((truck): boolean => noticesOf(truck) > (before.get(truck) ?? Infinity));
      if (isAtWork && graceLeftMs >= GRACE_MS) this.awaitTrucks(GRACE_MS, awaited, onPass, graceLeftMs - GRACE_MS);
      else onPass();
    });
  }
}
