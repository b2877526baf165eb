import type { RoadMap } from "@haulbid/shared/travel/travel";
import type { Outcome } from "../outcome.ts";
import type { Reading, Scenario } from "../scenario.ts";

/** One replay, with whatever else its caller wants to keep of it. */
export interface Run {
  outcome: Outcome;
}

export type Play<Kept extends Run> = (scenario: Scenario, map?: RoadMap) => Kept;

/** What was driven in the `run`, told in the file's own places. */
export interface Plan<Kept extends Run = Run> {
  run: Kept;
  scenario: Scenario;
  outcome: Outcome;
  /** How many of the scenario's orders are only the second half of a task, and so are not counted. */
  halves?: number;
}

export type Solve = <Kept extends Run>(play: Play<Kept>) => Plan<Kept>;

export interface ForeignReading extends Reading {
  /** What the cost is, as words to follow "The cost is". */
  objective?: string;
  /** Keeps the format's rules that a scenario cannot state. It may play more than once. */
  solve?: Solve;
  /** For whoever plays `scenario` by itself: which of the format's rules it lacks. */
  caveat?: string;
}
