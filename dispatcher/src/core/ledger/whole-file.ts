import type { Database } from "@haulbid/shared/runtime/database";
import { RENEW_MAIL } from "@haulbid/shared/runtime/sqlite-mail-store";

// For a ledger's file that no dispatcher has open, such as a backup.

/** For a machine whose clock is behind. */
const LEAST_LEAP = 1e9;

export function countsIn(ledger: Database): { orders: number; trucks: number } {
  const counts = "SELECT (SELECT sum(count) FROM order_counts) AS orders, (SELECT count(*) FROM trucks) AS trucks";
  return ledger.prepare(counts).get() as { orders: number; trucks: number };
}

export function openOrdersIn(ledger: Database): string[] {
  return ledger.prepare("SELECT id FROM orders WHERE state = 'open' ORDER BY seq").pluck().all() as string[];
}

/**
 * The lost ledger went on numbering after the backup, and trucks and other systems remember those numbers. Counts
 * leap to the time of day, which runs faster than they do, so that the same backup can be restored twice.
 */
export function renumber(ledger: Database): void {
  const leap = (column: string): string => `${column} = max(${column} + ${LEAST_LEAP}, ?)`;
  const nowMs = Date.now();
  ledger.exec(`${RENEW_MAIL}
    INSERT OR IGNORE INTO counters VALUES ('starts', 0);
    INSERT INTO sqlite_sequence SELECT 'order_events', 0
      WHERE NOT EXISTS (SELECT 1 FROM sqlite_sequence WHERE name = 'order_events');`);
  ledger.prepare(`UPDATE counters SET ${leap("value")} WHERE name = 'starts'`).run(Math.ceil(nowMs / 1000));
  ledger.prepare(`UPDATE sqlite_sequence SET ${leap("seq")} WHERE name = 'order_events'`).run(BigInt(nowMs));
}
