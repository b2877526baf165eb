import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readJson } from "@haulbid/shared/input/text-file";
import type { Summary } from "../../replay/summary.ts";
import { givenAway, type Outcome } from "../../scenario/outcome.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { runTimed } from "../timed-process.ts";
import { type BenchEffort, notDelivered, type ReplayRun, type Run } from "./results.ts";
import { VroomProblem, type VroomSolution } from "./vroom-problem.ts";

export type Referee = (scenario: Scenario, outcome: Outcome) => { cost: number; faults: string[] };

const MAX_ANSWER_MEGABYTES = 200;

/** Runs haulbid and VROOM as a user would: a process that reads one file and writes another. */
export class Runner {
  private readonly answerPath: string;

  constructor(
    private readonly scratch: string,
    private readonly referee: Referee | undefined,
  ) {
    this.answerPath = join(scratch, "answer.json");
  }

  replay(programs: string, path: string, scenario: Scenario, effort: BenchEffort, seed: number): ReplayRun {
    const flags = [effort === "none" ? "--no-trading" : `--effort=${effort}`, `--seed=${seed}`, "--json"];
    const args = [join(programs, "haulbid-sim.js"), "replay", path, "--out", this.answerPath, ...flags];
    const { stdout, seconds } = runTimed(process.execPath, args);
    const { cost, searchSecondsPerTruck }: Summary = JSON.parse(stdout).summary;
    const outcome = readJson(this.answerPath, MAX_ANSWER_MEGABYTES) as Outcome;
    return { effort, seed, seconds, searchSecondsPerTruck, ...this.judge(scenario, outcome, cost) };
  }

  /** Converting the scenario is not counted in VROOM's time. */
  vroom(program: string, scenario: Scenario): Run {
    const [problem, input] = [new VroomProblem(scenario), join(this.scratch, "vroom.json")];
    writeFileSync(input, JSON.stringify(problem.input()));
    const { seconds } = runTimed(program, ["-x", "5", "-t", "1", "-i", input, "-o", this.answerPath]);
    const solution = readJson(this.answerPath, MAX_ANSWER_MEGABYTES) as VroomSolution;
    return { seconds, ...this.judge(scenario, problem.outcome(solution), problem.cost(solution)) };
  }

  private judge(scenario: Scenario, outcome: Outcome, ownCost: number): Omit<Run, "seconds"> {
    const verdict = this.referee?.(scenario, outcome);
    const away = new Set(givenAway(scenario, outcome).map(({ id }): string => id));
    const unserved = outcome.unserved.map(({ order }): string => order).filter((order): boolean => !away.has(order));
    const counted = new Set(unserved.map(notDelivered));
    const faults = verdict?.faults.filter((fault): boolean => !counted.has(fault)) ?? [];
    return { cost: verdict?.cost ?? ownCost, unserved, faults };
  }
}
