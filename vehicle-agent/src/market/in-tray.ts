import type { Order } from "@haulbid/shared/model/order";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { WantedLegs } from "@haulbid/shared/travel/travel";
import type { AgentContext } from "../context.ts";
import { type Act, legsAlong, looksUp, placesOf, type Wanted, withLegs } from "../journey/lookups.ts";
import type { OpenRoute } from "../planning/route.ts";

/** Past this, messages are dropped: calls go stale anyway, and instructions are sent again. */
const MAX_WAITING = 64;

/** The route's own legs, and those that putting the orders anywhere on it would need. */
export function legsToPrice(route: OpenRoute | undefined, orders: Order[]): WantedLegs[] {
  if (!route) return [];
  const places = placesOf(route);
  const docks = orders.flatMap(({ pickup, delivery }): WantedLegs["to"] => [pickup.place, delivery.place]);
  const across = orders.flatMap(({ pickup, delivery, pieces }): WantedLegs[] => [
    { from: [pickup.place], to: [delivery.place] },
    // Only a second trip comes back.
    ...(pieces > 1 ? [{ from: [delivery.place], to: [pickup.place] }] : []),
  ]);
  const toDocks = { from: places.slice(0, route.stops.length + 1), to: docks };
  return [...legsAlong(route), toDocks, { from: docks, to: places.slice(1) }, ...across];
}

/** Handles the market's messages in the order they came, though each may wait for the map: a bid must count the award before it. */
export class InTray implements Behaviour {
  private readonly waiting: { wanted: Wanted; act: Act }[] = [];

  constructor(private readonly context: AgentContext) {}

  add(wanted: Wanted, act: Act): void {
    if (!looksUp(this.context.travel())) act();
    else if (this.waiting.length < MAX_WAITING && this.waiting.push({ wanted, act }) === 1) this.takeNext();
  }

  start(): Cancel[] {
    return [(): void => void this.waiting.splice(0)];
  }

  private takeNext(): void {
    const [item] = this.waiting;
    withLegs(this.context.travel, item.wanted, (failure): void => {
      if (this.waiting[0] !== item) return;
      try {
        item.act(failure);
      } catch (error) {
        this.context.log.error({ err: error }, "could not handle a message");
      }
      this.waiting.shift();
      if (this.waiting.length > 0) this.takeNext();
    });
  }
}
