import { type Effort, tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import { messageOf, UserError } from "@haulbid/shared/input/errors";
import { FaultyReplay } from "../replay/faults/faulty-replay.ts";
import type { Played } from "../replay/played.ts";
import { ProgressBar } from "../replay/progress-bar.ts";
import { Replay } from "../replay/replay.ts";
import { type Summary, summarise } from "../replay/summary.ts";
import type { Outcome } from "../scenario/outcome.ts";
import type { Scenario } from "../scenario/scenario.ts";

export interface PlayFlags {
  trading: boolean;
  effort: Effort;
  seed: number;
  faults?: boolean;
}

export interface Result {
  outcome: Outcome;
  summary: Summary;
}

function resultOf(played: Played): Result {
  const bar = process.stderr.isTTY ? new ProgressBar(played, played.stage.scenario.orders.length) : undefined;
  try {
    const outcome = played.run({ onTick: (): void => bar?.update() }).outcome();
    return { outcome, summary: summarise(played, outcome) };
  } finally {
    bar?.erase();
  }
}

export function play(scenario: Scenario, { trading, effort, seed, faults }: PlayFlags): Result {
  const options = { trading: trading ? tradingPolicy(effort) : undefined, seed };
  if (!faults) return resultOf(new Replay(scenario, options));
  try {
    return resultOf(new FaultyReplay(scenario, options));
  } catch (error) {
    throw new UserError(`With --faults --seed ${seed}: ${messageOf(error)}`);
  }
}
