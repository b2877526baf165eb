import type { CostParts } from "@haulbid/shared/model/cost";
import type { TruckFigures } from "../../core/ledger/records.ts";

export interface Figures extends Pick<TruckFigures, "km" | "emptyKm" | "revenue" | "cost" | "dutySeconds"> {
  /** Of the kilometres, from 0 to 1. */
  emptyShare: number;
  /** They add up to `cost`. */
  costParts: CostParts;
  profit: number;
}

export function figuresOf({
  km,
  emptyKm,
  revenue,
  cost,
  wages,
  shiftCost,
  lateCost,
  dutySeconds,
}: TruckFigures): Figures {
  const costParts = { distance: cost - wages - shiftCost - lateCost, wages, shifts: shiftCost, lateness: lateCost };
  return {
    km,
    emptyKm,
    emptyShare: km > 0 ? emptyKm / km : 0,
    dutySeconds,
    revenue,
    cost,
    costParts,
    profit: revenue - cost,
  };
}
