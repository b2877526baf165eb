export const EFFORTS = ["quick", "normal", "thorough"] as const;
export type Effort = (typeof EFFORTS)[number];

/** Effort is counted in search steps, not in seconds, so that a replay is the same on every machine. */
export interface TradingPolicy {
  stepsPerAward: number;
  /** The most steps in one group's search. */
  stepsPerRound: number;
  /** Trucks rest after this many full rounds that found nothing. */
  patience: number;
  /** What a trade must save, in the fleet's money. */
  leastGain: number;
}

export const DEFAULT_LEAST_GAIN = 0.1;
const T = (key: string, value: number): number => Number(process.env[key] ?? value);

const SEARCH: Record<Effort, Omit<TradingPolicy, "leastGain">> = {
  quick: { stepsPerAward: 40, stepsPerRound: 150, patience: 4 },
  normal: { stepsPerAward: T("SPA", 400), stepsPerRound: T("STEPS", 1000), patience: T("CALM", 10) },
  thorough: { stepsPerAward: T("TSPA", 4000), stepsPerRound: T("TSTEPS", 5000), patience: 20 },
};

export function tradingPolicy(effort: Effort, leastGain = DEFAULT_LEAST_GAIN): TradingPolicy {
  return { ...SEARCH[effort], leastGain };
}
