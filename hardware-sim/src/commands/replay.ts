import { resolve } from "node:path";
import { EFFORTS, type Effort, tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import { messageOf, UsageError, UserError } from "@haulbid/shared/input/errors";
import { addCommand, numberOption } from "@haulbid/shared/runtime/command-line";
import { type Command, Option } from "commander";
import type { Played } from "../replay/played.ts";

export interface ReplayFlags {
  out?: string;
  report?: string;
  scenarioOut?: string;
  trading: boolean;
  effort: Effort;
  seed: number;
  faults?: boolean;
  json?: boolean;
}

async function replay(path: string, flags: ReplayFlags & { map?: string }): Promise<void> {
  const { out, report, scenarioOut, trading, effort, seed, json } = flags;
  const targets = [out, report, scenarioOut].filter((target): target is string => target !== undefined);
  if (new Set(targets.map((target): string => resolve(target))).size < targets.length) {
    throw new UsageError("--out, --report and --scenario-out each need a file of their own.");
  }
  const { readAnyScenario } = await import("../scenario/read-scenario.ts");
  const { checkWritable, writeResult } = await import("../scenario/outcome.ts");
  const Replay = flags.faults
    ? (await import("../replay/faults/faulty-replay.ts")).FaultyReplay
    : (await import("../replay/replay.ts")).Replay;
  const { ProgressBar } = await import("../replay/progress-bar.ts");
  const { playReading } = await import("../replay/play-reading.ts");
  const { describeSummary, objectiveSentence } = await import("../replay/summary.ts");
  const reading = await readAnyScenario(path, flags.map);
  for (const target of targets) checkWritable(target, path);
  if (scenarioOut) writeResult(scenarioOut, `${JSON.stringify(reading.scenario)}\n`);
  for (const note of reading.notes) process.stderr.write(`${note}\n`);
  if (scenarioOut && reading.caveat) process.stderr.write(`${scenarioOut}: ${reading.caveat}\n`);
  const { scenario, outcome, summary } = playReading(reading, (wanted, map): Played => {
    const played = new Replay(wanted, { trading: trading ? tradingPolicy(effort) : undefined, seed, map });
    const bar = process.stderr.isTTY ? new ProgressBar(played, wanted.orders.length) : undefined;
    try {
      return played.run({ onTick: bar && ((): void => bar.update()) });
    } catch (error) {
      throw flags.faults ? new UserError(`With --faults --seed ${seed}: ${messageOf(error)}`) : error;
    } finally {
      bar?.erase();
    }
  });
  // Where a load is picked up, and how many trucks there are, may be known only now.
  if (scenarioOut && scenario !== reading.scenario) writeResult(scenarioOut, `${JSON.stringify(scenario)}\n`);
  if (out) writeResult(out, `${JSON.stringify(outcome)}\n`);
  if (report) {
    const { renderReport } = await import("../report/report.ts");
    const settings = trading ? `${effort} effort, seed ${seed}` : "the plain auction, with no trading";
    const notes = [...reading.notes, ...objectiveSentence(summary)];
    writeResult(report, renderReport({ scenario, notes, outcome, summary, settings }));
  }
  if (json) process.stdout.write(`${JSON.stringify(out ? { summary } : { summary, outcome })}\n`);
  else if (!out && !process.stdout.isTTY) process.stdout.write(`${JSON.stringify(outcome)}\n`);
  process.stderr.write(describeSummary(summary, outcome));
}

/** The flags that `replay` and `plan` share. */
export function withReplayFlags(command: Command): Command {
  return command
    .option("--out <file>", "where to write the outcome; without it, standard output if that is not a terminal")
    .option("--report <file>", "write an HTML page with the routes and a timeline per truck")
    .option(
      "--scenario-out <file>",
      "write the input as a haulbid scenario, to edit it or to check the outcome against",
    )
    .option("--no-trading", "the plain auction: no trades, and no waiting to set off")
    .addOption(new Option("--effort <level>", "how hard trucks search for trades").choices(EFFORTS).default("normal"))
    .option("--faults", "lose, double and delay messages, cut links, set clocks wrong and crash programs, by the seed")
    .option("--seed <n>", "the same seed gives the same outcome", numberOption(0, 2 ** 31 - 1, { whole: true }), 1)
    .option("--json", "print the summary as JSON, with the outcome unless --out is given");
}

export function addReplayCommand(program: Command): void {
  const about =
    "Play a scenario, VROOM's JSON input or a benchmark instance (VRPLIB, Solomon, Li & Lim, Sartori & Buriol) in virtual time, with a live fleet's logic";
  const examples = [
    "haulbid-sim replay day.json --out outcome.json",
    "haulbid-sim replay lc101.txt --report lc101.html",
    "haulbid-sim replay vroom.json --map maps/bavaria",
  ];
  withReplayFlags(addCommand(program, "replay <scenario>", about, ...examples))
    .option("--map <path>", "a built map's folder or a map file, for VROOM input that has coordinates and no matrix")
    .action(replay);
}
