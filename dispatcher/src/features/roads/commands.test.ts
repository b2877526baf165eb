import { writeFileSync } from "node:fs";
import { MAP_FORMAT } from "@haulbid/shared/travel/map-file";
import { buildTestMap, testPoint } from "@haulbid/shared/travel/testing/test-map";
import { expect, test } from "vitest";
import { startFleet, townFolder } from "../../testing/test-fleet.ts";

async function operatorOnGraph() {
  const { map } = townFolder();
  const places = [0, 1].map((index) => ({ id: `p${index}`, lat: 48, lon: 11 + index / 10 }));
  const travel = { kind: "graph", speedKmh: 40, roads: [{ id: "bridge", from: "p0", to: "p1" }] };
  writeFileSync(map, JSON.stringify({ format: MAP_FORMAT, travel, places }));
  return (await startFleet({ map })).operator;
}

test("a graph's road is closed by id or by a point, once, and opening it is safe to repeat", async () => {
  const operator = await operatorOnGraph();
  const until = Date.now() / 1000 + 3600;
  await operator.run("road.close", { road: "bridge" });
  await operator.run("road.close", { road: { lat: 48, lon: 11.05 }, until });
  expect((await operator.run("road.list", {})).roads).toMatchObject([{ id: "bridge", until }]);
  expect(await operator.run("road.open", { road: "bridge" })).toEqual({ id: "bridge", opened: true });
  expect(await operator.run("road.open", { road: "bridge" })).toEqual({ id: "bridge", opened: false });
  expect((await operator.run("road.list", {})).roads).toEqual([]);
});

test.each([
  [{ road: "brige" }, 'Unknown road "brige"'],
  [{ road: { lat: 11, lon: 48 } }, "latitude comes first"],
  [{ road: { lat: 91, lon: 11 } }, "-90 to 90"],
  [{ road: "bridge", until: 5 }, "until: has passed"],
])("%j closes nothing, and says why", async (args, error) => {
  const operator = await operatorOnGraph();
  await expect(operator.run("road.close", args)).rejects.toThrow(error);
  expect((await operator.run("road.list", {})).roads).toEqual([]);
});

test("on a map folder, any point of a closed stretch opens it, and so does its id", async () => {
  const map = await buildTestMap({ a: [0, 0], b: [1, 0] }, [{ nodes: "a b", tags: { name: "Mill Lane" } }]);
  const { operator } = await startFleet({ map });
  const { id, name } = await operator.run("road.close", { road: testPoint(0.2, 0) });
  expect(name).toBe("Mill Lane");
  expect(await operator.run("road.open", { road: testPoint(0.8, 0) })).toEqual({ id, opened: true });
  await operator.run("road.close", { road: testPoint(0.2, 0) });
  expect(await operator.run("road.open", { road: id })).toEqual({ id, opened: true });
});
