import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import type { Closure } from "../../model/closure.ts";
import type { Place } from "../../model/place.ts";
import type { Vehicle } from "../../model/vehicle.ts";
import { whenPrepared } from "../prepared.ts";
import { buildTestMap, type TestNodes, type TestWay, type TurnBan, testPlace, testPoint } from "../testing/test-map.ts";
import type { Tags } from "./extract.ts";
import { MANIFEST_FILE } from "./manifest.ts";
import { OsmMap } from "./osm-map.ts";

//     d --------------- c      From west to east it is 2 km through the middle,
//     |                 |      and 4 km round by the north.
// w - a - m --- x --- n - b - e
const NODES: TestNodes = {
  ...{ w: [-1, 0], a: [0, 0], m: [0.2, 0], x: [0.5, 0], n: [0.8, 0] },
  ...{ b: [1, 0], e: [2, 0], c: [1, 1], d: [0, 1] },
};
const AROUND = ["w a", "a m", "n b", "b e", "a d", "d c", "c b"].map((nodes) => ({ nodes }));
const [west, east, middle] = [testPlace(-0.5, 0), testPlace(1.5, 0), testPlace(0.4, 0)];
const LORRY = { weightKg: 18_000, heightM: 4, widthM: 2.5, lengthM: 12 };
const VAN = { weightKg: 2000, heightM: 2, widthM: 1.9, lengthM: 5 };
const BAR = { barrier: "height_restrictor", maxheight: "2.1" };

async function mapOf(nodes: TestNodes, ways: TestWay[], bans?: TurnBan[]) {
  const map = new OsmMap(await buildTestMap(nodes, ways, bans));
  onTestFinished(() => map.close());
  return map;
}

function town(way: Tags, node?: Tags) {
  return mapOf({ ...NODES, x: [0.5, 0, node] }, [{ nodes: "m x n", tags: way }, ...AROUND]);
}

function leg(map: OsmMap, vehicle: Vehicle, from: Place, to: Place, closures: Closure[] = []) {
  const travel = map.travel({ vehicle, closures });
  return whenPrepared(travel, [{ from: [from], to: [to] }], () => travel.leg(from, to));
}

async function km(...trip: Parameters<typeof leg>) {
  return Math.round(10 * (await leg(...trip)).km) / 10;
}

describe("limits", () => {
  test.each([
    [{ "maxweightrating:hgv": "7.5" }, "site.weight-limit", 7.5],
    [{ maxaxleload: "6" }, "site.axle-load-limit", 6],
  ])("a road tagged %o bars the lorry and not the van", async (tags, code, limit) => {
    const map = await town(tags);
    expect([await km(map, LORRY, west, east), await km(map, VAN, west, east)]).toEqual([4, 2]);
    expect(await km(map, LORRY, west, middle)).toBe(Infinity);
    expect(map.travel({ vehicle: LORRY, closures: [] }).problemAt(middle)).toEqual({ code, values: { limit } });
  });

  test("a limit in one direction leaves the other open", async () => {
    const map = await town({ "maxweightrating:forward": "7.5" });
    expect([await km(map, LORRY, west, east), await km(map, LORRY, east, west)]).toEqual([4, 2]);
  });

  test("a van keeps to each limit that it exceeds", async () => {
    const map = await town({ maxweight: "2.5", maxheight: "2.5", maxwidth: "2", maxlength: "6" });
    expect(await km(map, VAN, west, east)).toBe(2);
    for (const size of [{ weightKg: 3000 }, { heightM: 2.7 }, { widthM: 2.1 }, { lengthM: 7 }]) {
      expect(await km(map, { ...VAN, ...size }, west, east), JSON.stringify(size)).toBe(4);
    }
  });

  test.each<Tags>([{ hgv: "destination" }, { maxweight: "7.5", "maxweight:conditional": "none @ destination" }])(
    "on a road tagged %o a lorry delivers but does not pass through, and a van does both",
    async (tags) => {
      const map = await town(tags);
      expect([await km(map, LORRY, west, east), await km(map, LORRY, west, middle)]).toEqual([4, 0.9]);
      expect([await km(map, VAN, west, east), await km(map, VAN, west, middle)]).toEqual([2, 0.9]);
    },
  );

  test("a van delivers on a road that is for lorries alone, and a closure there leaves its own road open", async () => {
    const map = await town({ access: "no", hgv: "yes" });
    expect([await km(map, VAN, west, middle), await km(map, VAN, middle, east)]).toEqual([0.9, 1.1]);
    expect(await km(map, VAN, west, testPlace(0.1, 0), [await map.closureAt(testPoint(0.21, 0))])).toBe(0.6);
  });

  test("a height bar stops a lorry from either side, and places up to it are served", async () => {
    const map = await town({}, BAR);
    expect([await km(map, LORRY, west, east), await km(map, LORRY, east, west)]).toEqual([4, 4]);
    expect(await km(map, LORRY, west, testPlace(0.49, 0))).toBe(1);
    expect(await km(map, LORRY, west, testPlace(0.51, 0))).toBe(4);
    expect(await km(map, VAN, west, east)).toBe(2);
  });

  test("a car park's entrance does not limit its street, nor a bar at a dead end the way to it", async () => {
    const nodes: TestNodes = { ...NODES, x: [0.5, 0, { amenity: "parking_entrance", maxheight: "2" }], e: [2, 0, BAR] };
    const map = await mapOf(nodes, [{ nodes: "m x n" }, ...AROUND]);
    expect(await km(map, LORRY, west, testPlace(2.01, 0))).toBe(2.5);
  });

  test("the manifest tells the limits of roads that were not read", async () => {
    const map = await town({ "hgv:conditional": "no @ (22:00-06:00)" }, { maxwidth: "narrow" });
    expect(map.manifest.unreadLimits).toEqual({
      count: 2,
      examples: [
        { element: "way/1", tag: "hgv:conditional=no @ (22:00-06:00)" },
        { element: "node/4", tag: "maxwidth=narrow" },
      ],
    });
  });
});

describe("ways in pieces", () => {
  test("a way that runs off the extract is kept up to each gap, which is not bridged", async () => {
    const map = await mapOf(NODES, [
      { nodes: "off m x off n b off" },
      ...AROUND.filter(({ nodes }) => nodes !== "n b"),
    ]);
    expect(await km(map, VAN, west, middle)).toBe(0.9);
    expect(await km(map, VAN, east, testPlace(0.9, 0))).toBe(0.6);
    expect(await km(map, VAN, west, east)).toBe(4);
  });

  test.each<TurnBan>([
    { from: "m x n", via: "n", to: "n b", restriction: "no_straight_on" },
    { from: "a m", via: "m x n", to: "n b", restriction: "no_straight_on" },
  ])("the turn ban %o outlasts the dividing of its way", async (ban) => {
    const map = await mapOf({ ...NODES, x: [0.5, 0, BAR] }, [{ nodes: "m x n" }, ...AROUND], [ban]);
    expect([await km(map, VAN, west, east), await km(map, VAN, east, west)]).toEqual([4, 2]);
  });
});

describe("vehicles", () => {
  test("a lorry drives at 85 km/h at most, unless it states another speed", async () => {
    const tags = { highway: "motorway", oneway: "yes", maxspeed: "130" };
    const map = await mapOf({ a: [0, 0], b: [20, 0] }, [{ nodes: "a b", tags }]);
    const speeds = [LORRY, { ...LORRY, topSpeedKmh: 60 }, VAN, { ...VAN, topSpeedKmh: 100 }].map(async (vehicle) => {
      const { km, seconds } = await leg(map, vehicle, testPlace(1, 0), testPlace(19, 0));
      return Math.round((3600 * km) / seconds);
    });
    expect(await Promise.all(speeds)).toEqual([85, 60, 120, 100]);
  });

  test("a vehicle that avoids ferries has no leg across one", async () => {
    const ferry = { nodes: "m n", tags: { route: "ferry", motor_vehicle: "yes" } };
    const map = await mapOf(NODES, [ferry, ...AROUND.slice(0, 4)]);
    for (const vehicle of [LORRY, VAN]) {
      expect(await km(map, vehicle, west, east)).toBe(2);
      expect(await km(map, { ...vehicle, avoidFerries: true }, west, east)).toBe(Infinity);
    }
  });
});

describe("a divided road", () => {
  const sides = (there: Tags, back: Tags) =>
    mapOf({ ...NODES, p: [0.25, 0.02], q: [0.75, 0.02] }, [
      { nodes: "m x n", tags: { oneway: "yes", ...there } },
      { nodes: "n q p m", tags: { oneway: "yes", ...back } },
      ...AROUND,
    ]);

  test("is closed on both sides, each of which is a line of its stretch", async () => {
    const map = await sides({ name: "High Road" }, { name: "High Road" });
    const closed = [await map.closureAt(testPoint(0.5, 0))];
    expect([await km(map, LORRY, west, east, closed), await km(map, LORRY, east, west, closed)]).toEqual([4, 4]);
    expect(await map.closureAt(testPoint(0.4, 0.02))).toMatchObject({
      id: closed[0].otherSide?.id,
      otherSide: { id: closed[0].id },
    });
    const stretch = await map.stretchOf(closed[0]);
    expect(stretch.map((line) => line.length)).toEqual([2, 4]);
    const ends = [0.2, 0.8].map((x) => [
      expect.closeTo(testPoint(x, 0).lon, 5),
      expect.closeTo(testPoint(x, 0).lat, 5),
    ]);
    expect(stretch[0].toSorted(([a], [b]) => a - b)).toEqual(ends);
  });

  test("is not two streets that run opposite ways", async () => {
    const map = await sides({ name: "High Road" }, { name: "Back Lane" });
    expect(await km(map, LORRY, east, west, [await map.closureAt(testPoint(0.5, 0))])).toBe(2);
  });
});

test("a map of the first release routes, and says what a rebuild would add", async () => {
  const folder = await buildTestMap(NODES, AROUND);
  expect(new OsmMap(folder).outdated).toBeUndefined();
  const { revision, unreadLimits, ...released } = JSON.parse(readFileSync(join(folder, MANIFEST_FILE), "utf8"));
  writeFileSync(join(folder, MANIFEST_FILE), JSON.stringify(released));
  const map = new OsmMap(folder);
  onTestFinished(() => map.close());
  expect([map.outdated?.code, await km(map, LORRY, west, east)]).toEqual(["map.outdated", 4]);
});
