import type { RoadMap } from "@haulbid/shared/travel/travel";
import type { ForeignReading } from "../scenario/foreign/foreign-reading.ts";
import type { Outcome } from "../scenario/outcome.ts";
import type { Scenario } from "../scenario/scenario.ts";
import type { Played } from "./played.ts";
import { inOwnTerms, type Summary, summarise } from "./summary.ts";

export interface Result {
  /** The one that the outcome can be checked against. */
  scenario: Scenario;
  outcome: Outcome;
  summary: Summary;
}

/** Plays any file by its own format's rules. `run` returns a replay that has been played to its end. */
export function playReading(reading: ForeignReading, run: (scenario: Scenario, map?: RoadMap) => Played): Result {
  const play = (scenario: Scenario, map?: RoadMap): Result => {
    const played = run(scenario, map);
    const outcome = played.outcome();
    return { scenario, outcome, summary: summarise(played, outcome) };
  };
  if (!reading.solve) return play(reading.scenario);
  const plan = reading.solve(play);
  const summary = { ...inOwnTerms(plan.run.summary, plan), objective: reading.objective };
  return { scenario: plan.scenario, outcome: plan.outcome, summary };
}
