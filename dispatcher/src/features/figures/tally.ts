import type { DispatcherContext } from "../../core/context.ts";
import type { Sums } from "../../core/ledger/sums.ts";
import { type Figures, figuresOf } from "../trucks/figures.ts";
import { legsUnderWay } from "../trucks/legs-under-way.ts";

/** What the fleet, or one customer, truck or driver, came to in a period. */
export interface Tally extends Figures {
  /** Of `km`, what was driven by trucks that count no duty. Those hours are not in `dutySeconds`. */
  untimedKm: number;
  /** Each part of a split order counts. */
  deliveries: number;
  lateDeliveries: number;
  /** Of the deliveries, from 0 to 1. Absent where there were none. */
  onTimeShare?: number;
}

export function tallyOf(sums: Sums, kmUnderWay: number): Tally {
  const { tripCost, wages, shiftCost, lateCost, subcontractCost, untimedKm, deliveries, lateDeliveries } = sums;
  const figures = figuresOf({ ...sums, cost: tripCost + wages + shiftCost + lateCost + subcontractCost });
  const onTimeShare = deliveries > 0 ? 1 - lateDeliveries / deliveries : undefined;
  return { ...figures, kmUnderWay, untimedKm, onTimeShare, deliveries, lateDeliveries };
}

/** The drives under way belong to the period that holds the present. */
export function legsIn(context: DispatcherContext, from: number, until: number): [truck: string, km: number][] {
  const now = context.clock.now();
  return from <= now && now < until ? legsUnderWay(context) : [];
}
