import type { Deal } from "@haulbid/shared/protocol/trade";
import type { Ledger } from "./ledger.ts";
import type { NewPart } from "./part-table.ts";
import type { Share } from "./records.ts";

/** A proposal that has been checked against the ledger: what leaves and joins each truck. */
export interface Exchange {
  trade: string;
  deals: Map<string, Deal>;
  given: NewPart[];
  taken: NewPart[];
}

function sharesOf(parts: NewPart[], order: string): Share[] {
  return parts.filter((part): boolean => part.order === order).map(({ truck, pieces }): Share => ({ truck, pieces }));
}

/** All of a trade, or none of it. */
export function commitTrade(
  ledger: Ledger,
  { trade, deals, given, taken }: Exchange,
  savedCost: number,
  savedKm: number,
): void {
  const time = ledger.clock.now();
  ledger.transact((): void => {
    for (const part of given) ledger.parts.remove(part);
    for (const part of taken) ledger.parts.insert(part);
    for (const order of new Set(given.map((part): string => part.order))) {
      const [from, to] = [sharesOf(given, order), sharesOf(taken, order)];
      ledger.record(order, { kind: "traded", time, trade, from, to, savedCost, savedKm });
    }
    for (const [truck, deal] of deals) ledger.instruct(truck, { kind: "trade", ...deal });
    ledger.journal.addTrade(time, savedCost, savedKm);
    ledger.count("trades", 1);
    ledger.count("savedCost", savedCost);
    ledger.count("savedKm", savedKm);
  });
}
