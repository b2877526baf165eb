import { greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import type { RouteNotice } from "@haulbid/shared/protocol/status";
import { pauseOfTask } from "@haulbid/shared/protocol/task-pause";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { FleetContext } from "./context.ts";

export const STANDSTILL_SECONDS = 1200;
/** A truck that stays within this has only shunted. */
const YARD_KM = 0.2;

/** From when the truck should be driving to a job, if at all. */
function dueToDriveAt({ task, stops }: RouteNotice, now: number): number | undefined {
  if (task.kind !== "drive" || stops.length === 0) return undefined;
  return Math.max(now, pauseOfTask(task, now)?.until ?? now);
}

/** Sets aside the bids of a truck that is told to drive, and whose GPS shows that it does not, until it moves. */
export class Standstill implements Behaviour {
  /** `since` is unset while the truck is meant to stand. */
  private readonly stands = new Map<string, { at: LatLon; since?: number }>();

  constructor(private readonly context: Pick<FleetContext, "fleet" | "clock" | "ledger">) {}

  start(): Cancel[] {
    const { fleet } = this.context;
    const countAnew = (truck: string): void => {
      const stand = this.stands.get(truck);
      if (stand) stand.since = undefined;
    };
    return [
      fleet.positioned.on((truck): void => this.look(truck)),
      fleet.routed.on((truck): void => void (fleet.get(truck)?.route?.task.kind !== "drive" && countAnew(truck))),
      // Out of reach it may have been away and back.
      fleet.left.on(countAnew),
      fleet.reliability.reinstated.on(countAnew),
    ];
  }

  private look(truck: string): void {
    const { fleet, clock, ledger } = this.context;
    const [{ position, route } = {}, now] = [fleet.get(truck), clock.now()];
    if (!position?.fix || !route) return;
    let stand = this.stands.get(truck);
    const isAside = fleet.reliability.causeOf(truck) === "standing";
    // A breakdown explains it, and has an alert of its own.
    const isExplained = isAside && ledger.trucks.get(truck)?.condition === "broken";
    if (!stand || isExplained || greatCircleKm(stand.at, position.fix) > YARD_KM) {
      stand = { at: position.fix };
      this.stands.set(truck, stand);
      if (isAside) fleet.reliability.reinstate(truck);
    }
    // A unit whose GPS has failed repeats its last fix.
    const dueAt = position.problems.length > 0 ? undefined : dueToDriveAt(route, now);
    stand.since = dueAt === undefined || dueAt > now ? dueAt : (stand.since ?? now);
    if (now >= (stand.since ?? Infinity) + STANDSTILL_SECONDS) fleet.reliability.bench(truck, "standing");
  }
}
