import type { Job, Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import { MAX_STOPS_PER_ROUTE } from "@haulbid/shared/protocol/limits";
import type { Origin } from "@haulbid/shared/protocol/trade";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { RouteStop } from "../route-stop.ts";
import { roomFor, shareOf } from "./rules/load.ts";

/** What can still be planned. A delivery with no pickup before it is cargo on board at the origin. */
export interface OpenRoute {
  truck: Truck;
  origin: Origin;
  stops: RouteStop[];
}

/** Room for the stop being worked at, which is not part of an open route. */
export const MAX_OPEN_STOPS = MAX_STOPS_PER_ROUTE - 1;

export function jobOf(stop: RouteStop): Job {
  return stop.action === "pickup" ? stop.order.pickup : stop.order.delivery;
}

export function placeOf(stop: RouteStop): Place {
  return jobOf(stop).place;
}

export function serviceSeconds(stop: RouteStop): number {
  return jobOf(stop).service * shareOf(stop);
}

export function roomIn({ truck, origin }: OpenRoute, measure: string): number {
  return roomFor(truck.capacity, origin.unbooked, measure);
}

/** Why this truck may never pick the order up, if so. */
export function barFrom(truck: Truck, order: Order): Reason | undefined {
  if (order.truck !== undefined && order.truck !== truck.id) return because("refusal.reserved", { truck: order.truck });
  const lacking = order.needs?.find((skill): boolean => !truck.skills.includes(skill));
  return lacking === undefined ? undefined : because("refusal.lacks-skill", { skill: lacking });
}

/** What a report on a stop's part begins with. */
export function partFields(
  { part, order, pieces }: RouteStop,
  time: number,
): { time: number; part: string; order: string; pieces: number } {
  return { time, part, order: order.id, pieces };
}
