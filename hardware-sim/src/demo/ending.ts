import type { FleetStatus } from "@haulbid/dispatcher/features/figures/fleet-commands";
import type { TruckView } from "@haulbid/dispatcher/features/trucks/truck-views";

export type Ending = "done" | "stuck";

/** Real time for which the fleet must rest: the next task, or another call for a held order, may be on its way. */
const REST_MS = { delivered: 500, held: 4000, stuck: 30_000 };

/** When a truck that stands means to go on. One that is at its end with no work has nothing to go on with. */
function goesOnAt({ task, stopCount, place, end }: TruckView): number | undefined {
  if (task?.kind === "drive") return task.pause?.until;
  const hasMoreToDo = !!stopCount || (end !== undefined && end.id !== place?.id);
  return task?.kind === "wait" && hasMoreToDo ? task.until : undefined;
}

/** Tells when a fleet that gets no more orders has come to its end. */
export class EndWatch {
  private restingSince?: number;
  private lastSeen = "";

  /** An order for a later day has yet to be called, so the rest so far does not count. */
  startAgain(): void {
    this.restingSince = undefined;
  }

  judge({ orders, now }: FleetStatus, trucks: TruckView[], driversIdle: boolean, realMs: number): Ending | undefined {
    const seen = JSON.stringify([orders, trucks.map(({ task }): unknown => task)]);
    const waitsForItsTime = trucks.some((truck): boolean => (goesOnAt(truck) ?? 0) > now);
    const isResting = driversIdle && !waitsForItsTime && seen === this.lastSeen;
    this.lastSeen = seen;
    this.restingSince = isResting ? (this.restingSince ?? realMs) : undefined;
    const restedMs = realMs - (this.restingSince ?? realMs);
    const hasWork = trucks.some(({ task, stopCount }): boolean => !!stopCount || (task?.kind ?? "wait") !== "wait");
    if (hasWork || orders.awarded + orders.underway > 0) return restedMs >= REST_MS.stuck ? "stuck" : undefined;
    return restedMs >= (orders.open > 0 ? REST_MS.held : REST_MS.delivered) ? "done" : undefined;
  }
}
