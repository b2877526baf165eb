import type { Order } from "./order.ts";

/** How much it matters that an order is served, where not all fit. */
export interface Claim {
  priority: number;
  revenue: number;
}

/** Above any order's, since that cargo is already on its way. */
const HAND_OVER_PRIORITY = Number.MAX_SAFE_INTEGER;

/** What it costs to give these pieces away. Only a whole order can be. */
export function costOfGivingAway({ subcontractCost, pieces }: Order, unserved: number): number | undefined {
  return unserved === pieces ? subcontractCost : undefined;
}

export function claimOf({ priority = 0, follows }: Order, revenue: number): Claim {
  return { priority: follows ? HAND_OVER_PRIORITY : priority, revenue };
}

const REVENUE_TOLERANCE = 1e-6;

/**
 * Above 0 if serving `these` matters more than serving `those`. A higher priority goes before any number of lower ones;
 * within one, the most revenue goes first, and then the most orders.
 */
export function compareClaims(these: Claim[], those: Claim[]): number {
  const priorities = new Set([...these, ...those].map(({ priority }): number => priority));
  for (const priority of [...priorities].sort((a, b): number => b - a)) {
    let [revenue, orders] = [0, 0];
    for (const [claims, sign] of [
      [these, 1],
      [those, -1],
    ] as const) {
      for (const claim of claims) {
        if (claim.priority !== priority) continue;
        revenue += sign * claim.revenue;
        orders += sign;
      }
    }
    if (Math.abs(revenue) > REVENUE_TOLERANCE) return revenue;
    if (orders !== 0) return orders;
  }
  return 0;
}
