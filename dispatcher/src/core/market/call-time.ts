import type { Order } from "@haulbid/shared/model/order";

export const DEFAULT_PLAN_AHEAD_SECONDS = 3 * 86_400;

/** When an order goes to the trucks: `planAheadSeconds` before it need be touched. A hand-over never waits. */
export function callTimeOf({ pickup, delivery, follows }: Order, planAheadSeconds: number): number {
  if (follows) return -Infinity;
  const opens = Math.max(pickup.opens ?? 0, delivery.opens ?? 0);
  return Math.min(opens, pickup.closes ?? Infinity, delivery.due ?? Infinity) - planAheadSeconds;
}
