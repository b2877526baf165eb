import type { TruckFigures } from "../../core/ledger/records.ts";

export interface Figures extends TruckFigures {
  /** Of the kilometres, from 0 to 1. */
  emptyShare: number;
  profit: number;
}

export function figuresOf({ km, emptyKm, revenue, cost }: TruckFigures): Figures {
  return { km, emptyKm, emptyShare: km > 0 ? emptyKm / km : 0, revenue, cost, profit: revenue - cost };
}
