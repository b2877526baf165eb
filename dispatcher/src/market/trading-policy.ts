export const EFFORTS = ["quick", "normal", "thorough"] as const;
export type Effort = (typeof EFFORTS)[number];

export interface TradingPolicy {
  /** How many groups search because of one award. */
  roundsPerAward: number;
  steps: number;
  /** What a trade must save, in the fleet's money. */
  leastGain: number;
}

export const DEFAULT_LEAST_GAIN = 0.1;
const T = (key: string, value: number): number => Number(process.env[key] ?? value);

const SEARCH: Record<Effort, Omit<TradingPolicy, "leastGain">> = {
  quick: { roundsPerAward: 0.3, steps: 200 },
  normal: { roundsPerAward: T("ROUNDS", 1), steps: T("STEPS", 600) },
  thorough: { roundsPerAward: 4, steps: 2000 },
};

export function tradingPolicy(effort: Effort, leastGain = T("GAIN", DEFAULT_LEAST_GAIN)): TradingPolicy {
  return { ...SEARCH[effort], leastGain };
}
