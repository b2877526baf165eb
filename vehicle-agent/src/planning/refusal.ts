import { amountIn, LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import type { Order } from "@haulbid/shared/model/order";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { MapTravel, Travel } from "@haulbid/shared/travel/travel";
import { evaluate } from "./evaluate.ts";
import { type OpenRoute, roomIn } from "./route.ts";

const rounded = (value: number): number => Number(value.toPrecision(6));

function capacityReason(route: OpenRoute, order: Order, share: number): Reason | undefined {
  for (const [measure, load] of Object.entries(order.load)) {
    if (load === 0 || load * share <= roomIn(route, measure) + LOAD_TOLERANCE) continue;
    const unbooked = amountIn(route.origin.unbooked, measure);
    const sizes = { size: rounded(load * share), measure, capacity: rounded(route.truck.capacity[measure]) };
    return unbooked
      ? because("refusal.too-large-with-unbooked", { ...sizes, unbooked: rounded(unbooked) })
      : because("refusal.too-large", sizes);
  }
  return undefined;
}

/** Why a truck that may carry the order found no slot for it: the first thing that would stop even an empty truck. */
export function refusalFor(
  route: OpenRoute,
  order: Order,
  travel: Travel & Partial<Pick<MapTravel, "problemAt">>,
): Reason {
  const { truck, origin } = route;
  const { pickup, delivery } = order;
  const share = (order.minPieces ?? 1) / order.pieces;
  const tooLarge = capacityReason(route, order, share);
  if (tooLarge) return tooLarge;

  for (const action of ["pickup", "delivery"] as const) {
    const problem = travel.problemAt?.(order[action].place);
    if (problem) return because(`refusal.${action}-site`, { place: order[action].place.id, why: problem });
  }
  if (evaluate(route, travel).km === Infinity) return because("refusal.no-road-on-route");
  const toPickup = travel.leg(origin.place, pickup.place).seconds;
  const toDelivery = travel.leg(pickup.place, delivery.place).seconds;
  const toEnd = truck.end ? travel.leg(delivery.place, truck.end).seconds : 0;
  if (toPickup === Infinity) return because("refusal.no-road-to-pickup", { place: pickup.place.id });
  if (toDelivery === Infinity) return because("refusal.no-road-to-delivery", { place: delivery.place.id });
  if (truck.end && toEnd === Infinity) return because("refusal.no-road-to-end", { place: truck.end.id });

  const docked = origin.docked && origin.place.id === pickup.place.id;
  const loads = Math.max(origin.readyAt + toPickup + (docked ? 0 : (pickup.place.setup ?? 0)), pickup.opens ?? 0);
  if (loads > (pickup.closes ?? Infinity)) return because("refusal.pickup-window");
  const setup = pickup.place.id === delivery.place.id ? 0 : (delivery.place.setup ?? 0);
  const unloads = Math.max(loads + pickup.service * share + toDelivery + setup, delivery.opens ?? 0);
  if (unloads > (delivery.closes ?? Infinity)) return because("refusal.delivery-window");
  if (unloads + delivery.service * share + toEnd > (truck.shift?.[1] ?? Infinity)) return because("refusal.shift");
  return because("refusal.other-work");
}
