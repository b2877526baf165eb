import { amountIn, LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import { isLoading } from "@haulbid/shared/model/follow-on";
import type { Pause } from "@haulbid/shared/model/hours";
import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import { type Measures, name } from "@haulbid/shared/model/units";
import { command } from "../../core/command.ts";
import type { DispatcherContext } from "../../core/context.ts";
import type { PastHandling, PastTrip } from "../../core/ledger/history.ts";
import { requireTruck } from "../../core/ledger/truck-entries.ts";
import { routeView, type StopView } from "../trucks/truck-views.ts";
import { periodFields } from "./period.ts";

type Job = Pick<StopView, "order" | "action" | "pieces">;
type Planned = Job & { kind: "planned"; time?: number; place?: Place; load: Measures };

export interface Timeline {
  id: string;
  capacity: Measures;
  /** The period holds earlier entries than those given. */
  truncated: boolean;
  /** Oldest first. A trip's time is its arrival, and `load` is what is on board after each entry. */
  entries: (PastTrip | PastHandling | Planned)[];
  /** The planned pauses that fall in the period, in order. Absent where the truck tells none. */
  pauses?: Pause[];
}

const MAX_PAST_ENTRIES = 1000;

function withPieces(aboard: Measures, order: Order, pieces: number): Measures {
  const changed = Object.entries(order.load).map(([measure, size]): [string, number] => {
    return [measure, (amountIn(aboard, measure) ?? 0) + (size * pieces) / order.pieces];
  });
  const all = new Map([...Object.entries(aboard), ...changed]);
  return Object.fromEntries([...all].filter(([, size]): boolean => size > LOAD_TOLERANCE));
}

function plannedEntries(context: DispatcherContext, truck: string): Planned[] {
  let load = context.fleet.get(truck)?.route?.aboard ?? {};
  return (routeView(context, truck) ?? []).map(({ order, action, pieces, place, expectedAt }): Planned => {
    const terms = context.ledger.orders.terms(order);
    if (terms) load = withPieces(load, terms, isLoading(action) ? pieces : -pieces);
    return { kind: "planned", time: expectedAt, place, order, action, pieces, load };
  });
}

export const truckTimeline = command({
  about: "What a truck drove, loaded and unloaded in a period, and the stops that it plans, with its load after each.",
  role: "read-only",
  args: periodFields.safeExtend({ id: name }),
  run(context, { id, from, until }): Timeline {
    const { capacity } = requireTruck(context.ledger, id).truck;
    const past = context.ledger.history.ofTruck({ truck: id, from, until, limit: MAX_PAST_ENTRIES + 1 });
    const now = context.clock.now();
    const planned = plannedEntries(context, id).filter(({ time = now }): boolean => {
      // A stop that is overdue still lies ahead.
      return Math.max(time, now) >= from && Math.max(time, now) < until;
    });
    const entries = [...past.slice(-MAX_PAST_ENTRIES), ...planned];
    const pauses = context.fleet
      .get(id)
      ?.route?.pauses?.filter((pause): boolean => pause.until > from && pause.from < until);
    return { id, capacity, truncated: past.length > MAX_PAST_ENTRIES, entries, pauses };
  },
});
