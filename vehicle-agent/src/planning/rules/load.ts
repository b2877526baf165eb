import { amountIn, LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import type { Measures } from "@haulbid/shared/model/units";
import type { RouteStop } from "../../route-stop.ts";

export function shareOf(stop: RouteStop): number {
  return stop.pieces / stop.order.pieces;
}

/** The deliveries whose pieces are on board. */
export function cargoOf(stops: RouteStop[]): RouteStop[] {
  const uncollected = new Set<string>();
  return stops.filter((stop): boolean => {
    if (stop.action === "pickup") uncollected.add(stop.part);
    return !uncollected.has(stop.part);
  });
}

export function loadOf(parts: RouteStop[]): Measures {
  const load: Measures = {};
  for (const part of parts) {
    for (const measure in part.order.load) {
      load[measure] = (amountIn(load, measure) ?? 0) + part.order.load[measure] * shareOf(part);
    }
  }
  return load;
}

/** A measure that a truck does not list does not limit it. */
export function roomFor(capacity: Measures, unbooked: Measures, measure: string): number {
  return (amountIn(capacity, measure) ?? Infinity) - (amountIn(unbooked, measure) ?? 0);
}

/** The first measure in which a pickup would take the truck past its room. */
export function overloadedIn(capacity: Measures, unbooked: Measures, stops: RouteStop[]): string | undefined {
  const aboard = loadOf(cargoOf(stops));
  return Object.keys(capacity).find((measure): boolean => {
    const room = roomFor(capacity, unbooked, measure) + LOAD_TOLERANCE;
    let load = amountIn(aboard, measure) ?? 0;
    return stops.some((stop): boolean => {
      const change = (amountIn(stop.order.load, measure) ?? 0) * shareOf(stop);
      load += stop.action === "pickup" ? change : -change;
      return stop.action === "pickup" && change > 0 && load > room;
    });
  });
}
