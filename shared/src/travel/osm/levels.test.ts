import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import type { Place } from "../../model/place.ts";
import { whenPrepared } from "../prepared.ts";
import { buildTestMap, ladder, scratchFolder, testPlace, testPoint } from "../testing/test-map.ts";
import type { Conditions } from "../travel.ts";
import { KeptLegs } from "./kept-legs.ts";
import { OsmMap, type OsmMapOptions } from "./osm-map.ts";
import { Router } from "./router.ts";

const LORRY: Conditions = { vehicle: { weightKg: 18_000 }, closures: [] };
const [west, east] = [testPlace(0.1, 0.3), testPlace(59.9, 0.3)];
let folder: string;

// A main road of 60 km with a lane beside it. Halfway along, the main road has a bridge for 7.5 t.
beforeAll(async () => {
  const { nodes, ways } = ladder(301, 0.2, 0.3);
  const bridge = ways.find((way) => way.nodes === "main150 main151");
  Object.assign(bridge?.tags ?? {}, { maxweight: "7.5" });
  folder = await buildTestMap(nodes, ways, [], true);
}, 30_000);

function open(options?: OsmMapOptions) {
  const map = new OsmMap(folder, options);
  onTestFinished(() => map.close());
  return map;
}

function legOn(map: OsmMap, conditions: Conditions, from: Place = west, to: Place = east) {
  const travel = map.travel(conditions);
  return whenPrepared(travel, [{ from: [from], to: [to] }], () => travel.leg(from, to));
}

test("a junction that stands on two levels is counted once", () => {
  expect(open().manifest).toMatchObject({ inLevels: true, junctions: 602 });
});

test("where the main road is barred or closed far from both ends, a minor one is found, and drawn", async () => {
  const map = open();
  const closed = { closures: [await map.closureAt(testPoint(25.1, 0))] };
  const direct = await legOn(map, { closures: [] });
  for (const conditions of [LORRY, closed]) {
    const { km } = await legOn(map, conditions);
    expect(km - direct.km).toBeGreaterThan(0.5);
    expect(km - direct.km).toBeLessThan(0.7);
    expect((await map.travel(conditions).way?.(west, east))?.end.km).toBeCloseTo(km, 0);
  }
});

test("no leg is below its bound", async () => {
  const map = open();
  const [leg, least] = [await legOn(map, LORRY), map.travel(LORRY).leastLeg?.(west, east)];
  expect(least?.km).toBeLessThan(leg.km);
  expect(least?.seconds).toBeLessThan(leg.seconds);
});

test("legs between places that come up again are kept through a restart, for that vehicle alone", async () => {
  const path = join(scratchFolder(), "legs");
  const searches = vi.spyOn(Router.prototype, "legs");
  onTestFinished(() => searches.mockRestore());
  const searchesOnDay = async (day: number, conditions = LORRY) => {
    const map = open({ keptLegs: () => new KeptLegs(path, () => day * 86_400) });
    searches.mockClear();
    expect((await legOn(map, conditions, west, testPlace(9, 0.3))).km).toBeCloseTo(9.5, 0);
    map.close();
    return searches.mock.calls.length;
  };
  expect([await searchesOnDay(0), await searchesOnDay(1), await searchesOnDay(2)]).toEqual([1, 1, 0]);
  expect(await searchesOnDay(3, { closures: [] })).toBe(1);

  writeFileSync(path, readFileSync(path).fill(7, 0, 200));
  expect([await searchesOnDay(4), await searchesOnDay(5), await searchesOnDay(6)]).toEqual([1, 1, 0]);
});
