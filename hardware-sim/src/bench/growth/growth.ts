import { existsSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { readScenario } from "../../scenario/read-scenario.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { type Figure, percentile } from "../figure.ts";
import { inScratchFolder } from "../resources.ts";
import { runTimed } from "../timed-process.ts";
import { dayOf, KINDS, withHardDues } from "./days.ts";

const [SMALL, LARGE] = [100, 1000];
const LIMIT_OF_GROWTH = 15;
const ONE_DOCK = resolve("../shared/scenarios/load/one-dock-600.json");
const LIMIT_OF_DUES = 3;
const START_UPS = 11;

type Timer = (day: Scenario, ...flags: string[]) => number;

function replayTimer(programs: string, scratch: string): Timer {
  const [input, outcome] = [join(scratch, "day.json"), join(scratch, "outcome.json")];
  return (day, ...flags): number => {
    writeFileSync(input, JSON.stringify(day));
    return runTimed(process.execPath, [join(programs, "haulbid-sim.js"), "replay", input, "--out", outcome, ...flags])
      .seconds;
  };
}

function startUp(time: Timer): Figure[] {
  const tiny = dayOf(Object.values(KINDS)[0], SMALL);
  [tiny.orders.length, tiny.trucks.length] = [2, 2];
  const runs = Array.from({ length: START_UPS }, () => [time(tiny), runTimed(process.execPath, ["-e", ""]).seconds]);
  const median = (column: number): number =>
    percentile(
      runs.map((run): number => run[column]),
      0.5,
    );
  return [
    { name: "a replay of two orders: median", value: median(0), unit: "s" },
    { name: "Node doing nothing: median", value: median(1), unit: "s" },
  ];
}

function dueTimes(time: Timer): Figure[] {
  if (!existsSync(ONE_DOCK)) {
    console.error(`NOT MEASURED: due times against windows, since ${ONE_DOCK} is missing.`);
    return [];
  }
  const day = readScenario(ONE_DOCK);
  const [soft, hard] = [time(day, "--no-trading"), time(withHardDues(day), "--no-trading")];
  return [
    { name: "600 orders from one dock, with due times and no trading", value: soft, unit: "s" },
    { name: "against the same with hard windows", value: soft / hard, unit: "times", limit: LIMIT_OF_DUES },
  ];
}

export function measureGrowth(programs: string, short: boolean): Promise<Figure[]> {
  return inScratchFolder(async (scratch): Promise<Figure[]> => {
    const time = replayTimer(programs, scratch);
    const figures = [...startUp(time), ...dueTimes(time)];
    for (const [name, kind] of Object.entries(KINDS).slice(0, short ? 1 : undefined)) {
      // The small day runs before and after the large one, so that both meet the machine in the same state.
      const [before, large, after] = [SMALL, LARGE, SMALL].map((size): number => time(dayOf(kind, size)));
      figures.push(
        { name: `${name}: ${LARGE} orders`, value: large, unit: "s" },
        {
          name: `${name}: against ${SMALL}`,
          value: (2 * large) / (before + after),
          unit: "times",
          limit: LIMIT_OF_GROWTH,
        },
      );
    }
    return figures;
  });
}
