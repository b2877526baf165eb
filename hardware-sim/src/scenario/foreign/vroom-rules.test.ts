import { Random } from "@haulbid/shared/runtime/random";
import { buildTestMap, testPoint } from "@haulbid/shared/travel/testing/test-map";
import { expect, test } from "vitest";
import { describeSummary } from "../../replay/summary.ts";
import { checkScenario } from "../scenario.ts";
import { playContent, readContent } from "../testing/files.ts";

/** Six places along one road, 100 s apart. */
const ROWS = [0, 1, 2, 3, 4, 5];
const durations = ROWS.map((from) => ROWS.map((to) => 100 * Math.abs(from - to)));
const van = (more = {}) => ({ id: 1, start_index: 0, end_index: 0, capacity: [5], ...more });
const job = (at: number, more = {}) => ({ id: at, location_index: at, ...more });
const file = (vehicles: object[], jobs: object[], more = {}) => ({ vehicles, jobs, matrix: durations, ...more });

test("a vehicle loads once, and what does not fit stays behind", async () => {
  const { routes, outcome, summary } = await playContent(
    file([van()], [job(1, { delivery: [4] }), job(3, { amount: [4] })]),
  );
  expect(routes).toEqual(["0 1 0"]);
  expect(outcome.unserved).toEqual([{ order: "3", reason: expect.not.stringContaining("no road") }]);
  expect(describeSummary(summary, outcome)).toMatch(/Cost 200.00.\nThe cost is VROOM's objective/);
});

test("a job at the depot gives no chance to reload or unload", async () => {
  for (const side of ["delivery", "pickup"]) {
    const { summary } = await playContent(file([van()], [job(0), job(1, { [side]: [4] }), job(2, { [side]: [4] })]));
    expect(summary).toMatchObject({ delivered: 2, unserved: 1 });
  }
});

test("a pickup stays on board to the end, and so comes after the shipment that needs its room", async () => {
  const shipments = [{ amount: [3], pickup: job(2), delivery: job(3) }];
  const { routes, summary } = await playContent(
    file([van({ end_index: 5 })], [job(1, { pickup: [3] })], { shipments }),
  );
  expect(routes).toEqual(["2 3 1 5"]);
  expect(summary).toMatchObject({ cost: 900, emptyKm: 400 / 60 });
});

test("a job is loaded wherever its vehicle starts, and the scenario says where that was", async () => {
  const vehicles = [van(), van({ id: 2, start_index: 5, end_index: 5 })];
  const { routes, scenario } = await playContent(
    file(vehicles, [job(1, { delivery: [1] }), job(4, { delivery: [1] })]),
  );
  expect(routes).toEqual(["0 1 0", "5 4 5"]);
  expect(checkScenario(scenario, "test").orders.map(({ pickup }) => pickup.place)).toEqual(["0", "5"]);
});

test("a job that delivers and picks up is one call, made when there is room for both", async () => {
  const jobs = [job(1, { delivery: [1], pickup: [4] }), job(2, { delivery: [4], pickup: [1] })];
  const { routes, summary } = await playContent(file([van({ end_index: 3 })], jobs));
  expect(routes).toEqual(["0 2 1 3"]);
  expect(summary).toMatchObject({ delivered: 2, unserved: 0, cost: 500 });
});

test("such a job is never served by half", async () => {
  const { outcome, unserved } = await playContent(file([van()], [job(1, { delivery: [1], pickup: [6] })]));
  expect([outcome.trucks[0].visits, unserved]).toEqual([[], ["1"]]);
});

test("a job may have a shipment's id", async () => {
  const { scenario } = await readContent(
    file([van()], [job(1)], { shipments: [{ pickup: job(1), delivery: job(2) }] }),
  );
  expect(scenario.orders.map(({ id }) => id)).toEqual(["1", "job-1"]);
});

test("a vehicle with no start begins at its best first task, and one with no end stops at its last", async () => {
  const jobs = [job(2, { delivery: [1] }), job(4, { pickup: [1] })];
  const startless = await playContent(file([van({ start_index: undefined })], jobs));
  expect([startless.routes, startless.summary.cost]).toEqual([["4 2 0"], 400]);
  const endless = await playContent(file([van({ end_index: undefined })], jobs));
  expect([endless.routes, endless.summary.cost]).toEqual([["0 2 4"], 400]);
});

test("a fixed cost is paid for each vehicle that is used", async () => {
  const vehicles = [van({ start_index: 2, end_index: 2, costs: { fixed: 700 } }), van({ id: 2, costs: { fixed: 50 } })];
  const { routes, summary } = await playContent(file(vehicles, [job(2)]));
  expect([routes, summary.cost]).toEqual([["", "0 2 0"], 450]);
});

test("priorities add up, and are no revenue", async () => {
  const small = { delivery: [2], priority: 6 };
  const jobs = [job(1, { delivery: [5], priority: 10 }), job(2, small), job(3, small)];
  const { unserved, summary } = await playContent(file([van()], jobs));
  expect([unserved, summary.revenue, summary.profit]).toEqual([["1"], 0, -600]);
});

test("the auction alone heeds priorities too", async () => {
  const jobs = [1, 2, 3].map((at) => job(at, { delivery: [4], priority: at === 2 ? 9 : 1 }));
  expect((await playContent(file([van()], jobs), { trades: false })).unserved).toEqual(["1", "3"]);
});

test("a job is done in any of its windows", async () => {
  const time_windows = [0, 1000].map((opens) => [opens, opens + 50]);
  const { outcome } = await playContent(file([van()], [job(2, { time_windows })]), { trades: false });
  expect(outcome.trucks[0].visits[1].jobs[0].start).toBe(1000);
});

test("a break must fit in the shift even when the route ends before it is due", async () => {
  const breaks = [{ id: 1, service: 600, time_windows: [[0, 2000]] }];
  const servedBy = async (until: number) =>
    (await playContent(file([van({ time_window: [0, until], breaks })], [job(2)]))).summary.delivered;
  expect([await servedBy(999), await servedBy(1000)]).toEqual([0, 1]);
});

test("breaks whose windows overlap share the time between them, and a note says so", async () => {
  const breaks = [1, 2].map((id) => ({ id, service: 200, time_windows: [[0, 1200]] }));
  const { scenario, notes } = await readContent(file([van({ breaks })], [job(2)]));
  expect(scenario.trucks[0].breaks?.flatMap(({ window }) => window)).toEqual([0, 500, 700, 1200]);
  expect(notes.join()).toContain("less room");
});

test("a plan that holds only with a setup ahead of its window is not reported", async () => {
  const early = { setup: 300, time_windows: [[1000, 1400]] };
  const jobs = [job(1, early), job(1, { ...early, id: 9 }), job(2, { time_windows: [[1100, 1150]] })];
  const { routes, unserved } = await playContent(file([van()], jobs));
  expect(routes[0]).not.toContain("1 2");
  expect(unserved.length).toBeLessThan(2);
});

test("the scenario asks for no setup where a vehicle loads at its start", async () => {
  const jobs = [job(0, { setup: 60 }), job(2, { setup: 60 }), job(2, { id: 9, setup: 60 })];
  const { scenario } = await playContent(file([van()], jobs));
  expect(scenario.places).toEqual([{ id: "0" }, { id: "2", setup: 60 }]);
});

test.each([1, 2, 3, 4, 5, 6])(
  "random jobs are carried within capacity, at the cost reported (seed %i)",
  async (seed) => {
    const random = new Random(seed);
    const vehicles = [1, 2, 3].map((id) => ({
      id,
      start_index: random.below(6),
      end_index: random.below(6),
      capacity: [7],
    }));
    const jobs = Array.from({ length: 9 }, (_, id) => ({
      id,
      location_index: random.below(6),
      delivery: [random.below(4)],
      pickup: [random.below(4)],
    }));
    const { outcome, summary } = await playContent(file(vehicles, jobs));
    let [cost, served] = [0, 0];
    outcome.trucks.forEach(({ visits }, index) => {
      const route = visits
        .flatMap((visit) => visit.jobs)
        .flatMap(({ order, action }) => {
          const found = jobs.find(({ id }) => `${id}` === order);
          const isPickup = found?.delivery[0] === 0 && found.pickup[0] > 0;
          return found && (action === "pickup") === isPickup ? [found] : [];
        });
      let [load, here] = [route.reduce((sum, { delivery }) => sum + delivery[0], 0), vehicles[index].start_index];
      for (const { location_index, delivery, pickup } of route) {
        expect(Math.max(load, load - delivery[0] + pickup[0])).toBeLessThanOrEqual(7);
        [load, cost, here] = [load - delivery[0] + pickup[0], cost + durations[here][location_index], location_index];
      }
      if (route.length > 0) cost += durations[here][vehicles[index].end_index];
      served += route.length;
    });
    expect(summary.cost).toBeCloseTo(cost);
    expect(summary).toMatchObject({ delivered: served, unserved: jobs.length - served });
    expect(served).toBeGreaterThan(6);
  },
);

test("coordinates are joined by a map's roads, and a point off it is refused by name", async () => {
  const map = await buildTestMap({ a: [0, 0], b: [3, 0], c: [3, 4] }, [{ nodes: "a b" }, { nodes: "b c" }]);
  const at = (x: number, y: number) => [testPoint(x, y).lon, testPoint(x, y).lat];
  const vehicles = [{ id: 1, start: at(0, 0), costs: { per_hour: 0, per_km: 10 } }];
  const to = (location: number[]) => ({ vehicles, jobs: [{ id: 1, location }] });
  expect((await playContent(to(at(3, 4)), { map })).summary.cost).toBeCloseTo(70, 0);
  await expect(readContent(to(at(3, 4).reverse()), map)).rejects.toThrow("jobs[0].location: is off the map");
  await expect(readContent(to(at(3, 4)))).rejects.toThrow("--map");
  await expect(readContent("1 5\n0 0 0 0 0 9 0 0 0", map)).rejects.toThrow("--map is for VROOM's input");
});
