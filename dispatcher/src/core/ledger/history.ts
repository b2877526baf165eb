import type { Details } from "@haulbid/shared/model/details";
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
  details: Details;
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
  SELECT seq, body, details, root, revenue, state, received_at AS receivedAt,
    (SELECT group_concat(DISTINCT truck) FROM parts WHERE order_id = orders.id) AS carriers,
    (SELECT max(delivered_at) FROM parts WHERE order_id = orders.id) AS deliveredAt
  FROM orders WHERE seq > ? ORDER BY seq LIMIT ?`;

/** Reads the books for timelines and exports. */
export class History {
  constructor(private readonly sql: ReturnType<typeof statementCache>) {}

  /** Where a truck's latest drive ended. */
  lastPlace(truck: string): Place | undefined {
    const latest = this.sql<string>(
      "SELECT place FROM trips WHERE truck = ? ORDER BY arrived_at DESC, seq DESC LIMIT 1",
    );
    const place = latest.pluck().get(truck);
    return place === undefined ? undefined : JSON.parse(place);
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
    return this.sql<Omit<OrderSummary, "order" | "details"> & { body: string; details: string | null }>(ORDERS_QUERY)
      .all(afterSeq, limit)
      .map(({ body, details, ...row }): OrderSummary => {
        return { ...row, order: JSON.parse(body), details: JSON.parse(details ?? "{}") };
      });
  }
}
