import { writeFileSync } from "node:fs";
import type { LatLon } from "@haulbid/shared/model/geo";
import type { Place } from "@haulbid/shared/model/place";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { MAP_FORMAT } from "@haulbid/shared/travel/map-file";
import { buildTestMap, testPlace, testPoint } from "@haulbid/shared/travel/testing/test-map";
import { expect, onTestFinished, test, vi } from "vitest";
import { anOrder, enrol, quietLog, startFleet, townFolder } from "../../../testing/test-fleet.ts";

/** The export, once a truck at `place` has said that it will deliver an order at `to`. */
async function routeFrom(map: string, place: Place, to: LatLon) {
  const { operator } = await startFleet({ map });
  await operator.run("order.add", { orders: [anOrder("A", { pickup: to, delivery: to })] });
  const bus = new MqttBus({ ...(await enrol(operator, "t1")), role: "truck", log: quietLog });
  onTestFinished(() => bus.close());
  const { mapVersion } = await operator.run("fleet.status", {});
  bus.onConnect(() => {
    bus.send("presence", { online: true, truck: { id: "t1", capacity: {}, costPerKm: 1, skills: [] }, mapVersion });
    const stops = [{ part: "1.1", order: "A", action: "delivery" as const, pieces: 1, start: 1_800_000_000 }];
    bus.send("route", { version: 1, cause: "hello", place, task: { kind: "wait" }, stops, aboard: {}, unbookedKg: 0 });
  });
  bus.connect();
  await vi.waitFor(async () => expect((await operator.run("truck.show", { id: "t1" })).stopCount).toBe(1), 20_000);
  return (await operator.run("route.export", {})).features;
}

test("on a graph, a route passes every junction, longitude first", async () => {
  const { map } = townFolder();
  const places = [
    { id: "a", lat: 48, lon: 11 },
    { id: "b", lat: 48.1, lon: 11 },
    { id: "c", lat: 48.1, lon: 11.1 },
  ];
  const roads = [
    { id: "ab", from: "a", to: "b" },
    { id: "bc", from: "b", to: "c" },
  ];
  writeFileSync(map, JSON.stringify({ format: MAP_FORMAT, travel: { kind: "graph", speedKmh: 40, roads }, places }));
  expect(await routeFrom(map, places[0], { lat: 48.1, lon: 11.1 })).toMatchObject([
    {
      geometry: { type: "LineString", coordinates: places.map(({ lat, lon }) => [lon, lat]) },
      properties: { truck: "t1" },
    },
    {
      geometry: { coordinates: [11.1, 48.1] },
      properties: { order: "A", place: "c", expectedAt: "2027-01-15T08:00:00.000Z" },
    },
  ]);
});

test("on a road map, a route follows the bends", async () => {
  const map = await buildTestMap({ a: [0, 0], b: [1, 0], c: [1, 1] }, [{ nodes: "a b c" }]);
  const [{ geometry }] = await routeFrom(map, testPlace(0, 0), testPoint(1, 1));
  const { lat, lon } = testPoint(1, 0);
  expect(geometry.coordinates).toContainEqual([expect.closeTo(lon, 4), expect.closeTo(lat, 4)]);
});

test("a leg that no road serves has no line, and its stop is still there", async () => {
  const { map } = townFolder();
  const places = [
    { id: "a", lat: 48, lon: 11 },
    { id: "b", lat: 48.1, lon: 11 },
  ];
  const roads = [{ id: "ba", from: "b", to: "a", oneWay: true }];
  writeFileSync(map, JSON.stringify({ format: MAP_FORMAT, travel: { kind: "graph", speedKmh: 40, roads }, places }));
  expect(await routeFrom(map, places[0], { lat: 48.1, lon: 11 })).toMatchObject([{ geometry: { type: "Point" } }]);
});
