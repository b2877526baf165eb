import { PRICE_TOLERANCE } from "@haulbid/shared/model/amounts";
import { type Claim, compareClaims, costOfGivingAway } from "@haulbid/shared/model/claim";
import type { Ledger } from "../ledger/ledger.ts";
import type { OrderRecord } from "../ledger/records.ts";
import type { Exchange } from "../ledger/trade-entries.ts";
import { claimOfPieces } from "./backlog.ts";

/** What some orders weigh: the price of those that can be given away, and the claims of the others. */
function weigh(ledger: Ledger, lots: { id: string; pieces?: number }[]): { claims: Claim[]; price: number } {
  const claims: Claim[] = [];
  let price = 0;
  for (const lot of lots) {
    const record = ledger.orders.get(lot.id) as OrderRecord;
    const pieces = lot.pieces ?? record.order.pieces;
    const cost = costOfGivingAway(record.order, pieces);
    if (cost === undefined) claims.push(claimOfPieces(record, pieces));
    else price += cost;
  }
  return { claims, price };
}

/** Why an exchange is to be made, if it is: for the claims of what it takes on, or for the money that it saves. */
export function meritOf(
  ledger: Ledger,
  { placed, displaced }: Exchange,
  gain: number,
  leastGain: number,
): "claims" | "cost" | undefined {
  const coming = weigh(
    ledger,
    placed.map(({ order, pieces }) => ({ id: order.id, pieces })),
  );
  const going = weigh(
    ledger,
    displaced.map((id) => ({ id })),
  );
  const claims = compareClaims(coming.claims, going.claims);
  if (claims > 0) return "claims";
  return claims === 0 && gain + coming.price - going.price >= leastGain - PRICE_TOLERANCE ? "cost" : undefined;
}
