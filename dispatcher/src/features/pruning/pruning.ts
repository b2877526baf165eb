import { finishedOrders, forgetJournal, isDoneWith, trimOrder } from "../../core/ledger/forgetting.ts";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { AuditTable } from "../audit/audit-table.ts";
import { ProofTable } from "../proofs/proof-table.ts";
import { forgetToken } from "../tracking/tracking-token.ts";
import { lowestWebhookCursor } from "../webhooks/webhook-table.ts";

// Each of these yields after every batch, which is one transaction.

const ORDERS_PER_BATCH = 50;
const ROWS_PER_BATCH = 500;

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

/** Removes the finished orders to which nothing has happened since `before`, and of which no webhook is owed news. */
export function* pruneOrders(ledger: Ledger, before: number): Generator<void> {
  for (const state of ["delivered", "cancelled"] as const) {
    for (let after = 0; ; yield) {
      const old = finishedOrders(ledger, state, after, ORDERS_PER_BATCH).filter(
        ({ receivedAt }): boolean => receivedAt < before,
      );
      // Orders are numbered as they arrive, so the rest are younger still.
      if (old.length === 0) break;
      const cursor = lowestWebhookCursor(ledger);
      ledger.transact((): void => {
        for (const { id } of old) {
          if (!isDoneWith(ledger, id, before, cursor)) continue;
          ledger.orders.remove(id);
          forgetToken(ledger, id);
          new ProofTable(ledger.sql).forgetOrder(id);
        }
      });
      after = old[old.length - 1].seq;
    }
  }
}

export function* pruneAudit(ledger: Ledger, before: number): Generator<void> {
  const table = new AuditTable(ledger.sql);
  for (let forgotten = 1; forgotten > 0; yield) {
    ledger.transact((): void => {
      for (let rows = 0; forgotten > 0 && rows < ROWS_PER_BATCH; rows += forgotten) forgotten = table.forgetOne(before);
    });
  }
}

export function pruneUnfinishedPictures(ledger: Ledger, before: number): void {
  ledger.transact((): void => new ProofTable(ledger.sql).forgetChunks(before));
}

export function* pruneJournal(ledger: Ledger, before: number): Generator<void> {
  while (forgetJournal(ledger, before, ROWS_PER_BATCH)) yield;
}
