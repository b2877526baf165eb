import { deliveriesOf } from "./deliveries.ts";
import { decodeEvent, type StoredEvent } from "./event-codec.ts";
import type { Ledger } from "./ledger.ts";
import { forgetSubcontracts } from "./sums.ts";

// What the ledger can be asked to forget. Events numbered above `cursor` are still owed to someone, and stay.

export const MAX_EVENTS_OF_A_KIND = 100;
const JOURNAL_TIMES = { trips: "arrived_at", handlings: "time", trades: "time", duties: "time", past_drivers: "until" };

export interface Finished {
  seq: number;
  id: string;
  receivedAt: number;
}

/** Collections and deliveries are the record of the cargo, and there are no more of them than it has parts. */
export function trimOrder({ sql }: Ledger, id: string, cursor: number): void {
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

export function isDoneWith(ledger: Ledger, id: string, before: number, cursor: number): boolean {
  // Reports come late, so its last event need not be its latest. A delivery that the figures count keeps its order.
  if (deliveriesOf(ledger, id).some(({ time }): boolean => time >= before)) return false;
  const last = ledger
    .sql<{ seq: number; body: StoredEvent }>(
      "SELECT seq, body FROM order_events WHERE seq = (SELECT max(seq) FROM order_events WHERE order_id = ?)",
    )
    .get(id);
  return !last || (last.seq <= cursor && decodeEvent(last.body).time < before);
}

/** In the order of their arrival. */
export function finishedOrders(
  { sql }: Ledger,
  state: "delivered" | "cancelled",
  afterSeq: number,
  limit: number,
): Finished[] {
  return sql<Finished>(
    "SELECT seq, id, received_at AS receivedAt FROM orders WHERE state = ? AND seq > ? ORDER BY seq LIMIT ?",
  ).all(state, afterSeq, limit);
}

/** Removes up to `limit` old rows from one of the journal's tables. Returns whether there were any. */
export function forgetJournal(ledger: Ledger, before: number, limit: number): boolean {
  const { sql } = ledger;
  if (forgetSubcontracts(ledger, before, limit)) return true;
  return Object.entries(JOURNAL_TIMES).some(([table, time]): boolean => {
    const batch = sql(`DELETE FROM ${table} WHERE rowid IN (SELECT rowid FROM ${table} WHERE ${time} < ? LIMIT ?)`);
    return batch.run(before, limit).changes > 0;
  });
}
