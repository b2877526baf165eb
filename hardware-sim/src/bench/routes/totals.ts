import { BENCH_EFFORTS, type BenchEffort, type ReplayRun, type ScenarioResult } from "./results.ts";

export type Measure = (scenario: ScenarioResult) => number | undefined;

export function effortsIn(scenarios: ScenarioResult[]): BenchEffort[] {
  return BENCH_EFFORTS.filter((effort): boolean =>
    scenarios.some(({ replays }): boolean => replays.some((run): boolean => run.effort === effort)),
  );
}

/** A scenario's mean over its seeds. */
export function meanAt(effort: BenchEffort, value: (run: ReplayRun) => number): Measure {
  return ({ replays }): number | undefined => {
    const runs = replays.filter((run): boolean => run.effort === effort);
    return runs.length > 0 ? runs.reduce((sum, run): number => sum + value(run), 0) / runs.length : undefined;
  };
}

export function total(scenarios: ScenarioResult[], measure: Measure): number {
  return scenarios.reduce((sum, scenario): number => sum + (measure(scenario) ?? 0), 0);
}

/** Of the totals, over the scenarios that have both figures. */
export function ratio(scenarios: ScenarioResult[], own: Measure, other: Measure): number | undefined {
  const both = scenarios.filter((scenario): boolean => own(scenario) !== undefined && !!other(scenario));
  return both.length > 0 ? total(both, own) / total(both, other) : undefined;
}

export const costAt = (effort: BenchEffort): Measure => meanAt(effort, ({ cost }): number => cost);
export const secondsAt = (effort: BenchEffort): Measure => meanAt(effort, ({ seconds }): number => seconds);

export interface Peer {
  cost: Measure;
  seconds: Measure;
}

export const RECORDED_VROOM: Peer = {
  cost: ({ reference }): number | undefined => reference.vroom,
  seconds: ({ reference }): number | undefined => reference.vroomSeconds,
};

export const SAME_RUN_VROOM: Peer = {
  cost: ({ vroom }): number | undefined => vroom?.cost,
  seconds: ({ vroom }): number | undefined => vroom?.seconds,
};
