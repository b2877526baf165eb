import type { Handling, Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Measures } from "@haulbid/shared/model/units";
import type { statementCache } from "@haulbid/shared/runtime/database";
import type { OrderState } from "./records.ts";

export interface PastTrip {
  kind: "trip";
  time: number;
  place: Place;
  km: number;
  empty: boolean;
  load: Measures;
}

export interface PastHandling {
  kind: "handling";
  time: number;
  place: Place;
  order: string;
  action: Handling;
  pieces: number;
  lateSeconds: number;
  load: Measures;
}

export interface Drive {
  seq: number;
  truck: string;
  arrivedAt: number;
  /** Where the truck's drive before this one ended. */
  from?: Place;
  to: Place;
  km: number;
  empty: number;
  cost: number;
}

export interface OrderSummary {
  seq: number;
  order: Order;
  /** Set for a hand-over. */
  root: string | null;
  revenue: number;
  state: OrderState;
  receivedAt: number;
  carriers: string | null;
  deliveredAt: number | null;
}

interface Range {
  from: number;
  until: number;
  limit: number;
}

type Stored<Entry> = Omit<Entry, "place" | "load"> & { place: string; load: string | null };
type StoredDrive = Omit<Drive, "from" | "to"> & { origin: string | null; place: string };

export const NO_SUMS = {
  km: 0,
  emptyKm: 0,
  tripCost: 0,
  deliveries: 0,
  lateDeliveries: 0,
  revenue: 0,
  lateCost: 0,
  trades: 0,
  savedCost: 0,
  savedKm: 0,
  dutySeconds: 0,
  wages: 0,
  shiftCost: 0,
};
export type Sums = typeof NO_SUMS;

/** Each part reads one range of an index. */
export const SUMS_QUERY = `
  SELECT * FROM
    (SELECT total(km) AS km, total(km * empty) AS emptyKm, total(cost) AS tripCost
     FROM trips WHERE arrived_at >= @from AND arrived_at < @until),
    (SELECT count(*) AS deliveries, total(late_seconds > 0) AS lateDeliveries, total(revenue) AS revenue,
       total(late_cost) AS lateCost
     FROM handlings WHERE time >= @from AND time < @until AND action = 'delivery'),
    (SELECT count(*) AS trades, total(saved_cost) AS savedCost, total(saved_km) AS savedKm
     FROM trades WHERE time >= @from AND time < @until),
    (SELECT total(seconds) AS dutySeconds, total(wages) AS wages, total(shift_cost) AS shiftCost
     FROM duties WHERE time >= @from AND time < @until)`;

export const TRIPS_QUERY = `
  SELECT 'trip' AS kind, arrived_at AS time, place, km, empty,
    (SELECT aboard FROM handlings WHERE truck = trips.truck AND time < trips.arrived_at
     ORDER BY time DESC, seq DESC LIMIT 1) AS load
  FROM trips WHERE truck = @truck AND arrived_at >= @from AND arrived_at < @until
  ORDER BY arrived_at DESC, seq DESC LIMIT @limit`;
export const HANDLINGS_QUERY = `
  SELECT 'handling' AS kind, time, place, order_id AS "order", action, pieces, late_seconds AS lateSeconds, aboard AS load
  FROM handlings WHERE truck = @truck AND time >= @from AND time < @until
  ORDER BY time DESC, seq DESC LIMIT @limit`;

const drivesQuery = (filter: string): string => `
  SELECT seq, truck, arrived_at AS arrivedAt, place, km, empty, cost,
    (SELECT place FROM trips AS earlier
     WHERE truck = trips.truck AND (arrived_at, seq) < (trips.arrived_at, trips.seq)
     ORDER BY arrived_at DESC, seq DESC LIMIT 1) AS origin
  FROM trips WHERE ${filter} (arrived_at, seq) > (@time, @seq) AND arrived_at < @until
  ORDER BY arrived_at, seq LIMIT @limit`;

const ORDERS_QUERY = `
  SELECT seq, body, root, revenue, state, received_at AS receivedAt,
    (SELECT group_concat(DISTINCT truck) FROM parts WHERE order_id = orders.id) AS carriers,
    (SELECT max(delivered_at) FROM parts WHERE order_id = orders.id) AS deliveredAt
  FROM orders WHERE seq > ? ORDER BY seq LIMIT ?`;

/** Reads the books for figures, timelines and exports. */
export class History {
  constructor(private readonly sql: ReturnType<typeof statementCache>) {}

  sums(from: number, until: number): Sums {
    return this.sql<Sums>(SUMS_QUERY).get({ from, until }) as Sums;
  }

  /** The latest `limit` of each kind, oldest first. */
  ofTruck(range: Range & { truck: string }): (PastTrip | PastHandling)[] {
    const parsed = ({ place, load }: Stored<object>): { place: Place; load: Measures } => {
      return { place: JSON.parse(place), load: JSON.parse(load ?? "{}") };
    };
    const trips = this.sql<Stored<PastTrip>>(TRIPS_QUERY).all(range).reverse();
    const handlings = this.sql<Stored<PastHandling>>(HANDLINGS_QUERY).all(range).reverse();
    return [
      ...trips.map((trip): PastTrip => ({ ...trip, ...parsed(trip), empty: Boolean(trip.empty) })),
      ...handlings.map((handling): PastHandling => ({ ...handling, ...parsed(handling) })),
    ].sort((a, b): number => a.time - b.time);
  }

  /** By arrival, from just after the drive numbered `afterSeq`. */
  drives({ truck, afterSeq: seq, from, until, limit }: Range & { truck?: string; afterSeq: number }): Drive[] {
    const time = this.sql<number>("SELECT arrived_at FROM trips WHERE seq = ?").pluck().get(seq) ?? from;
    return this.sql<StoredDrive>(drivesQuery(truck === undefined ? "" : "truck = @truck AND"))
      .all({ truck, time, seq, until, limit })
      .map(
        ({ origin, place, ...row }): Drive => ({
          ...row,
          from: origin === null ? undefined : JSON.parse(origin),
          to: JSON.parse(place),
        }),
      );
  }

  /** Orders and hand-overs, oldest first. */
  orders(afterSeq: number, limit: number): OrderSummary[] {
    return this.sql<Omit<OrderSummary, "order"> & { body: string }>(ORDERS_QUERY)
      .all(afterSeq, limit)
      .map(({ body, ...row }): OrderSummary => ({ ...row, order: JSON.parse(body) }));
  }
}
