import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { type Place, positionOf } from "../model/place.ts";
import { findPlace } from "./find-place.ts";
import { MAP_FORMAT, openMap } from "./map-file.ts";
import { scratchFolder } from "./testing/test-map.ts";
import { NO_ROAD, OPEN_ROADS } from "./travel.ts";

const [a, b, c]: Place[] = [
  { id: "a", x: 0, y: 0 },
  { id: "b", x: 3, y: 0 },
  { id: "c", x: 3, y: 4 },
];
const PLANE = { kind: "plane", speedKmh: 60 };
const GRAPH = {
  kind: "graph",
  speedKmh: 60,
  roads: [
    { id: "ab", from: "a", to: "b" },
    { id: "bc", from: "b", to: "c" },
    { id: "ca", from: "c", to: "a", oneWay: true },
  ],
};
const pointAt = (x: number, y: number) => positionOf({ id: "point", x, y }) ?? { lat: 0, lon: 0 };

function mapOf(travel: object, places: object[] = [a, b, c], format = MAP_FORMAT) {
  const path = join(scratchFolder(), "map.json");
  writeFileSync(path, JSON.stringify({ format, travel, places }));
  return openMap(path);
}

test("on a plane a leg is the straight line, and there is nothing to wait for", () => {
  const travel = mapOf(PLANE).travel(OPEN_ROADS);
  const done = vi.fn();
  travel.prepare([{ from: [a], to: [c] }], done);
  expect(done).toHaveBeenCalledExactlyOnceWith();
  expect(travel.leg(a, c)).toEqual({ km: 5, seconds: 300 });
});

test("with no map, any coordinates are a place and legs are great circles", () => {
  const map = openMap(undefined);
  const [from, to] = [0, 1].map((lat) => findPlace(map, { lat, lon: 10 }, "place"));
  expect(map.travel(OPEN_ROADS).leg(from, to).km).toBeCloseTo(111.2, 1);
  expect(map.bounds).toBeUndefined();
});

test("a matrix may differ by direction, and null is no road", () => {
  const table = (cell: number) => [
    [0, cell],
    [null, 0],
  ];
  const travel = mapOf({ kind: "matrix", km: table(7), seconds: table(500) }, [a, b]).travel(OPEN_ROADS);
  expect([travel.leg(a, b), travel.leg(b, a)]).toEqual([{ km: 7, seconds: 500 }, NO_ROAD]);
});

test("a graph keeps to its one-way roads, and a moving truck turns at the junction ahead", () => {
  const travel = mapOf(GRAPH).travel(OPEN_ROADS);
  expect([travel.leg(a, c).km, travel.leg(c, a).km]).toEqual([7, 5]);
  expect(travel.nextTurn(a, c)).toEqual(b);
  expect(travel.turningAhead({ ...pointAt(1, 0), heading: 90 }, a, c)).toEqual({
    place: b,
    seconds: expect.closeTo(120, 0),
  });
});

test("a graph's road is closed by its id or by a point near it", async () => {
  const map = mapOf(GRAPH);
  const closure = await map.closureAt("bc");
  const travel = map.travel({ closures: [closure] });
  expect(await map.closureAt(pointAt(3.1, 2))).toEqual(closure);
  expect([travel.leg(a, c).km, travel.leg(c, b).km]).toEqual([Infinity, 8]);
  expect(map.travel({ vehicle: { heightM: 4 }, closures: [{ ...closure }] })).toBe(travel);
  expect(map.travel(OPEN_ROADS).leg(a, c).km).toBe(7);
});

test("what is not a road cannot be closed", async () => {
  await expect(mapOf(GRAPH).closureAt("zz")).rejects.toThrow(/Unknown road "zz".*ab, bc/);
  await expect(mapOf(GRAPH).closureAt(pointAt(30, 30))).rejects.toThrow(/No road is within/);
  await expect(mapOf(PLANE).closureAt("ab")).rejects.toThrow(/no roads to close/);
});

test("equal maps have equal versions", () => {
  expect(mapOf(PLANE).version).toBe(mapOf(PLANE).version);
  expect(mapOf(PLANE).version).not.toBe(mapOf(GRAPH).version);
});

test.each([
  [() => mapOf(PLANE, [a], "haulbid-map/2"), /format/],
  [() => mapOf(PLANE, [a, a]), /places\[1\]\.id: "a" is used twice/],
  [() => mapOf(PLANE, [{ id: "a" }]), /needs x and y/],
  [() => mapOf(GRAPH, [a, b]), /roads\[1\]\.to: unknown place "c"/],
  [() => mapOf({ kind: "matrix", km: [[0]], seconds: [[0]] }), /a row for each of the 3 places/],
  [() => openMap(join(scratchFolder(), "absent.json")), /no such file/],
])("a wrong map file is refused, naming the fault (%#)", (open, message) => {
  expect(open).toThrow(message);
});
