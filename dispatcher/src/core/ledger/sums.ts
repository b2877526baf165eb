import type { Ledger } from "./ledger.ts";

// Every figure of a period is a sum of the journal's rows, and each is defined here once.

export const NO_SUMS = {
  km: 0,
  emptyKm: 0,
  /** Driven by trucks that told no duty for it. */
  untimedKm: 0,
  tripCost: 0,
  deliveries: 0,
  lateDeliveries: 0,
  revenue: 0,
  lateCost: 0,
  subcontractCost: 0,
  trades: 0,
  savedCost: 0,
  savedKm: 0,
  dutySeconds: 0,
  wages: 0,
  shiftCost: 0,
};
export type Sums = typeof NO_SUMS;

export const GROUPINGS = ["customer", "truck", "driver"] as const;
export type Grouping = (typeof GROUPINGS)[number];
/** "shared" is what trucks and drivers cost, which belongs to no one customer. */
export type Bearer = Grouping | "subcontractor" | "shared";
export type Group = { kind: Bearer; name: string | null } & Partial<Sums>;

const DELIVERY_SUMS =
  "count(*) AS deliveries, total(late_seconds > 0) AS lateDeliveries, total(revenue) AS revenue, total(late_cost) AS lateCost";
const IN_PERIOD = "time >= @from AND time < @until";

/** Each reads one range of an index. */
const SOURCES = {
  trips: `total(km) AS km, total(km * empty) AS emptyKm, total(cost) AS tripCost,
    total(km * (NOT EXISTS (SELECT 1 FROM duties WHERE time = trips.arrived_at AND duties.truck = trips.truck))) AS untimedKm
    FROM trips WHERE arrived_at >= @from AND arrived_at < @until`,
  duties: `total(seconds) AS dutySeconds, total(wages) AS wages, total(shift_cost) AS shiftCost
    FROM duties WHERE ${IN_PERIOD}`,
  handlings: `${DELIVERY_SUMS} FROM handlings WHERE ${IN_PERIOD} AND action = 'delivery'`,
  subcontracts: `${DELIVERY_SUMS}, total(cost) AS subcontractCost FROM subcontracts WHERE ${IN_PERIOD}`,
  trades: `count(*) AS trades, total(saved_cost) AS savedCost, total(saved_km) AS savedKm
    FROM trades WHERE ${IN_PERIOD}`,
};

export const SUMS_QUERIES = Object.values(SOURCES).map((source): string => `SELECT ${source}`);

/** The plus keeps SQLite from walking a whole index of names, to save itself the sorting. */
const grouped = (source: keyof typeof SOURCES, kind: Bearer, name: string): string =>
  `SELECT '${kind}' AS kind, +${name} AS name, ${SOURCES[source]} GROUP BY name`;

/** As the order is now. */
const CUSTOMER = "(SELECT details ->> 'customer' FROM orders WHERE orders.id = order_id)";

const ofCarriers = (kind: "truck" | "driver"): string[] => [
  ...(["trips", "duties", "handlings"] as const).map((source): string => grouped(source, kind, kind)),
  grouped("subcontracts", "subcontractor", "carrier"),
];

export const GROUP_QUERIES: Record<Grouping, string[]> = {
  customer: [
    grouped("handlings", "customer", CUSTOMER),
    grouped("subcontracts", "customer", CUSTOMER),
    grouped("trips", "shared", "NULL"),
    grouped("duties", "shared", "NULL"),
  ],
  truck: ofCarriers("truck"),
  driver: ofCarriers("driver"),
};

export function addTo(sums: Sums, added: Partial<Sums>): Sums {
  for (const key of Object.keys(sums) as (keyof Sums)[]) sums[key] += added[key] ?? 0;
  return sums;
}

export function sumsOf({ sql }: Ledger, from: number, until: number): Sums {
  const parts = SUMS_QUERIES.flatMap((query): Partial<Sums>[] => sql<Partial<Sums>>(query).all({ from, until }));
  return parts.reduce(addTo, { ...NO_SUMS });
}

/** One bearer may have several entries, each with some of its sums. */
export function groupsOf({ sql }: Ledger, by: Grouping, from: number, until: number): Group[] {
  return GROUP_QUERIES[by].flatMap((query): Group[] => sql<Group>(query).all({ from, until }));
}

/** The first time, from `from` on, at which something was driven, worked or delivered. */
export function nextEntryTime({ sql }: Ledger, from: number): number {
  const first = sql<number | null>(
    `SELECT min(time) FROM (SELECT min(arrived_at) AS time FROM trips WHERE arrived_at >= @from
     UNION ALL SELECT min(time) FROM handlings WHERE time >= @from
     UNION ALL SELECT min(time) FROM duties WHERE time >= @from
     UNION ALL SELECT min(time) FROM subcontracts WHERE time >= @from)`,
  );
  return first.pluck().get({ from }) ?? Infinity;
}

export type SubcontractTotals = Pick<Sums, "revenue" | "lateCost" | "subcontractCost">;

/** Of all time. No truck's running figures hold them, so what has been pruned is carried forward in counters. */
export function subcontractTotals({ sql }: Ledger): SubcontractTotals {
  const carried = (name: string): string =>
    `(SELECT total(value) FROM counters WHERE name = 'prunedSubcontracts.${name}')`;
  return sql<SubcontractTotals>(
    `SELECT total(revenue) + ${carried("revenue")} AS revenue, total(late_cost) + ${carried("lateCost")} AS lateCost,
     total(cost) + ${carried("cost")} AS subcontractCost FROM subcontracts`,
  ).get() as SubcontractTotals;
}

/** An edit books an order's subcontracts anew, so they go only after it. */
const PRUNABLE = "FROM subcontracts WHERE time < ? AND NOT EXISTS (SELECT 1 FROM orders WHERE id = order_id)";

/** Removes up to `limit` old subcontracts, and keeps their totals. Returns whether there were any. */
export function forgetSubcontracts(ledger: Ledger, before: number, limit: number): boolean {
  const { sql } = ledger;
  if (!sql(`SELECT 1 ${PRUNABLE}`).get(before)) return false;
  ledger.transact((): void => {
    const removed = sql<Record<string, number>>(
      `DELETE FROM subcontracts WHERE rowid IN (SELECT rowid ${PRUNABLE} LIMIT ?)
       RETURNING revenue, late_cost AS lateCost, cost`,
    ).all(before, limit);
    const carry = sql("INSERT INTO counters VALUES (?, ?) ON CONFLICT DO UPDATE SET value = value + excluded.value");
    for (const [name, amount] of removed.flatMap(Object.entries)) carry.run(`prunedSubcontracts.${name}`, amount);
  });
  return true;
}
