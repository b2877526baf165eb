import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { UserError } from "@haulbid/shared/input/errors";
import { readJson } from "@haulbid/shared/input/text-file";
import { validate } from "@haulbid/shared/input/validate";
import { checkWritable, writeResult } from "../../scenario/outcome.ts";
import { readScenario } from "../../scenario/read-scenario.ts";
import { describeMachine } from "../machine.ts";
import { inScratchFolder } from "../resources.ts";
import { runTimed } from "../timed-process.ts";
import { plot } from "./plot.ts";
import {
  type BenchEffort,
  faultsOf,
  type ReplayRun,
  type Results,
  type Run,
  resultsSchema,
  type ScenarioResult,
} from "./results.ts";
import { type Referee, Runner } from "./runner.ts";
import { findSets, type ScenarioSet } from "./sets.ts";
import { markdownTable } from "./table.ts";
import { whyNotForVroom } from "./vroom-fit.ts";

export interface RoutesFlags {
  programs: string;
  efforts: BenchEffort[];
  seeds: number[];
  vroom?: string;
  save?: string;
  from?: string;
  plot?: string;
  json?: boolean;
}

const REFEREE = "../shared/tools/referee.mjs";
const MAX_RESULTS_MEGABYTES = 50;

async function loadReferee(): Promise<Referee | undefined> {
  if (existsSync(REFEREE)) return (await import(pathToFileURL(resolve(REFEREE)).href)).referee;
  console.error(`NO REFEREE at ${REFEREE}: outcomes are not checked, and costs are haulbid's own figures.`);
  return undefined;
}

/** VROOM runs right after haulbid on each scenario, so that both meet the machine in the same state. */
function measureFile(file: ScenarioSet["files"][number], runner: Runner, flags: RoutesFlags): ScenarioResult {
  const { name, path, reference } = file;
  const scenario = readScenario(path);
  const tell = <Result extends Run>(solver: string, run: Result): Result => {
    const figures = `${run.cost.toFixed(2).padStart(11)} ${run.seconds.toFixed(2).padStart(8)} s`;
    console.error(`${name.padEnd(20)} ${solver.padEnd(18)} ${figures} ${run.faults[0] ?? ""}`.trimEnd());
    return run;
  };
  const replays = flags.efforts.flatMap((effort): ReplayRun[] =>
    flags.seeds.map(
      (seed): ReplayRun => tell(`${effort}, seed ${seed}`, runner.replay(flags.programs, path, scenario, effort, seed)),
    ),
  );
  if (!flags.vroom) return { name, reference, replays };
  const hindrance = whyNotForVroom(scenario);
  if (hindrance) console.error(`${name.padEnd(20)} VROOM is not run: ${hindrance}`);
  return {
    name,
    reference,
    replays,
    vroom: hindrance ? undefined : tell("VROOM", runner.vroom(flags.vroom, scenario)),
  };
}

async function measure(named: string[], flags: RoutesFlags): Promise<Results> {
  const [sets, referee] = [findSets(named), await loadReferee()];
  const vroomVersion = flags.vroom && runTimed(flags.vroom, ["--version"]).stdout.trim();
  const results: Results = { machine: describeMachine(), refereed: !!referee, vroomVersion, sets: [] };
  return inScratchFolder(async (scratch): Promise<Results> => {
    const runner = new Runner(scratch, referee);
    for (const { name, files } of sets) {
      const scenarios: ScenarioResult[] = [];
      results.sets.push({ name, scenarios });
      for (const file of files) {
        scenarios.push(measureFile(file, runner, flags));
        // A whole run is long, and one that is cut short keeps what it has.
        if (flags.save) writeResult(flags.save, `${JSON.stringify(results, null, 1)}\n`);
      }
    }
    return results;
  });
}

export async function benchRoutes(named: string[], flags: RoutesFlags): Promise<void> {
  const { from, save, plot: plotPath, json } = flags;
  for (const target of [save, plotPath]) if (target) checkWritable(target);
  const results = from
    ? validate(resultsSchema, readJson(from, MAX_RESULTS_MEGABYTES), from)
    : await measure(named, flags);
  process.stdout.write(json ? `${JSON.stringify(results)}\n` : markdownTable(results));
  if (plotPath) writeResult(plotPath, plot(results));
  const faults = faultsOf(results);
  if (faults.length > 0)
    throw new UserError(`These outcomes are not valid, so their costs mislead:\n${faults.join("\n")}`);
}
