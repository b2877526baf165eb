import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connectOperator } from "@haulbid/dispatcher/doors/cli/operator";
import { startService } from "@haulbid/dispatcher/service";
import { enrol } from "@haulbid/dispatcher/testing/test-fleet";
import type { Place } from "@haulbid/shared/model/place";
import { RealClock } from "@haulbid/shared/runtime/clock";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { MAP_FORMAT, openMap } from "@haulbid/shared/travel/map-file";
import { Agent } from "@haulbid/vehicle-agent/agent";
import { MemoryAgentStore } from "@haulbid/vehicle-agent/store/agent-store";
import { expect, onTestFinished, test, vi } from "vitest";

const log = { info() {}, warn() {}, error() {} };
const PATIENTLY = { timeout: 20_000 };

/** One truck with an order from A to B, by the 10 km road or the 26 km way round. It is then cut off from the broker. */
async function truckOutOfReach() {
  const data = mkdtempSync(join(tmpdir(), "haulbid-"));
  onTestFinished(() => rmSync(data, { recursive: true }));
  const path = join(data, "map.json");
  const places = [
    ["A", 0, 0],
    ["B", 10, 0],
    ["X", 5, 12],
  ].map(([id, x, y]) => ({ id, x, y }));
  const roads = ["AB", "AX", "XB"].map((id) => ({ id, from: id[0], to: id[1] }));
  writeFileSync(path, JSON.stringify({ format: MAP_FORMAT, travel: { kind: "graph", speedKmh: 60, roads }, places }));
  const fleet = "main";
  const service = await startService({ data, port: 0, fleet, map: path, lateCostPerHour: 0, trading: undefined, log });
  onTestFinished(() => service.stop());
  const operator = await connectOperator(service.login);
  onTestFinished(() => operator.close());

  const [map, truck] = [openMap(path), { id: "t1", capacity: {}, costPerKm: 1, skills: [] }];
  const bus = new MqttBus({ ...(await enrol(operator, "t1")), role: "truck", log });
  const parts = { map, bus, log, clock: new RealClock(), kgPer: {}, settleMs: 0, store: new MemoryAgentStore() };
  const agent = new Agent({ ...parts, truck: () => truck });
  agent.journey.standAt(map.places.get("A") as Place);
  onTestFinished(agent.start());
  onTestFinished(() => bus.close());
  const announcedKm: unknown[] = [];
  const listener = new MqttBus({ ...service.login, role: "operator", log });
  listener.on("route", ({ km }) => announcedKm.push(km));
  onTestFinished(() => listener.close());
  listener.connect();
  bus.connect();
  await operator.run("order.add", {
    orders: [{ id: "o", load: {}, pickup: { place: "A" }, delivery: { place: "B" } }],
  });
  await vi.waitUntil(() => announcedKm.at(-1) === 10 && agent.context.logbook.state.task.kind === "drive", PATIENTLY);
  await bus.close();
  return { agent, bus, operator, announcedKm };
}

test("a truck that was offline when a road closed reprices once it is back", async () => {
  const { bus, operator, announcedKm } = await truckOutOfReach();
  await operator.run("road.close", { road: "AB" });
  expect(announcedKm.at(-1)).toBe(10);
  bus.connect();
  await vi.waitFor(() => expect(announcedKm.at(-1)).toBe(26), PATIENTLY);
});

test("a truck out of reach works on, and the ledger hears of it afterwards", async () => {
  const { agent, bus, operator } = await truckOutOfReach();
  const { journey, context } = agent;
  for (const job of ["pickup", "delivery"]) {
    await vi.waitUntil(() => context.logbook.state.task.kind === "drive", PATIENTLY);
    journey.arrive(context.clock.now());
    await vi.waitFor(() => expect(context.logbook.state.task).toMatchObject({ stop: { action: job } }), PATIENTLY);
    context.logbook.finishJobs(context.logbook.state.stops.slice(0, 1));
  }
  const status = () => operator.run("fleet.status", {});
  expect((await status()).orders.delivered).toBe(0);
  bus.connect();
  await vi.waitFor(
    async () => expect(await status()).toMatchObject({ orders: { delivered: 1 }, totals: { km: 10 } }),
    PATIENTLY,
  );
});
