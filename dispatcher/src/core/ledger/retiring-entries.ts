import { because } from "@haulbid/shared/reasons/reason";
import type { Ledger } from "./ledger.ts";
import { reserveOrder, uncollectedPieces } from "./order-entries.ts";
import { releaseWork } from "./truck-entries.ts";

/** For a truck with nothing on board. Returns the orders that were reserved for it, and now are not. */
export function retireTruck(ledger: Ledger, truck: string): string[] {
  const reserved = ledger.orders.newestIds(["open", "awarded", "underway"]).filter((id): boolean => {
    const record = ledger.terms(id).truck === truck && ledger.orders.get(id);
    return !!record && !record.cancelled && uncollectedPieces(ledger, record) > 0;
  });
  ledger.transact((): void => {
    releaseWork(ledger, truck, because("withdrawn.retired"));
    for (const id of reserved) reserveOrder(ledger, id, null);
    // An alert about an order is still someone's to settle.
    for (const alert of ledger.alerts.all())
      if (alert.truck === truck && alert.order === undefined) ledger.alerts.clear(alert.seq);
    ledger.mailbox.discard(truck);
    ledger.trucks.retire(truck, ledger.clock.now());
  });
  return reserved;
}

/** The id is in use again. If its old unit comes back, that must drop the route which it had. */
export function reinstateTruck(ledger: Ledger, truck: string): void {
  ledger.transact((): void => {
    const hadUnit = ledger.trucks.unitOf(truck) !== undefined;
    ledger.trucks.reinstate(truck);
    if (hadUnit) ledger.instruct(truck, { kind: "restore", stops: [], orders: [], condition: "working" });
  });
}
