import { USUAL_MISS_COST_PER_HOUR, USUAL_REORDER_COST } from "@haulbid/shared/model/cost";

export const EFFORTS = ["quick", "normal", "thorough"] as const;
export type Effort = (typeof EFFORTS)[number];

/** Effort is counted in search steps, not in seconds, so that a replay is the same on every machine. */
export interface TradingPolicy {
  stepsPerAward: number;
  /** What the orders of one burst share, if they would get more. */
  stepsPerBurst: number;
  /** The most steps in one group's search. */
  stepsPerRound: number;
  /** Trucks rest after this many full rounds that found nothing. */
  patience: number;
  /** A held order rests after this many rounds that placed nothing. */
  roundsPerHeld: number;
  /** What a trade must save, in the fleet's money. */
  leastGain: number;
  /** What an hour past a window or a shift counts as. */
  missCostPerHour: number;
  /** What it counts as when a part on board comes off out of its turn. */
  reorderCost: number;
}

type Prices = Pick<TradingPolicy, "missCostPerHour" | "reorderCost">;

export const DEFAULT_LEAST_GAIN = 0.1;

const SEARCH: Record<Effort, Omit<TradingPolicy, "leastGain" | keyof Prices>> = {
  quick: { stepsPerAward: 40, stepsPerBurst: 20_000, stepsPerRound: 150, patience: 4, roundsPerHeld: 2 },
  normal: { stepsPerAward: 400, stepsPerBurst: 72_000, stepsPerRound: 1000, patience: 10, roundsPerHeld: 4 },
  thorough: { stepsPerAward: 4000, stepsPerBurst: 1_500_000, stepsPerRound: 4000, patience: 20, roundsPerHeld: 12 },
};

export function tradingPolicy(
  effort: Effort,
  leastGain = DEFAULT_LEAST_GAIN,
  { missCostPerHour = USUAL_MISS_COST_PER_HOUR, reorderCost = USUAL_REORDER_COST }: Partial<Prices> = {},
): TradingPolicy {
  return { ...SEARCH[effort], leastGain, missCostPerHour, reorderCost };
}
