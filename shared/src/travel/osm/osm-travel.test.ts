import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Place } from "../../model/place.ts";
import { textOf } from "../../reasons/words.ts";
import { Random } from "../../runtime/random.ts";
import { whenPrepared } from "../prepared.ts";
import { buildTestMap, KINDS_OF_MAP, type TestNodes, type TestWay, testPlace, testPoint } from "../testing/test-map.ts";
import { type Conditions, type MapTravel, NO_ROAD, OPEN_ROADS } from "../travel.ts";
import { OsmMap } from "./osm-map.ts";

//     d ----------- c      From west to east it is 2 km through the middle,
//     |             |      and 4 km round by the north.
// w - a - m ---- n - b - e
const NODES: TestNodes = {
  w: [-1, 0],
  a: [0, 0],
  m: [0.2, 0],
  n: [0.8, 0],
  b: [1, 0],
  e: [2, 0],
  c: [1, 1],
  d: [0, 1],
  island1: [0, 3],
  island2: [1, 3],
};
const [west, east, middle] = [testPlace(-0.5, 0), testPlace(1.5, 0), testPlace(0.5, 0)];
const LORRY = { weightKg: 18_000, heightM: 4, widthM: 2.5, lengthM: 12 };

function waysWith(tags: TestWay["tags"]): TestWay[] {
  const others = ["w a", "a m", "n b", "b e", "a d", "d c", "c b", "island1 island2"];
  return [{ nodes: "m n", tags }, ...others.map((nodes) => ({ nodes }))];
}

async function mapWith(tags: TestWay["tags"]) {
  const map = new OsmMap(await buildTestMap(NODES, waysWith(tags), [], inLevels));
  maps.push(map);
  return map;
}

let travelsMade = 0;

/** The leg's length, once a forward search, a backward search and the way's shape all agree on it. */
async function km(map: OsmMap, conditions: Conditions, from: Place, to: Place) {
  const [forward, backward] = [1, 2].map(() => {
    // An idle closure makes a travel with a cache of its own.
    const idle = { id: "idle", lat: -60, lon: ++travelsMade / 100 };
    return map.travel({ ...conditions, closures: [...conditions.closures, idle] });
  });
  const leg = await whenPrepared(forward, [{ from: [from], to: [to] }], () => forward.leg(from, to));
  const many = [from, testPlace(0.3, 1), testPlace(0.6, 1)];
  const sameLeg = await whenPrepared(backward, [{ from: many, to: [to] }], () => backward.leg(from, to));
  expect(sameLeg.km).toBeCloseTo(leg.km, 1);
  expect((await forward.way?.(from, to))?.end.km ?? Infinity).toBeCloseTo(leg.km, 1);
  return Math.round(leg.km * 10) / 10;
}

function problemAt(travel: MapTravel, place: Place) {
  return whenPrepared(travel, [{ from: [], to: [place] }], () => problemText(travel, place));
}

function problemText(travel: MapTravel, place: Place) {
  const why = travel.problemAt(place);
  return why && textOf(why);
}

function isCached(travel: MapTravel, from: Place[], to: Place[]) {
  return from.every((start) => to.every((end) => !travel.leg(start, end).estimated));
}

const maps: OsmMap[] = [];
let inLevels = false;
let folder: string;
let plain: OsmMap;
let oneWay: OsmMap;

function withMaps(kind = { inLevels: false }) {
  beforeAll(async () => {
    ({ inLevels } = kind);
    folder = await buildTestMap(NODES, waysWith({ name: "Mill Lane" }), [], inLevels);
    plain = new OsmMap(folder);
    oneWay = await mapWith({ oneway: "yes" });
  }, 30_000);
  afterAll(() => {
    for (const map of [plain, ...maps.splice(0)]) map.close();
  });
}

describe.each(KINDS_OF_MAP)("rules of the road, $kind", (kind) => {
  withMaps(kind);

  test("a one-way road is driven one way only", async () => {
    expect(await km(oneWay, OPEN_ROADS, west, east)).toBe(2);
    expect(await km(oneWay, OPEN_ROADS, east, west)).toBe(4);
  });

  test("on a one-way road, a place ahead is near and a place behind is the way round", async () => {
    expect(await km(oneWay, OPEN_ROADS, testPlace(0.3, 0), middle)).toBe(0.2);
    expect(await km(oneWay, OPEN_ROADS, testPlace(0.6, 0, 90), middle)).toBe(3.9);
  });

  test("a turn ban holds, and only in its own direction", async () => {
    const ban = { from: "w a", via: "a", to: "a d", restriction: "no_left_turn" } as const;
    const map = new OsmMap(await buildTestMap(NODES, waysWith({}), [ban], inLevels));
    expect(await km(map, OPEN_ROADS, west, testPlace(0, 0.5))).toBe(4);
    expect(await km(map, OPEN_ROADS, testPlace(0, 0.5), west)).toBe(1);
  });

  test.each([
    [{ maxheight: "3" }, LORRY, "limited to 3 m in height"],
    [{ maxweight: "7.5" }, LORRY, "limited to 7.5 t in weight"],
    [{ maxwidth: "2.2" }, LORRY, "limited to 2.2 m in width"],
    [{ maxlength: "8" }, LORRY, "limited to 8 m in length"],
    [{ hgv: "no" }, LORRY, "closed to heavy goods vehicles"],
    [{ hazmat: "no" }, { hazardous: true }, "closed to hazardous goods"],
  ])("a road tagged %o bars the lorry and not the van", async (tags, vehicle, reason) => {
    const map = await mapWith(tags);
    const lorry = { vehicle, closures: [] };
    expect(await km(map, OPEN_ROADS, west, east)).toBe(2);
    expect(await km(map, OPEN_ROADS, west, middle)).toBe(1);
    expect(await km(map, lorry, west, east)).toBe(4);
    expect(await km(map, lorry, west, middle)).toBe(Infinity);
    expect(await problemAt(map.travel(lorry), middle)).toBe(`is on a road ${reason}`);
    // From the junction at its end, the lorry does not slip through; from on it, the lorry drives off.
    expect(await km(map, lorry, testPlace(0.2, 0), east)).toBe(3.7);
    expect(await km(map, lorry, middle, east)).toBe(1);
    map.close();
  });

  test("a ban for certain hours changes neither a leg nor its way", async () => {
    const map = await mapWith({ "motor_vehicle:conditional": "no @ (07:00-19:00)" });
    expect(await km(map, OPEN_ROADS, west, east)).toBe(2);
  });

  test("a moving truck leaves in the direction of its heading", async () => {
    const travel = plain.travel(OPEN_ROADS);
    const { place } = travel.turningAhead({ ...testPoint(0.6, 0.008), heading: 84.6 }, west, east);
    expect(await km(plain, OPEN_ROADS, place, middle)).toBeGreaterThan(3);
    expect(await km(plain, OPEN_ROADS, { ...place, heading: 270 }, middle)).toBe(0.1);
  });

  test("a site beside a motorway is served from a road that it can be reached from", async () => {
    const map = await mapWith({ highway: "motorway", oneway: "no" });
    const way = await map.travel(OPEN_ROADS).way?.(west, testPlace(0.3, 0.1));
    expect(way?.points.at(-2)?.lon).toBeCloseTo(testPoint(0.2, 0).lon, 4);
  });
});

describe.each(KINDS_OF_MAP)("closures, $kind", (kind) => {
  withMaps(kind);
  const closedAt = async (map: OsmMap, ...points: [number, number][]) => ({
    closures: await Promise.all(points.map(([x, y]) => map.closureAt(testPoint(x, y)))),
  });

  test("a closure holds in both directions until the road is opened again", async () => {
    const closed = await closedAt(plain, [0.5, 0.02]);
    expect(await km(plain, closed, west, east)).toBe(4);
    expect(await km(plain, closed, east, west)).toBe(4);
    expect(await km(plain, OPEN_ROADS, west, east)).toBe(2);
  });

  test("every point of a segment gives the same closure, with the road's name", async () => {
    const { closures } = await closedAt(plain, [0.3, 0], [0.7, 0], [0.9, 0]);
    expect(closures[0]).toMatchObject({ id: closures[1].id, name: "Mill Lane" });
    expect(closures[2].id).not.toBe(closures[0].id);
  });

  test("a closure at a junction closes one road, not all", async () => {
    const closed = await closedAt(plain, [0, 0]);
    const ends = [west, testPlace(0.1, 0), testPlace(0, 0.5)];
    const problems = await Promise.all(ends.map((place) => problemAt(plain.travel(closed), place)));
    expect(problems.filter(Boolean)).toEqual(["is on a closed road"]);
  });

  test("a truck on the closed segment drives off it, away from the closure", async () => {
    const closed = await closedAt(plain, [0.5, 0]);
    expect(await km(plain, closed, testPlace(0.4, 0), east)).toBe(3.9);
    expect(await km(plain, closed, testPlace(0.4, 0, 90), west)).toBe(0.9);
    expect(await km(plain, closed, testPlace(0.6, 0, 90), east)).toBe(0.9);
    expect(await km(plain, closed, testPlace(0.505, 0, 90), east)).toBe(4);
    expect(await km(plain, closed, middle, west)).toBeLessThan(Infinity);
    expect(await km(oneWay, await closedAt(oneWay, [0.5, 0]), testPlace(0.4, 0), east)).toBe(1.1);
  });

  test("a truck heading for a closure with no turning before it turns round", async () => {
    // A search in levels may turn it at the junction in front of the closure.
    const back = kind.inLevels ? 0.8 : 0.6;
    expect(await km(plain, await closedAt(plain, [0.5, 0]), testPlace(0.1, 0, 90), west)).toBe(back);
  });

  test("a place on a closed road cannot be reached", async () => {
    expect(await km(oneWay, await closedAt(oneWay, [0.7, 0]), west, middle)).toBe(Infinity);
  });

  test("closures can cut the map in two, however many there are", async () => {
    const alongTheNorth = Array.from({ length: 60 }, (_, index): [number, number] => [0.2 + index / 100, 1]);
    expect(await km(plain, await closedAt(plain, ...alongTheNorth, [0.5, 0]), west, east)).toBe(Infinity);
  });

  test("a point far from any road, or a road's id, closes nothing", async () => {
    await expect(plain.closureAt(testPoint(0.5, 0.4))).rejects.toThrow(/No road is within 100 m/);
    await expect(plain.closureAt("A7")).rejects.toThrow(/as lat,lon/);
  });
});

describe("lookups", () => {
  withMaps();
  const along = (count: number, y: number) => Array.from({ length: count }, (_, at) => testPlace((at + 1) / 70, y));

  test("a bad point has its reason, and fails no other", async () => {
    const travel = plain.travel(OPEN_ROADS);
    const bad = [{ id: "pole", lat: 90, lon: 0 }, testPlace(5, 0), testPlace(0.5, 2), { id: "nowhere" }];
    const island = testPlace(0.5, 3);
    const all = [west, east, island, ...bad];
    await whenPrepared(travel, [{ from: all, to: all }], () => {
      expect(travel.leg(west, east).km).toBeCloseTo(2, 1);
      for (const place of [island, ...bad]) {
        expect([travel.leg(west, place), travel.leg(place, west)]).toEqual([NO_ROAD, NO_ROAD]);
      }
      expect([west, ...bad].map((place) => problemText(travel, place))).toEqual([
        undefined,
        "is off the map",
        "is off the map",
        "is more than 500 m from any road",
        "has no latitude and longitude",
      ]);
    });
  });

  test("a way runs from place to place, and agrees with its leg", async () => {
    const travel = plain.travel(OPEN_ROADS);
    const yard = testPlace(0.5, 1.2);
    const leg = await whenPrepared(travel, [{ from: [west], to: [yard] }], () => travel.leg(west, yard));
    const way = await travel.way?.(west, yard);
    expect(leg.km).toBeCloseTo(2.2, 1);
    expect(way?.points[0]).toEqual({ lat: west.lat, lon: west.lon, km: 0, seconds: 0 });
    expect(way?.end).toMatchObject({ lat: yard.lat, lon: yard.lon, km: expect.closeTo(leg.km, 1) });
    expect(Math.abs((way?.end.seconds ?? 0) - leg.seconds)).toBeLessThan(0.05 * leg.seconds);
    expect((await travel.way?.(west, west))?.end.km).toBeCloseTo(0);
  });

  test("on a mix of road classes, legs searched backward agree with their ways", async () => {
    const random = new Random(7);
    const classes = ["primary", "tertiary", "residential", "unclassified", "track", "service"];
    const cells = Array.from({ length: 36 }, (_, at) => [at % 6, Math.floor(at / 6)]);
    const nodes = cells.map(([x, y]) => [`${x}/${y}`, [x + random.next() / 2, y + random.next() / 2]]);
    const ways = cells
      .flatMap(([x, y]) => [x < 5 ? `${x}/${y} ${x + 1}/${y}` : [], y < 5 ? `${x}/${y} ${x}/${y + 1}` : []].flat())
      .map((nodes) => ({ nodes, tags: { highway: random.pick(classes) } }));
    const map = new OsmMap(await buildTestMap(Object.fromEntries(nodes), ways));
    const places = await map.randomPlaces(20, random);
    const [from, to] = [places.slice(4), places.slice(0, 4)];
    const travel = map.travel({ vehicle: LORRY, closures: [] });
    await whenPrepared(travel, [{ from, to }], () => {});
    for (const start of from) {
      for (const end of to) expect((await travel.way?.(start, end))?.end.km).toBeCloseTo(travel.leg(start, end).km, 1);
    }
  });

  test("a leg is a marked estimate until it is prepared, and then needs no waiting", async () => {
    const travel = new OsmMap(folder).travel(OPEN_ROADS);
    const wanted = [{ from: [west], to: [east] }];
    expect(travel.leg(west, east).estimated).toBe(true);
    await whenPrepared(travel, wanted, () => {});
    let leg = NO_ROAD;
    travel.prepare(wanted, () => {
      leg = travel.leg({ ...west }, { ...east });
    });
    expect(leg).toEqual({ km: expect.closeTo(2, 1), seconds: expect.any(Number) });
  });

  test("equal conditions share one travel", async () => {
    const closures = [await plain.closureAt(middle), await plain.closureAt(east)];
    const travel = plain.travel({ vehicle: { heightM: 4, hazardous: false }, closures });
    expect(plain.travel({ vehicle: { heightM: 4 }, closures: closures.toReversed() })).toBe(travel);
    expect(plain.travel({ vehicle: { heightM: 3 }, closures })).not.toBe(travel);
  });

  test("all vehicles share one bounded cache, yet a larger prepare is whole while it is done", async () => {
    const map = new OsmMap(folder, { maxLegs: 100 });
    const [van, lorry] = [map.travel(OPEN_ROADS), map.travel({ vehicle: LORRY, closures: [] })];
    const [from, to] = [along(60, 0), along(60, 1)];
    await whenPrepared(van, [{ from: [west], to: [east] }], () => {});
    expect(await whenPrepared(lorry, [{ from, to }], () => isCached(lorry, from, to))).toBe(true);
    expect(isCached(van, [west], [east])).toBe(false);
    const kept = from.flatMap((start) => to.filter((end) => isCached(lorry, [start], [end])));
    expect(kept.length).toBeLessThanOrEqual(100);
  });

  test("legs from a moving truck push no others out of the cache", async () => {
    const travel = new OsmMap(folder, { maxLegs: 100 }).travel(OPEN_ROADS);
    await whenPrepared(travel, [{ from: [west], to: [east] }], () => {});
    const fixes = along(60, 1).map((place) => ({ ...place, heading: 90 }));
    await whenPrepared(travel, [{ from: fixes, to: [west, east, middle] }], () => {});
    expect(isCached(travel, [west], [east])).toBe(true);
  });

  test("a lookup that takes too long fails with the reason, and leaves an estimate", async () => {
    const travel = new OsmMap(folder, { timeoutMs: 1 }).travel(OPEN_ROADS);
    await expect(whenPrepared(travel, [{ from: [west], to: [east] }], () => {})).rejects.toThrow(/no answer came/);
    expect(travel.leg(west, east)).toMatchObject({ estimated: true, km: expect.closeTo(2.8, 1) });
  });

  test("when Valhalla dies, one lookup fails and the next succeeds", async () => {
    const map = new OsmMap(folder);
    const travel = map.travel(OPEN_ROADS);
    const prepare = () => whenPrepared(travel, [{ from: [west], to: [east] }], () => travel.leg(west, east).km);
    const doomed = prepare();
    setImmediate(() => map.close());
    await expect(doomed).rejects.toThrow(/Valhalla stopped with SIGKILL/);
    expect(await prepare()).toBeCloseTo(2, 1);
  });

  test("lookups that run side by side each get their own answer", async () => {
    const travel = new OsmMap(folder).travel(OPEN_ROADS);
    const ends = [0.1, 0.3, 0.5, 0.7, 0.9, 1.2, 1.8];
    const ways = await Promise.all(ends.map((x) => travel.way?.(west, testPlace(x, 0))));
    expect(ways.map((way) => way?.end.km)).toEqual(ends.map((x) => expect.closeTo(x + 0.5, 1)));
  });

  test("a tile shows the roads in it and their directions, and is empty where there are none", async () => {
    const tile = Buffer.from(await plain.tile(12, 2174, 1422)).toString("latin1");
    for (const name of ["edges", "road_class", "access:fwd", "access:bwd"]) expect(tile).toContain(name);
    expect(await plain.tile(12, 0, 0)).toHaveLength(0);
    await expect(plain.tile(15, 0, 0)).rejects.toThrow(/no tile 15\/0\/0/);
    await expect(plain.tile(2, 4, 0)).rejects.toThrow(/no tile 2\/4\/0/);
  });

  test("random places follow the seed, and can all reach one another", async () => {
    const places = await plain.randomPlaces(20, new Random(5));
    const travel = plain.travel(OPEN_ROADS);
    const legs = await whenPrepared(travel, [{ from: places, to: places }], () =>
      places.flatMap((from) => places.map((to) => travel.leg(from, to))),
    );
    expect(places.length).toBeGreaterThan(3);
    expect(legs).not.toContain(NO_ROAD);
    expect(await plain.randomPlaces(3, new Random(5))).toEqual(places.slice(0, 3));
  });
});

test("a long, slow track is a road all the same", async () => {
  const tags = { highway: "track", motor_vehicle: "yes" };
  const nodes: TestNodes = { a: [0, 0], b: [1, 0], c: [6, 0], d: [11, 0], e: [12, 0], f: [13, 0] };
  const ways = [{ nodes: "a b" }, { nodes: "b c", tags }, { nodes: "c d", tags }, { nodes: "d e" }, { nodes: "e f" }];
  const travel = new OsmMap(await buildTestMap(nodes, ways)).travel({ vehicle: LORRY, closures: [] });
  const [from, to] = [testPlace(0.5, 0), testPlace(12.5, 0)];
  expect(await whenPrepared(travel, [{ from: [from], to: [to] }], () => travel.leg(from, to).km)).toBeCloseTo(12, 0);
});
