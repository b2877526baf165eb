import type { Order } from "@haulbid/shared/model/order";
import { type Window, windowsOf, windowTerms } from "@haulbid/shared/model/windows";
import type { Evaluation } from "../planning/evaluate.ts";
import type { OpenRoute } from "../planning/route.ts";
import { TIME_TOLERANCE } from "../planning/rules/day.ts";

// Stranded cargo that is late already must get no later by a trade, however little its lateness costs.

/** The terms to tell a host: for such cargo, its window closes when this route delivers it. */
export function noLaterThanPlanned(order: Order, { stops }: OpenRoute, evaluation: Evaluation): Order {
  const { delivery, follows } = order;
  if (follows?.ends !== "delivery") return order;
  const starts = stops.map((stop, index): number => {
    return stop.order.id === order.id && stop.action === "delivery" ? evaluation.stops[index].start : 0;
  });
  const planned = Math.max(...starts) + TIME_TOLERANCE;
  if (planned <= (delivery.due ?? Infinity) + TIME_TOLERANCE) return order;
  const windows = windowsOf(delivery).filter(([opens]): boolean => opens <= planned);
  const clipped = windows.map(([opens, closes]): Window => [opens, Math.min(closes, planned)]);
  return { ...order, delivery: { ...delivery, ...windowTerms(clipped) } };
}

/** Trucks that share such cargo each tell their own time for it, and a search knows one order by one set of terms. */
export function withLatestTerms(orders: Order[], told: Order[]): Order[] {
  const closeOf = ({ delivery }: Order): number => delivery.closes ?? Infinity;
  return orders.map((order): Order => {
    const others = order.follows ? told.filter(({ id }): boolean => id === order.id) : [];
    return others.reduce((latest, other): Order => (closeOf(other) > closeOf(latest) ? other : latest), order);
  });
}
