import { expect, test } from "vitest";
import { checkScenario, SCENARIO_FORMAT } from "../../scenario/scenario.ts";
import { playAuction, readContent } from "../../scenario/testing/files.ts";
import { plot } from "./plot.ts";
import { type BenchEffort, faultsOf, type Results } from "./results.ts";
import { markdownTable } from "./table.ts";
import { whyNotForVroom } from "./vroom-fit.ts";
import { VroomProblem } from "./vroom-problem.ts";

function run(effort: BenchEffort, seed: number, cost: number, seconds: number, unserved: string[] = []) {
  return {
    effort,
    seed,
    cost,
    seconds,
    unserved,
    faults: [],
    searchSecondsPerTruck: { mean: seconds / 10, most: seconds / 2 },
  };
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
          vroom: { cost: 160, seconds: 80, unserved: [], faults: [] },
        },
        {
          name: "tuesday",
          reference: { auction: 600 },
          replays: [run("quick", 1, 300, 4), run("quick", 2, 300, 4, ["o1"])],
        },
      ],
    },
  ],
};

test("the table averages seeds, and takes each ratio over the scenarios that have both figures", () => {
  expect(markdownTable(RESULTS)).toContain(
    "| town | quick | 400.0 | 6.0 | 0.5 | 0.500 | 0.800 | 0.100 | 0.625 | 0.025 | 0.300 | 2.000 |",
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

test("a set's distance from its records is that of the totals, and its worst day is shown too", () => {
  const day = (record: number, cost: number) => ({
    name: "day",
    reference: { record },
    replays: [run("quick", 1, cost, 1)],
  });
  const sets = [{ name: "rounds", scenarios: [day(100, 110), day(300, 306)] }];
  expect(markdownTable({ ...RESULTS, sets })).toContain("| rounds | quick | 416.0 | 2.0 | 1.040 | 1.100 |");
});

test("orders left out are no fault where the fleet is too tight for VROOM too", () => {
  const scenarios = RESULTS.sets[0].scenarios.map((day) => ({ ...day, reference: { vroomUnserved: 1 } }));
  expect(faultsOf({ ...RESULTS, sets: [{ name: "tight", scenarios }] })).toEqual([]);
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

test("deliveries that are loaded at dawn are VROOM's own jobs, and its answer loads them at the depot", () => {
  const problem = new VroomProblem(quarry({ ...SAND, load: { kg: 1000 }, pickup: { place: "pit" } }));
  expect(problem.input()).toMatchObject({ jobs: [{ id: 0, location_index: 1, delivery: [1_000_000] }] });
  const step = <Type>(type: Type, place: number, arrival: number) => {
    return { type, id: 0, location_index: place, arrival, waiting_time: 0, service: 0 };
  };
  const steps = [step("start" as const, 0, 0), step("job" as const, 1, 30_000), step("end" as const, 0, 60_000)];
  expect(problem.outcome({ routes: [{ vehicle: 0, steps }], unassigned: [] }).trucks[0].visits).toEqual([
    { place: "pit", depart: 0, jobs: [{ order: "sand", action: "pickup", pieces: 5, start: 0 }] },
    { place: "site", depart: 0, jobs: [{ order: "sand", action: "delivery", pieces: 5, start: 300 }] },
    { place: "pit", depart: 300, jobs: [] },
  ]);
});

test("VROOM is not given a day on which trucks must come back for goods, since its jobs are loaded once", () => {
  expect(whyNotForVroom(quarry({ ...SAND, pickup: { place: "pit", window: [600, 900] } }))).toMatch("come back");
});
