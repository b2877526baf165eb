import { greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import { startAll } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { DispatcherContext } from "../../core/context.ts";
import type { Fleet } from "../../core/fleet/fleet.ts";

// A drive enters the books when it ends. Until then it is measured here, from fix to fix, and nothing of it is stored.

interface LegSoFar {
  km: number;
  /** Where it has been measured to. */
  last: LatLon | undefined;
}

/** The fixes of a standing truck wander by less than this. */
const LEAST_STEP_KM = 0.05;

const legsByFleet = new WeakMap<Fleet, Map<string, LegSoFar>>();

const legFrom = (place: Place | undefined): LegSoFar => ({ km: 0, last: place && positionOf(place) });

export function measureLegs({ bus, fleet, ledger }: DispatcherContext): Cancel {
  const legs = new Map<string, LegSoFar>();
  legsByFleet.set(fleet, legs);
  const measure = (truck: string): void => {
    const { route, position } = fleet.get(truck) ?? {};
    const fix = position?.fix;
    if (!route || !fix) return;
    // After a restart, the drive so far is the straight line from the end of the one before.
    const { km, last } = legs.get(truck) ?? legFrom(ledger.history.lastPlace(truck));
    const step = last ? greatCircleKm(last, fix) : 0;
    if (route.task.kind !== "drive" || !last) legs.set(truck, { km, last: fix });
    else legs.set(truck, step < LEAST_STEP_KM ? { km, last } : { km: km + step, last: fix });
  };
  const start = (): Cancel[] => [
    bus.on("position", (_position, truck): void => measure(truck)),
    ledger.journal.arrived.on((truck, place): void => void legs.set(truck, legFrom(place))),
  ];
  return startAll([{ start }]);
}

/** By truck, for those that have driven some way since their last trip in the books. */
export function legsUnderWay(context: Pick<DispatcherContext, "fleet">): [truck: string, km: number][] {
  return [...(legsByFleet.get(context.fleet)?.keys() ?? [])].flatMap((truck): [string, number][] => {
    const km = kmUnderWayOf(context, truck);
    return km ? [[truck, km]] : [];
  });
}

export function kmOf(legs: [truck: string, km: number][]): number {
  return legs.reduce((sum, [, km]): number => sum + km, 0);
}

/** Undefined for a truck that stands. */
export function kmUnderWayOf({ fleet }: Pick<DispatcherContext, "fleet">, truck: string): number | undefined {
  const km = legsByFleet.get(fleet)?.get(truck)?.km;
  return km && fleet.get(truck)?.route?.task.kind === "drive" ? km : undefined;
}
