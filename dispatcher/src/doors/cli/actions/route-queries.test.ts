import { openMap } from "@haulbid/shared/travel/map-file";
import { buildTestMap, testPlace } from "@haulbid/shared/travel/testing/test-map";
import { OPEN_ROADS } from "@haulbid/shared/travel/travel";
import { beforeAll, expect, test } from "vitest";
import { RouteQueries } from "./route-queries.ts";

const [start, end] = [testPlace(0.5, 0).id, testPlace(1.5, 0).id];
let queries: RouteQueries;

beforeAll(async () => {
  const map = openMap(await buildTestMap({ a: [0, 0], b: [2, 0] }, [{ nodes: "a b", tags: { oneway: "yes" } }]));
  queries = new RouteQueries(map, map.travel(OPEN_ROADS), undefined);
}, 30_000);

test("a line of two points is answered, however it is spaced", async () => {
  expect((await queries.forLine(` ${start.replace(",", ", ")}\t${end} `)).km).toBeCloseTo(1, 1);
});

test.each([
  ["", /needs two points/],
  [`depot ${end}`, /unknown place "depot"/],
  [`95,11 ${end}`, /from: lat: must be from -90 to 90/],
  [`${start} 11.1,48.1`, /11.10000,48.10000 is off the map/],
  [`${end} ${start}`, /no road open to this vehicle/],
])("the line %j is refused with the reason", async (line, message) => {
  await expect(queries.forLine(line)).rejects.toThrow(message);
});
