import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { Travel } from "@haulbid/shared/travel/travel";
import type { RouteStop } from "../route-stop.ts";
import { evaluate } from "./evaluate.ts";
import { jobOf, type OpenRoute, placeOf } from "./route.ts";
import { TIME_TOLERANCE } from "./rules/day.ts";
import { cargoOf } from "./rules/load.ts";

export interface Salvage {
  stops: RouteStop[];
  /** The pickup of each part that must be given back. */
  lost: { pickup: RouteStop; why: Reason }[];
}

/**
 * What is left of a route after roads have closed. A part not yet collected is given back if it cannot be reached,
 * or if the detours make it or a later stop miss a hard limit. Cargo that is cut off stays on board and goes last.
 */
export function salvage(route: OpenRoute, travel: Travel, missedBefore: number): Salvage {
  const cargo = new Set(cargoOf(route.stops));
  const stranded: RouteStop[] = [];
  const lost: Salvage["lost"] = [];
  let { stops } = route;
  for (;;) {
    const { stops: planned, missedSeconds } = evaluate({ ...route, stops }, travel);
    const starts = planned.map(({ start }): number => start);
    const cutOff = stops[starts.indexOf(Infinity)];
    const culprit =
      cutOff ?? (missedSeconds > missedBefore + TIME_TOLERANCE ? lastToDrop(stops, starts, cargo) : undefined);
    if (!culprit) return { stops: [...stops, ...stranded], lost };
    const [first] = stops.filter((stop): boolean => stop.part === culprit.part);
    const why = cutOff ? because("truck.cut-off", { place: placeOf(cutOff).id }) : because("truck.detour-too-long");
    if (cargo.has(first)) stranded.push(first);
    else lost.push({ pickup: first, why });
    stops = stops.filter((stop): boolean => stop.part !== culprit.part);
  }
}

/** An uncollected stop that misses its window, or else the last one that holds up late cargo or the way home. */
function lastToDrop(stops: RouteStop[], starts: number[], cargo: Set<RouteStop>): RouteStop | undefined {
  const misses = (stop: RouteStop, index: number): boolean =>
    starts[index] > (jobOf(stop).closes ?? Infinity) + TIME_TOLERANCE;
  const ownMiss = stops.find((stop, index): boolean => !cargo.has(stop) && misses(stop, index));
  const lastMiss = stops.findLastIndex(misses);
  return ownMiss ?? stops.findLast((stop, index): boolean => !cargo.has(stop) && (lastMiss < 0 || index < lastMiss));
}
