import type { Closure } from "@haulbid/shared/model/closure";
import { greatCircleKm } from "@haulbid/shared/model/geo";
import type { Vehicle } from "@haulbid/shared/model/vehicle";
import { Turn } from "@haulbid/shared/runtime/clock";
import { OsmMap } from "@haulbid/shared/travel/osm/osm-map";
import { buildTestMap, type TestNodes, testPlace, testPoint } from "@haulbid/shared/travel/testing/test-map";
import { beforeAll, expect, test, vi } from "vitest";
import { VirtualClock } from "../replay/virtual-clock.ts";
import { SimulatedTruck } from "./simulated-truck.ts";

//     d --- c       From west to east it is 2 km under the low bridge between a and b,
//     |     |       and 4 km round by the north.
// w - a --- b - e
const NODES: TestNodes = { w: [-1, 0], a: [0, 0], b: [1, 0], e: [2, 0], c: [1, 1], d: [0, 1] };
const WAYS = [{ nodes: "a b", tags: { maxheight: "3" } }, { nodes: "w a" }, { nodes: "b e" }, { nodes: "a d c b" }];
const [west, east] = [testPlace(-0.5, 0), testPlace(1.5, 0)];
let map: OsmMap;

beforeAll(async () => {
  map = new OsmMap(await buildTestMap(NODES, WAYS));
  return () => map.close();
});

async function truckBoundEast(vehicle: Vehicle = {}) {
  const clock = new VirtualClock();
  let closures: Closure[] = [];
  let km = 0;
  const truck = new SimulatedTruck(west, () => map.travel({ vehicle, closures }), clock);
  truck.drove.on(({ way, seconds }) => {
    km += way.atSeconds(seconds).km;
  });
  const run = (seconds: number) => {
    const time = clock.now() + seconds;
    clock.at(time, Turn.move, () => {});
    while (clock.tick(time));
  };
  const setOff = () => {
    run(0);
    return vi.waitUntil(() => truck.stretch, { timeout: 20_000 });
  };
  const closeOnly = async (...points: [number, number][]) => {
    closures = await Promise.all(points.map(([x, y]) => map.closureAt(testPoint(x, y))));
    truck.reconsider();
  };
  truck.follow({ kind: "drive", to: east });
  await setOff();
  return { truck, run, setOff, closeOnly, km: () => km };
}

test.each([
  [2.5, 2],
  [4, 4],
])("a truck %d m high drives %d km", async (heightM, expectedKm) => {
  const { truck, run, km } = await truckBoundEast({ heightM });
  run(20);
  expect(truck.fix().heading).toBeCloseTo(90, 0);
  expect(truck.fix().speedKmh).toBeGreaterThan(10);
  run(3600);
  expect(km()).toBeCloseTo(expectedKm, 1);
  expect([truck.isIdle, greatCircleKm(truck.fix(), east)]).toEqual([true, 0]);
});

test("a road that closes ahead sends the truck round, from where it is", async () => {
  const { truck, run, setOff, closeOnly, km } = await truckBoundEast();
  run(20);
  const before = truck.fix();
  await closeOnly([0.5, 0]);
  await setOff();
  expect(greatCircleKm(truck.fix(), before)).toBeLessThan(0.002);
  run(3600);
  expect(km()).toBeCloseTo(4, 1);
});

test("a truck that is cut off stands until a road opens", async () => {
  const { truck, run, setOff, closeOnly, km } = await truckBoundEast();
  run(20);
  await closeOnly([0.5, 0], [0.5, 1]);
  run(0);
  // Lookups take turns, so the driver's own is over when two later ones are.
  for (const x of [0.1, 0.2]) await map.travel({ closures: [] }).way?.(testPlace(x, 1), east);
  run(3600);
  expect(truck.fix().speedKmh).toBe(0);
  expect(km()).toBeLessThan(0.5);
  await closeOnly([0.5, 1]);
  await setOff();
  run(3600);
  expect(km()).toBeCloseTo(2, 1);
});

test("on real roads the driver stands for a pause, and then goes on from there", async () => {
  const { truck, run, setOff, km } = await truckBoundEast();
  truck.follow({ kind: "drive", to: east, pause: { kind: "break", from: 20, until: 100 } });
  run(20);
  const { lat, lon } = truck.fix();
  run(3600);
  expect(truck.fix()).toMatchObject({ lat, lon, speedKmh: 0 });
  expect(km()).toBeLessThan(0.5);
  truck.follow({ kind: "drive", to: east });
  await setOff();
  run(3600);
  expect(km()).toBeCloseTo(2, 1);
});
