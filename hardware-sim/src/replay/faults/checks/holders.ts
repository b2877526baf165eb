import type { Ledger } from "@haulbid/dispatcher/core/ledger/ledger";
import { inState, piecesIn } from "@haulbid/dispatcher/core/ledger/part-table";
import type { OrderRecord } from "@haulbid/dispatcher/core/ledger/records";
import { demand } from "./violation.ts";

/** By the ledger: the pieces of an order that lie where a truck put them down for another. */
export function piecesLying(ledger: Ledger, id: string): number {
  const parts = ledger.partsUnder(id);
  const takenOver = parts.filter(({ order, state }): boolean => order !== id && state !== "awarded");
  return piecesIn(inState(parts, "left")) - piecesIn(takenOver);
}

/**
 * Every piece has one holder: its pickup, a truck, a place, a subcontractor, or its receiver. Checked after every commit.
 * While faults last, a truck may load pieces whose return another has yet to report; the ledger must then say so.
 */
export function checkHolders(ledger: Ledger, id: string, calm = false): void {
  const { order, waiting, cancelled } = ledger.orders.get(id) as OrderRecord;
  const parts = ledger.partsUnder(id);
  const atPickup = waiting + piecesIn(inState(ledger.parts.ofOrder(id), "awarded"));
  const lying = piecesLying(ledger, id);
  const held = atPickup + lying + piecesIn(inState(parts, "aboard", "delivered", "subcontracted"));
  const isFlagged = (): boolean =>
    !calm && ledger.alerts.all().some((alert): boolean => alert.kind === "mismatch" && alert.order === id);
  const isSound = held > order.pieces ? isFlagged() : held === order.pieces || cancelled;
  demand(
    isSound && lying >= 0,
    (): string => `the ledger has holders for ${held} of the ${order.pieces} pieces of ${id}`,
  );
}
