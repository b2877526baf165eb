import { EFFORTS, type Effort, tradingPolicy } from "@haulbid/dispatcher/market/trading-policy";
import { addCommand, numberOption } from "@haulbid/shared/runtime/command-line";
import { type Command, Option } from "commander";

interface Flags {
  out?: string;
  trading: boolean;
  effort: Effort;
  seed: number;
  json?: boolean;
}

async function replay(path: string, { out, trading, effort, seed, json }: Flags): Promise<void> {
  const { readScenario } = await import("../scenario/read-scenario.ts");
  const { checkWritable, writeResult } = await import("../scenario/outcome.ts");
  const { Replay } = await import("../replay/replay.ts");
  const { ProgressBar } = await import("../replay/progress-bar.ts");
  const { describeSummary, summarise } = await import("../replay/summary.ts");
  const scenario = readScenario(path);
  if (out) checkWritable(out, path);
  const played = new Replay(scenario, { trading: trading ? tradingPolicy(effort) : undefined, seed });
  const bar = process.stderr.isTTY ? new ProgressBar(played, scenario.orders.length) : undefined;
  const outcome = played.run({ onTick: bar && ((): void => bar.update()) }).outcome();
  bar?.erase();
  const summary = summarise(played, outcome);
  if (out) writeResult(out, `${JSON.stringify(outcome)}\n`);
  if (json) process.stdout.write(`${JSON.stringify(out ? { summary } : { summary, outcome })}\n`);
  else if (!out && !process.stdout.isTTY) process.stdout.write(`${JSON.stringify(outcome)}\n`);
  process.stderr.write(describeSummary(summary, outcome));
}

export function addReplayCommand(program: Command): void {
  const about = "Play a scenario in virtual time, with the same agent and dispatcher logic as a live fleet";
  addCommand(program, "replay <scenario>", about, "haulbid-sim replay day.json --out outcome.json")
    .option("--out <file>", "where to write the outcome; without it, standard output if that is not a terminal")
    .option("--no-trading", "the plain auction: no trades, and no waiting to set off")
    .addOption(new Option("--effort <level>", "how hard trucks search for trades").choices(EFFORTS).default("normal"))
    .option("--seed <n>", "the same seed gives the same outcome", numberOption(0, 2 ** 31 - 1, { whole: true }), 1)
    .option("--json", "print the summary as JSON, with the outcome unless --out is given")
    .action(replay);
}
