import type { CostParts } from "@haulbid/shared/model/cost";
import type { TruckFigures } from "../../core/ledger/records.ts";

export interface Figures extends Pick<TruckFigures, "km" | "emptyKm" | "revenue" | "cost" | "dutySeconds"> {
  /** Of the kilometres, from 0 to 1. */
  emptyShare: number;
  /** By GPS, on drives that have not ended. Until they do, it is in neither `km` nor `cost`. */
  kmUnderWay?: number;
  /** They add up to `cost`. `subcontracts` is absent from a truck's running figures. */
  costParts: CostParts & { subcontracts?: number };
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
  subcontractCost,
}: TruckFigures & { subcontractCost?: number }): Figures {
  const distance = cost - wages - shiftCost - lateCost - (subcontractCost ?? 0);
  const costParts: Figures["costParts"] = { distance, wages, shifts: shiftCost, lateness: lateCost };
  if (subcontractCost !== undefined) costParts.subcontracts = subcontractCost;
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
