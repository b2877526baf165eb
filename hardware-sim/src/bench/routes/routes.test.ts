import { expect, test } from "vitest";
import { checkScenario, SCENARIO_FORMAT } from "../../scenario/scenario.ts";
import { playAuction, readContent } from "../../scenario/testing/files.ts";
import { plot } from "./plot.ts";
import { type BenchEffort, faultsOf, type Results } from "./results.ts";
import { markdownTable } from "./table.ts";
import { VroomProblem, whyNotForVroom } from "./vroom-problem.ts";

function run(effort: BenchEffort, seed: number, cost: number, seconds: number, faults: string[] = []) {
  return { effort, seed, cost, seconds, faults, searchSecondsPerTruck: { mean: seconds / 10, most: seconds / 2 } };
}

const RESULTS: Results = {
  machine: "a test",
  refereed: true,
  sets: [
    {
      name: "town",
      scenarios: [
        {
          name: "monday",
          reference: { auction: 200, vroom: 125, vroomSeconds: 20 },
          replays: [run("quick", 1, 90, 1), run("quick", 2, 110, 3)],
          vroom: { cost: 160, seconds: 80, faults: [] },
        },
        {
          name: "tuesday",
          reference: { auction: 600 },
          replays: [run("quick", 1, 300, 4), run("quick", 2, 300, 4, ["o1: not delivered"])],
        },
      ],
    },
  ],
};

test("the table averages seeds, and takes each ratio over the scenarios that have both figures", () => {
  expect(markdownTable(RESULTS)).toContain(
    "| town | quick | 400.0 | 6.0 | 0.500 | 0.800 | 0.100 | 0.625 | 0.025 | 0.300 | 2.000 |",
  );
});

test("the plot compares like with like, and puts the quicker and cheaper point lower left", () => {
  const svg = plot(RESULTS);
  expect(svg).toContain("town, 1 of 2 scenarios");
  const [own, vroom] = [...svg.matchAll(/class="point" d="M(\d+) (\d+)/g)].map(([, x, y]) => ({ x: +x, y: +y }));
  expect(own.x).toBeLessThan(vroom.x);
  expect(own.y).toBeGreaterThan(vroom.y);
});

test("a fault names the run that repeats it", () => {
  expect(faultsOf(RESULTS)).toEqual(["tuesday, effort quick, seed 2: o1: not delivered"]);
});

const SAND = {
  id: "sand",
  load: { kg: 2500 },
  pieces: 5,
  pickup: { place: "pit", service: 50 },
  delivery: { place: "site" },
};
const quarry = (order: object) =>
  checkScenario(
    {
      format: SCENARIO_FORMAT,
      travel: { kind: "plane", speedKmh: 60 },
      places: [
        { id: "pit", x: 0, y: 0 },
        { id: "site", x: 3, y: 4 },
      ],
      trucks: [{ id: "t1", capacity: { kg: 1200 }, start: "pit", end: "pit" }],
      orders: [order],
    },
    "test",
  );

test("VROOM gets the same problem, in metres, with a large order cut into full loads", async () => {
  const { scenario } = await readContent(new VroomProblem(quarry(SAND)).input());
  expect(scenario.orders.map(({ load }) => load.amount0 / 1000)).toEqual([1000, 1000, 500]);
  expect(playAuction(scenario).summary.cost).toBe(1000 * playAuction(quarry(SAND)).summary.cost);
});

test("VROOM is not given orders that it would know too early", () => {
  expect(whyNotForVroom(quarry(SAND))).toBeUndefined();
  expect(whyNotForVroom(quarry({ ...SAND, announced: 60 }))).toMatch("over time");
});
