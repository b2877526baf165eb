import { expect, test } from "vitest";
import { factsOf, playAuction, readContent } from "../testing/files.ts";

/** Row 1 is not used. The only tour, 0 → 2 → 3 → 0, takes 1,800 s and 24 km. */
const durations = [
  [0, 1, 300, 999],
  [1, 7, 1, 1],
  [999, 1, 0, 600],
  [900, 1, 999, 0],
];
const scaled = (factor: number) => durations.map((row) => row.map((cell) => cell * factor));
const distances = scaled(24_000 / 1800);
const VEHICLE = { id: 7, description: "van", start_index: 0, end_index: 0, capacity: [4, 10], skills: [1] };
const [PICKUP, DELIVERY] = [
  { id: 11, location_index: 2, service: 60 },
  { id: 12, location_index: 3, time_windows: [[2000, 3000]] },
];

function input({ vehicle = {}, shipment = {}, pickup = {}, ...top }: Record<string, object | undefined> = {}) {
  return {
    vehicles: [{ ...VEHICLE, ...vehicle }],
    shipments: [{ amount: [1, 5], skills: [1], pickup: { ...PICKUP, ...pickup }, delivery: DELIVERY, ...shipment }],
    matrices: { car: { durations } },
    ...top,
  };
}

test("vehicles become trucks, shipments orders, and the rows in use places", async () => {
  const { scenario } = await readContent(input({ vehicle: { time_window: [5, 9000], start: [2.35, 48.85] } }));
  expect(scenario.places).toEqual([{ id: "0", lon: 2.35, lat: 48.85 }, { id: "2" }, { id: "3" }]);
  expect(scenario.trucks).toMatchObject([
    { id: "7", capacity: { amount0: 4, amount1: 10 }, start: "0", end: "0", shift: [5, 9000], skills: ["1"] },
  ]);
  expect(scenario.orders).toEqual([
    {
      id: "11",
      load: { amount0: 1, amount1: 5 },
      needs: ["1"],
      pickup: { place: "2", service: 60 },
      delivery: { place: "3", service: 0, window: [2000, 3000] },
    },
  ]);
});

test.each([
  ["durations alone", {}, 1800, "minute of driving"],
  ["the older matrix", { matrices: undefined, matrix: durations }, 1800, "minute of driving"],
  ["distances with no per_km", { matrices: { car: { durations, distances } } }, 1800, "minute of driving"],
  ["per_hour", { vehicle: { costs: { per_hour: 50 } } }, 25, "minute of driving"],
  ["a costs matrix", { matrices: { car: { durations, costs: scaled(2) } } }, 3600, "costs matrix"],
  [
    "per_km alone",
    { vehicle: { profile: "hgv", costs: { per_hour: 0, per_km: 3 } }, matrices: { hgv: { durations, distances } } },
    72,
    /^$/,
  ],
  [
    "per_km and per_hour",
    { vehicle: { costs: { per_hour: 50, per_km: 2 } }, matrices: { car: { durations, distances } } },
    25 + 48,
    "include 25 for each hour",
  ],
])("with %s the cost is VROOM's objective, and a note says what a km is", async (_, changes, cost, note) => {
  const { scenario, notes } = await readContent(input(changes));
  expect(playAuction(scenario).summary.cost).toBeCloseTo(cost);
  expect(notes.join()).toMatch(note);
});

test("a task alone at its place may begin its setup as its window closes", async () => {
  const { scenario } = await readContent(input({ pickup: { setup: 500, time_windows: [[0, 300]] } }));
  expect(scenario.orders[0].pickup.service).toBe(560);
  expect(playAuction(scenario).summary.delivered).toBe(1);
});

test("tasks at one place share one setup", async () => {
  const shipments = [1, 2].map((id) => ({ pickup: { ...PICKUP, id, setup: 100 }, delivery: { ...DELIVERY, id } }));
  const { outcome } = playAuction((await readContent(input({ shipments }))).scenario);
  expect(outcome.trucks[0].visits[0].jobs.map(({ start }) => start)).toEqual([400, 460]);
});

test("a vehicle with no capacity carries nothing", async () => {
  const vehicles = [
    { ...VEHICLE, skills: [] },
    { ...VEHICLE, id: 8, capacity: undefined },
  ];
  expect(playAuction((await readContent(input({ vehicles }))).scenario).summary.unserved).toBe(1);
});

test("a feature at the value that does nothing is accepted", async () => {
  const vehicle = { speed_factor: 1, breaks: [], steps: [], costs: { fixed: 0 } };
  expect(await factsOf(input({ jobs: [], vehicle, shipment: { priority: 0 } }))).toEqual(await factsOf(input()));
});

const second = (changes: object) => ({ vehicles: [VEHICLE, { ...VEHICLE, id: 8, ...changes }] });
const JOB = { id: 1, location_index: 2 };
const lateBreak = { time_window: [0, 900], breaks: [{ id: 1, service: 600, time_windows: [[400, 800]] }] };

test.each<[string, Record<string, object | undefined>]>([
  ["vehicles[0].breaks[0].max_load: haulbid has no", { vehicle: { breaks: [{ id: 1, max_load: [1, 1] }] } }],
  ["vehicles[0].breaks[0]: does not fit", { vehicle: lateBreak }],
  ["vehicles[0]: has neither a start nor an end", { vehicle: { start_index: undefined, end_index: undefined } }],
  ["jobs[0].service_per_type: haulbid has no", { jobs: [{ ...JOB, service_per_type: { van: 5 } }] }],
  ["jobs[0].priority: must be from 0 to 100", { jobs: [{ ...JOB, priority: 101 }] }],
  ["jobs[0].pickup: must have as many", { jobs: [{ ...JOB, pickup: [1] }] }],
  ["jobs[0].amount: is the older name", { jobs: [{ ...JOB, amount: [1, 1], delivery: [1, 1] }] }],
  ["jobs[1].id: 1 is used twice", { jobs: [JOB, JOB] }],
  ["has no jobs and no shipments", { shipments: undefined }],
  ["vehicles[0].steps: haulbid has no", { vehicle: { steps: [{ type: "start" }] } }],
  ["vehicles[0].max_tasks: haulbid has no", { vehicle: { max_tasks: 4 } }],
  ["vehicles[0].max_travel_time: haulbid has no", { vehicle: { max_travel_time: 4 } }],
  ["vehicles[0].max_distance: haulbid has no", { vehicle: { max_distance: 4 } }],
  ["vehicles[0].speed_factor: haulbid has no", { vehicle: { speed_factor: 0.8 } }],
  ["vehicles[1].profile: haulbid has no", second({ profile: "bike" })],
  [
    "vehicles[0].costs: haulbid has no",
    { ...second({ costs: { per_km: 1 } }), matrices: { car: { durations, distances } } },
  ],
  ["shipments[0].delivery.setup: haulbid has no", { pickup: { location_index: 3, setup: 5 } }],
  ["matrices.car.durations: is missing", { matrices: undefined }],
  ["matrix: matrices is given too", { matrix: durations }],
  ["vehicles[0].costs.per_km: needs a distances matrix", { vehicle: { costs: { per_km: 1 } } }],
  ["vehicles[0].capcity: unknown field", { vehicle: { capcity: [1] } }],
  ["vehicles[1].id: 7 is used twice", second({ id: 7 })],
  ["shipments[0].amount: must have as many", { shipment: { amount: [1] } }],
  ["shipments[0].pickup.location_index: must be below 4", { pickup: { location_index: 4 } }],
  ["matrices.car.durations[1][1]: must be 0", { pickup: { location_index: 1 } }],
  ["matrices.car.durations[0][2]: must be a number", { matrices: { car: { durations: scaled(-1) } } }],
  ["matrices.car.durations: must be a square", { matrices: { car: { durations: durations.slice(1) } } }],
])("what cannot be replayed is refused by name: %s", async (message, changes) => {
  await expect(readContent(input(changes))).rejects.toThrow(message);
});
