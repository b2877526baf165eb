import { writeFileSync } from "node:fs";
import type { ClosedRoad } from "@haulbid/shared/protocol/roads";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { MAP_FORMAT } from "@haulbid/shared/travel/map-file";
import { buildTestMap, testPoint } from "@haulbid/shared/travel/testing/test-map";
import { expect, onTestFinished, test } from "vitest";
import { enrol, quietLog, startFleet, townFolder } from "../../testing/test-fleet.ts";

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

const [THERE, BACK] = [testPoint(0.5, 0), testPoint(0.5, 0.02)];

/** A divided road, and a truck that hears which roads are closed. */
async function dividedRoad() {
  const tags = { name: "Ring Road", oneway: "yes" };
  const ways = ["a b", "c d"].map((nodes) => ({ nodes, tags }));
  const map = await buildTestMap({ a: [0, 0], b: [1, 0], c: [1, 0.02], d: [0, 0.02] }, ways);
  const { operator } = await startFleet({ map });
  const bus = new MqttBus({ ...(await enrol(operator, "t1")), role: "truck", log: quietLog });
  onTestFinished(() => bus.close());
  let heard: ClosedRoad[] = [];
  bus.on("roads", ({ closures }) => {
    heard = closures;
  });
  await new Promise<void>((connected) => {
    bus.onConnect(connected);
    bus.connect();
  });
  const listed = async () => (await operator.run("road.list", {})).roads;
  return { operator, bus, listed, heardIds: () => heard.map(({ id }) => id) };
}

test("a divided road is previewed, closed and opened as one, and trucks hear of each side as a closure", async () => {
  const { operator, listed, heardIds } = await dividedRoad();
  const preview = await operator.run("road.preview", { road: THERE });
  expect(preview.stretch).toHaveLength(2);
  expect(await listed()).toEqual([]);
  await operator.run("road.close", { road: BACK });
  await operator.run("road.close", { road: THERE });
  expect(await listed()).toEqual([preview]);
  await expect.poll(heardIds, { timeout: 10_000 }).toEqual([preview.id, preview.otherSide?.id]);
  expect(await operator.run("road.open", { road: BACK })).toEqual({ id: preview.id, opened: true });
  await expect.poll(heardIds, { timeout: 10_000 }).toEqual([]);
}, 30_000);

test("a truck's report of one side of a divided road closes the other too", async () => {
  const { operator, bus, listed } = await dividedRoad();
  const { otherSide, stretch, ...closure } = await operator.run("road.preview", { road: THERE });
  const { mapVersion } = await operator.run("fleet.status", {});
  bus.send("presence", { online: true, truck: { id: "t1", capacity: {}, costPerKm: 1, skills: [] }, mapVersion });
  bus.send("report", { stream: "s", seq: 1, oldest: 1, body: { kind: "closed", time: Date.now() / 1000, closure } });
  await expect
    .poll(listed, { timeout: 10_000 })
    .toMatchObject([{ by: "t1", otherSide: { id: otherSide?.id }, stretch }]);
}, 30_000);
