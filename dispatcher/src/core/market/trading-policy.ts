import { USUAL_MISS_COST_PER_HOUR, USUAL_REORDER_COST } from "@haulbid/shared/model/cost";
import { BUDGETS, type Budget } from "@haulbid/shared/model/tuning";

export const EFFORTS = ["quick", "normal", "thorough"] as const;
export type Effort = (typeof EFFORTS)[number];

export interface TradingPolicy extends Budget {
  /** What a trade must save, in the fleet's money. */
  leastGain: number;
  /** What an hour past a window or a shift counts as. */
  missCostPerHour: number;
  /** What it counts as when a part on board comes off out of its turn. */
  reorderCost: number;
}

type Prices = Pick<TradingPolicy, "missCostPerHour" | "reorderCost">;

export const DEFAULT_LEAST_GAIN = 0.1;

export function tradingPolicy(
  effort: Effort,
  leastGain = DEFAULT_LEAST_GAIN,
  { missCostPerHour = USUAL_MISS_COST_PER_HOUR, reorderCost = USUAL_REORDER_COST }: Partial<Prices> = {},
): TradingPolicy {
  return { ...BUDGETS[effort], leastGain, missCostPerHour, reorderCost };
}
