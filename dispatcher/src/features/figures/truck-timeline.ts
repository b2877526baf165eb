import { amountIn, LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import { isLoading } from "@haulbid/shared/model/follow-on";
import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import { type Measures, name } from "@haulbid/shared/model/units";
import { command } from "../../core/command.ts";
import type { DispatcherContext } from "../../core/context.ts";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { requireTruck } from "../../core/ledger/truck-entries.ts";
import { routeView, type StopView } from "../trucks/truck-views.ts";
import { periodFields } from "./period.ts";

type Job = Pick<StopView, "order" | "action" | "pieces">;
type Trip = { kind: "trip"; time: number; place: Place; km: number; empty: boolean; load: Measures };
type Handling = Job & { kind: "handling"; time: number; place: Place; lateSeconds: number; load: Measures };
type Planned = Job & { kind: "planned"; time?: number; place?: Place; load: Measures };
type Stored<Entry> = Omit<Entry, "place" | "load"> & { place: string; load: string | null };

export interface Timeline {
  id: string;
  capacity: Measures;
  /** The period holds earlier entries than those given. */
  truncated: boolean;
  /** Oldest first. A trip's time is its arrival, and `load` is what is on board after each entry. */
  entries: (Trip | Handling | Planned)[];
}

const MAX_PAST_ENTRIES = 1000;

export const TRIPS_QUERY = `
  SELECT 'trip' AS kind, arrived_at AS time, place, km, empty,
    (SELECT aboard FROM handlings WHERE truck = trips.truck AND time < trips.arrived_at
     ORDER BY time DESC, seq DESC LIMIT 1) AS load
  FROM trips WHERE truck = @truck AND arrived_at >= @from AND arrived_at < @until
  ORDER BY arrived_at DESC, seq DESC LIMIT ${MAX_PAST_ENTRIES + 1}`;
export const HANDLINGS_QUERY = `
  SELECT 'handling' AS kind, time, place, order_id AS "order", action, pieces, late_seconds AS lateSeconds, aboard AS load
  FROM handlings WHERE truck = @truck AND time >= @from AND time < @until
  ORDER BY time DESC, seq DESC LIMIT ${MAX_PAST_ENTRIES + 1}`;

function pastEntries(ledger: Ledger, range: { truck: string; from: number; until: number }): (Trip | Handling)[] {
  const parsed = ({ place, load }: { place: string; load: string | null }): { place: Place; load: Measures } => {
    return { place: JSON.parse(place), load: JSON.parse(load ?? "{}") };
  };
  const trips = ledger.sql<Stored<Trip>>(TRIPS_QUERY).all(range).reverse();
  const handlings = ledger.sql<Stored<Handling>>(HANDLINGS_QUERY).all(range).reverse();
  return [
    ...trips.map((trip): Trip => ({ ...trip, ...parsed(trip), empty: Boolean(trip.empty) })),
    ...handlings.map((handling): Handling => ({ ...handling, ...parsed(handling) })),
  ].sort((a, b): number => a.time - b.time);
}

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
  args: periodFields.safeExtend({ id: name }),
  run(context, { id, from, until }): Timeline {
    const { capacity } = requireTruck(context.ledger, id).truck;
    const past = pastEntries(context.ledger, { truck: id, from, until });
    const now = context.clock.now();
    const planned = plannedEntries(context, id).filter(({ time = now }): boolean => {
      // A stop that is overdue still lies ahead.
      return Math.max(time, now) >= from && Math.max(time, now) < until;
    });
    const entries = [...past.slice(-MAX_PAST_ENTRIES), ...planned];
    return { id, capacity, truncated: past.length > MAX_PAST_ENTRIES, entries };
  },
});
