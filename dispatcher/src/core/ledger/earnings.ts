import { lateCostPerSecond } from "@haulbid/shared/model/cost";
import type { Handling } from "@haulbid/shared/model/order";
import type { Ledger } from "./ledger.ts";
import { inState } from "./part-table.ts";
import type { OrderRecord, PartRecord, PartState } from "./records.ts";

export interface Earnings {
  revenue: number;
  lateSeconds: number;
  lateCost: number;
}

const UNLOADINGS: Partial<Record<PartState, Handling>> = { left: "leave", returned: "return" };
const NOTHING: Earnings = { revenue: 0, lateSeconds: 0, lateCost: 0 };

/** For pieces whose unloading ended at `time`. Lateness counts from when it began. */
export function earningsOf({ order, revenue }: OrderRecord, pieces: number, time: number): Earnings {
  const share = pieces / order.pieces;
  const lateSeconds = Math.max(0, time - order.delivery.service * share - (order.delivery.due ?? Infinity));
  return { revenue: revenue * share, lateSeconds, lateCost: lateSeconds * lateCostPerSecond(order, pieces) };
}

/** The journal's row for a job of this part, unless it has been pruned. */
function rowOf(ledger: Ledger, part: PartRecord, isLoading: boolean): (Earnings & { seq: number }) | undefined {
  const unloading = UNLOADINGS[part.state] ?? "delivery";
  return ledger
    .sql<Earnings & { seq: number }>(
      `SELECT seq, revenue, late_seconds AS lateSeconds, late_cost AS lateCost FROM handlings
       WHERE truck = ? AND time = ? AND order_id = ? AND action IN (?, ?) ORDER BY pieces != ?, seq DESC`,
    )
    .get(
      part.truck,
      isLoading ? part.loadedAt : part.deliveredAt,
      ledger.rootOf(part.order),
      ...(isLoading ? ["pickup", "collect"] : [unloading, unloading]),
      part.pieces,
    );
}

function moveFigures(ledger: Ledger, truck: string, from: Earnings, to: Earnings): void {
  const lateCost = to.lateCost - from.lateCost;
  ledger.trucks.addFigures(truck, { revenue: to.revenue - from.revenue, cost: lateCost, lateCost });
}

/** Takes a job that never happened out of the books. */
export function unbook(ledger: Ledger, part: PartRecord, job: "loading" | "unloading"): void {
  if (part.subcontractCost !== null) ledger.sql("DELETE FROM subcontracts WHERE part = ?").run(part.id);
  const row = part.subcontractCost === null ? rowOf(ledger, part, job === "loading") : undefined;
  if (!row) return;
  ledger.sql("DELETE FROM handlings WHERE seq = ?").run(row.seq);
  moveFigures(ledger, part.truck, row, NOTHING);
}

export function bookSubcontract(ledger: Ledger, record: OrderRecord, part: PartRecord): void {
  const time = part.deliveredAt as number;
  const { revenue, lateSeconds, lateCost } = earningsOf(record, part.pieces, time);
  ledger
    .sql(
      `INSERT OR REPLACE INTO subcontracts (part, time, order_id, carrier, pieces, revenue, cost, late_seconds, late_cost, receiver)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
    )
    .run(
      part.id,
      time,
      record.order.id,
      part.truck,
      part.pieces,
      revenue,
      part.subcontractCost,
      lateSeconds,
      lateCost,
      part.receiver,
    );
}

/** Books an order's deliveries again, by its revenue, pieces and due time as they are now. */
export function rebook(ledger: Ledger, id: string): void {
  const record = ledger.orders.get(id) as OrderRecord;
  for (const part of inState(ledger.partsUnder(id), "delivered")) {
    if (part.subcontractCost !== null) bookSubcontract(ledger, record, part);
    const row = part.subcontractCost === null ? rowOf(ledger, part, false) : undefined;
    if (!row) continue;
    const now = earningsOf(record, part.pieces, part.deliveredAt as number);
    ledger
      .sql("UPDATE handlings SET revenue = ?, late_seconds = ?, late_cost = ? WHERE seq = ?")
      .run(now.revenue, now.lateSeconds, now.lateCost, row.seq);
    moveFigures(ledger, part.truck, row, now);
  }
}
