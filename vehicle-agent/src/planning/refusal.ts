import { amountIn, LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import type { Order } from "@haulbid/shared/model/order";
import { textOf } from "@haulbid/shared/reasons/words";
import type { MapTravel, Travel } from "@haulbid/shared/travel/travel";
import { type OpenRoute, roomIn } from "./route.ts";
import { timetableOf } from "./timetable.ts";

const rounded = (value: number): number => Number(value.toPrecision(6));

function capacityReason(route: OpenRoute, order: Order, share: number): string | undefined {
  for (const [measure, load] of Object.entries(order.load)) {
    if (load === 0 || load * share <= roomIn(route, measure) + LOAD_TOLERANCE) continue;
    const unbooked = amountIn(route.origin.unbooked, measure);
    const holds = `the truck holds ${rounded(route.truck.capacity[measure])}`;
    const taken = unbooked ? `, of which the scale shows ${rounded(unbooked)} taken` : "";
    return `the smallest part is ${rounded(load * share)} ${measure}; ${holds}${taken}`;
  }
  return undefined;
}

/** Why a truck that may carry the order found no slot for it: the first thing that would stop even an empty truck. */
export function refusalFor(
  route: OpenRoute,
  order: Order,
  travel: Travel & Partial<Pick<MapTravel, "problemAt">>,
): string {
  const { truck, origin } = route;
  const { pickup, delivery } = order;
  const share = (order.minPieces ?? 1) / order.pieces;
  const tooLarge = capacityReason(route, order, share);
  if (tooLarge) return tooLarge;

  for (const action of ["pickup", "delivery"] as const) {
    const problem = travel.problemAt?.(order[action].place);
    if (problem) return `the ${action} at ${order[action].place.id} ${textOf(problem)}`;
  }
  if (timetableOf(route, travel).km === Infinity) return "no road leads along its own route";
  const toPickup = travel.leg(origin.place, pickup.place).seconds;
  const toDelivery = travel.leg(pickup.place, delivery.place).seconds;
  const toEnd = truck.end ? travel.leg(delivery.place, truck.end).seconds : 0;
  if (toPickup === Infinity) return `no road leads to the pickup at ${pickup.place.id}`;
  if (toDelivery === Infinity) return `no road leads from the pickup to the delivery at ${delivery.place.id}`;
  if (toEnd === Infinity) return `no road leads from the delivery to its end place ${truck.end?.id}`;

  const docked = origin.docked && origin.place.id === pickup.place.id;
  const loads = Math.max(origin.readyAt + toPickup + (docked ? 0 : (pickup.place.setup ?? 0)), pickup.opens ?? 0);
  if (loads > (pickup.closes ?? Infinity)) return "cannot reach the pickup before its window closes";
  const setup = pickup.place.id === delivery.place.id ? 0 : (delivery.place.setup ?? 0);
  const unloads = Math.max(loads + pickup.service * share + toDelivery + setup, delivery.opens ?? 0);
  if (unloads > (delivery.closes ?? Infinity)) return "cannot reach the delivery before its window closes";
  if (unloads + delivery.service * share + toEnd > (truck.shift?.[1] ?? Infinity)) return "its shift closes too soon";
  return "its other work leaves no room or no time";
}
