import type { Truck } from "./truck.ts";

// The arithmetic of cost, for plans and for the books alike.

/** What a route or a period costs, by its parts. */
export interface CostParts {
  distance: number;
  wages: number;
  /** The charge for each duty begun. */
  shifts: number;
  lateness: number;
}

export function totalOf({ distance, wages, shifts, lateness }: CostParts): number {
  return distance + wages + shifts + lateness;
}

export function wagesFor({ costPerHour = 0 }: Pick<Truck, "costPerHour">, secondsOnDuty: number): number {
  return (secondsOnDuty / 3600) * costPerHour;
}

/** What each second past the due time costs for these pieces of an order. */
export function lateCostPerSecond(order: { lateCostPerHour?: number; pieces: number }, pieces: number): number {
  return ((order.lateCostPerHour ?? 0) / 3600) * (pieces / order.pieces);
}

/** What a trade counts for each hour by which a window or a shift is missed. */
export const USUAL_MISS_COST_PER_HOUR = 600;

/** What a trade counts for each part on board that would come off out of its turn. */
export const USUAL_REORDER_COST = 0.5;
