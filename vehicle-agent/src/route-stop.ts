import type { Action, Order, Stop, StopKey } from "@haulbid/shared/model/order";

/** A stop with its order at hand. In a message or a table it only names the order. */
export interface RouteStop {
  part: string;
  order: Order;
  action: Action;
  pieces: number;
}

/** Names one job of a route. */
export function jobKey({ action, part }: StopKey): string {
  return `${action} ${part}`;
}

export function toWire({ part, order, action, pieces }: RouteStop): Stop {
  return { part, order: order.id, action, pieces };
}

/** Undefined if a stop names an order that is not given. */
export function fromWire(stops: Stop[], orders: Order[]): RouteStop[] | undefined {
  const byId = new Map(orders.map((order): [string, Order] => [order.id, order]));
  if (!stops.every((stop): boolean => byId.has(stop.order))) return undefined;
  return stops.map(({ part, order, action, pieces }): RouteStop => {
    return { part, order: byId.get(order) as Order, action, pieces };
  });
}

export function ordersOf(stops: RouteStop[]): Order[] {
  return [...new Map(stops.map(({ order }): [string, Order] => [order.id, order])).values()];
}
