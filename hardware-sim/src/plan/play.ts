import { type Effort, tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import { messageOf, UserError } from "@haulbid/shared/input/errors";
import { windowsIn } from "@haulbid/shared/model/order-request";
import { liveOrder, liveTruck, scenarioVisit } from "../demo/scenario-time.ts";
import { FaultyReplay } from "../replay/faults/faulty-replay.ts";
import type { Played } from "../replay/played.ts";
import { ProgressBar } from "../replay/progress-bar.ts";
import { Replay } from "../replay/replay.ts";
import { type Summary, summarise } from "../replay/summary.ts";
import type { Outcome } from "../scenario/outcome.ts";
import type { Scenario, ScenarioOrder, ScenarioTruck } from "../scenario/scenario.ts";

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

/** With its times counted from `zero`. */
export function countedFrom(zero: number, scenario: Scenario): Scenario {
  const orders = scenario.orders.map(
    (order): ScenarioOrder => ({ ...liveOrder(order, -zero), announced: (order.announced ?? zero) - zero }),
  );
  return { ...scenario, orders, trucks: scenario.trucks.map((truck): ScenarioTruck => liveTruck(truck, -zero)) };
}

function earliestTime({ trucks, orders }: Scenario): number {
  const times = [
    ...trucks.flatMap(({ shifts, breaks }) => [shifts?.[0][0], breaks?.[0].window[0]]),
    ...orders.flatMap(({ announced, pickup, delivery }) => [
      announced,
      delivery.due,
      ...windowsIn(pickup)[0],
      ...windowsIn(delivery)[0],
    ]),
  ];
  return times.reduce((least: number, time): number => Math.min(least, time || Infinity), Infinity);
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
  // Faults strike from time 0 on, which would be 1970.
  const zero = earliestTime(scenario);
  try {
    const { outcome, summary } = resultOf(new FaultyReplay(countedFrom(zero, scenario), options));
    const trucks = outcome.trucks.map(({ id, visits }) => ({
      id,
      visits: visits.map((visit) => scenarioVisit(visit, -zero)),
    }));
    return { outcome: { ...outcome, trucks }, summary };
  } catch (error) {
    throw new UserError(`With --faults --seed ${seed}: ${messageOf(error)}`);
  }
}
