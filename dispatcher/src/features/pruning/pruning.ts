import { decodeEvent, type StoredEvent } from "../../core/ledger/event-codec.ts";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { lowestWebhookCursor } from "../webhooks/webhook-table.ts";

// Each of these yields after every batch, which is one transaction.

const ORDERS_PER_BATCH = 50;
const ROWS_PER_BATCH = 500;
export const MAX_EVENTS_OF_A_KIND = 100;
const JOURNAL_TIMES = { trips: "arrived_at", handlings: "time", trades: "time" };

interface Finished {
  seq: number;
  id: string;
  receivedAt: number;
}

/** Collections and deliveries are the record of the cargo, and there are no more of them than it has parts. */
function trimOrder({ sql }: Ledger, id: string, cursor: number): void {
  const crowded = sql<string>(
    `SELECT kind FROM order_events WHERE order_id = ? AND kind NOT IN ('collected', 'delivered')
     GROUP BY kind HAVING count(*) > ?`,
  );
  for (const kind of crowded.pluck().all(id, MAX_EVENTS_OF_A_KIND)) {
    sql(
      `DELETE FROM order_events WHERE seq <= ? AND seq IN
       (SELECT seq FROM order_events WHERE order_id = ? AND kind = ? ORDER BY seq DESC LIMIT -1 OFFSET ?)`,
    ).run(cursor, id, kind, MAX_EVENTS_OF_A_KIND);
  }
}

/** Drops the oldest of the events that an order has had too often, and takes it out of `orders`. */
export function* trimEvents(ledger: Ledger, orders: Set<string>): Generator<void> {
  for (const ids = [...orders]; ids.length > 0; yield) {
    const [batch, cursor] = [ids.splice(-ORDERS_PER_BATCH), lowestWebhookCursor(ledger)];
    ledger.transact((): void => {
      for (const id of batch) trimOrder(ledger, id, cursor);
    });
    for (const id of batch) orders.delete(id);
  }
}

function isDoneWith({ sql }: Ledger, id: string, before: number, cursor: number): boolean {
  const last = sql<{ seq: number; body: StoredEvent }>(
    "SELECT seq, body FROM order_events WHERE seq = (SELECT max(seq) FROM order_events WHERE order_id = ?)",
  ).get(id);
  return !last || (last.seq <= cursor && decodeEvent(last.body).time < before);
}

/** Removes the finished orders to which nothing has happened since `before`, and of which no webhook is owed news. */
export function* pruneOrders(ledger: Ledger, before: number): Generator<void> {
  const next = ledger.sql<Finished>(
    "SELECT seq, id, received_at AS receivedAt FROM orders WHERE state = ? AND seq > ? ORDER BY seq LIMIT ?",
  );
  for (const state of ["delivered", "cancelled"]) {
    for (let after = 0; ; yield) {
      const old = next.all(state, after, ORDERS_PER_BATCH).filter(({ receivedAt }): boolean => receivedAt < before);
      // Orders are numbered as they arrive, so the rest are younger still.
      if (old.length === 0) break;
      const cursor = lowestWebhookCursor(ledger);
      ledger.transact((): void => {
        for (const { id } of old) if (isDoneWith(ledger, id, before, cursor)) ledger.orders.remove(id);
      });
      after = old[old.length - 1].seq;
    }
  }
}

export function* pruneJournal({ sql }: Ledger, before: number): Generator<void> {
  for (const [table, time] of Object.entries(JOURNAL_TIMES)) {
    const batch = sql(`DELETE FROM ${table} WHERE rowid IN (SELECT rowid FROM ${table} WHERE ${time} < ? LIMIT ?)`);
    while (batch.run(before, ROWS_PER_BATCH).changes > 0) yield;
  }
}
