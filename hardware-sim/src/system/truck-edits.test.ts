import { connectOperator } from "@haulbid/dispatcher/doors/cli/operator";
import type { ArgsOf } from "@haulbid/dispatcher/features/table";
import { anOrder, quietLog as log, startFleet } from "@haulbid/dispatcher/testing/test-fleet";
import { parseWeek } from "@haulbid/shared/input/week-text";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import { termsIn, unitSettingsSchema } from "@haulbid/shared/model/truck-edits";
import { truckSettingsSchema } from "@haulbid/shared/model/truck-settings";
import { RealClock } from "@haulbid/shared/runtime/clock";
import { loginSchema } from "@haulbid/shared/runtime/login";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { openMap } from "@haulbid/shared/travel/map-file";
import { Agent } from "@haulbid/vehicle-agent/agent";
import { presentTruck } from "@haulbid/vehicle-agent/link/present-truck";
import { SqliteAgentStore } from "@haulbid/vehicle-agent/store/sqlite-agent-store";
import { expect, onTestFinished, test, vi } from "vitest";

vi.setConfig({ testTimeout: 60_000 });
const soon = <Result>(check: () => Result) => vi.waitFor(check, { timeout: 20_000 });

/** A live dispatcher, and agents that run from a settings file and a database as a unit does. */
async function office() {
  const fleet = await startFleet({ trading: undefined });
  const { operator, options } = fleet;
  const map = openMap(options.map);
  const add = async (truck: Partial<ArgsOf<"truck.add">> = {}) =>
    (await operator.run("truck.add", { id: "t1", capacity: { kg: 2000 }, ...truck })).settings ?? expect.unreachable();
  const startUnit = (file: { id: string; [field: string]: unknown }, database = file.id) => {
    const [terms, clock] = [truckSettingsSchema.parse(termsIn(file)), new RealClock()];
    const store = new SqliteAgentStore(`${options.data}/${database}.db`, file.id);
    const bus = new MqttBus({ ...loginSchema.parse(file), role: "truck", unit: store.mail.stream, log });
    const own = {
      truck: presentTruck(terms, undefined, () => clock.now()),
      file: { terms, unit: unitSettingsSchema.parse(file) },
    };
    const agent = new Agent({ ...own, map, bus, log, clock, store, kgPer: {}, settleMs: 0 });
    if (!agent.context.logbook.state.place) agent.journey.standAt(map.places.get("harbour") as Place);
    const stopAgent = agent.start();
    let stopping: Promise<void> | undefined;
    const stop = () => {
      if (!stopping) stopAgent();
      stopping ??= bus.close().then(() => store.close());
      return stopping;
    };
    onTestFinished(stop);
    bus.connect();
    return { agent, stop };
  };
  const show = (id = "t1") => operator.run("truck.show", { id });
  const shows = (facts: object, id = "t1") => soon(async () => expect(await show(id)).toMatchObject(facts));
  const settled = (facts: object) =>
    soon(async () => {
      const truck = await show();
      expect([truck.state, truck.pending]).toEqual(["online", undefined]);
      expect(truck).toMatchObject(facts);
    });
  const edit = (changes: ArgsOf<"truck.edit">["changes"]) => operator.run("truck.edit", { id: "t1", changes });
  const carrierOf = async (id: string) => (await operator.run("order.show", { id })).parts.map(({ truck }) => truck);
  const award = async (id: string, changes = {}, truck = "t1") => {
    await operator.run("order.add", { orders: [anOrder(id, changes)] });
    await soon(async () => expect(await carrierOf(id)).toEqual([truck]));
  };
  const alerts = async () => (await operator.run("alert.list", {})).alerts;
  return { ...fleet, add, startUnit, show, shows, settled, edit, carrierOf, award, alerts };
}

async function load({ context: { logbook, clock }, journey }: Agent) {
  await soon(() => expect(logbook.state.task.kind).toBe("drive"));
  journey.arrive(clock.now());
  await soon(() => expect(logbook.state.task.kind).toBe("work"));
  logbook.finishJobs(logbook.state.stops.slice(0, 1));
}

test("a truck takes over an edit, and gives back the work that no longer fits", async () => {
  const { add, startUnit, settled, edit, award, carrierOf, shows } = await office();
  const { agent } = startUnit(await add({ skills: ["cold"] }));
  startUnit(await add({ id: "t2", costPerKm: 9, skills: ["cold"] }));
  await settled({});
  await shows({ state: "online" }, "t2");
  await award("heavy", { load: { kg: 1500 } });
  await award("cold", { load: { kg: 10 }, needs: ["cold"] });
  await award("light", { load: { kg: 100 } });
  const travel = vi.spyOn(agent.context.map, "travel");
  await edit({ capacity: { kg: 1000 }, skills: null, vehicle: { heightM: 4 }, kgPer: { pallets: 300 }, end: "Market" });
  await settled({ capacity: { kg: 1000 }, skills: [], end: { id: "market" } });
  await soon(async () => {
    expect(await Promise.all(["heavy", "cold", "light"].map(carrierOf))).toEqual([["t2"], ["t2"], ["t1"]]);
  });
  expect(agent.context.kgPer).toEqual({ pallets: 300 });
  expect(travel.mock.calls.map(([conditions]) => conditions?.vehicle)).toContainEqual({ heightM: 4 });
});

test("a day off gives back the work that is due on it", async () => {
  const { add, startUnit, settled, edit, award, carrierOf } = await office();
  startUnit(await add());
  await settled({});
  const now = Date.now() / 1000;
  await award("today", { delivery: { place: "market", window: [null, now + 4 * 3600] } });
  await edit({ shift: [now + 86_400, now + 100_000] });
  await soon(async () => expect(await carrierOf("today")).toEqual([]));
});

test("an edit waits for its unit, outlives a restart and a lost database, and yields to a later change of the file", async () => {
  const { add, startUnit, settled, edit, alerts } = await office();
  const file = await add({ shift: ["08:00", "18:00"] });
  const calendar = { week: parseWeek("Mon-Fri 06:00-16:00") };
  const { truck } = await edit({ capacity: { kg: 3000 }, costPerKm: 2, calendar });
  expect(truck).toMatchObject({ capacity: { kg: 2000 }, pending: [{ waitsFor: "unit" }], settings: { costPerKm: 2 } });
  const edited = { capacity: { kg: 3000 }, costPerKm: 2 };
  let unit = startUnit(file);
  await settled({ ...edited, calendar });
  const restart = async (...given: Parameters<typeof startUnit>) => {
    await unit.stop();
    unit = startUnit(...given);
    return unit.agent.context.truck;
  };
  expect((await restart(file))()).toMatchObject(edited);
  const renewed = await restart(file, "new");
  await soon(() => expect(renewed()).toMatchObject(edited));
  await settled(edited);
  await restart({ ...file, capacity: { kg: 2500 } }, "new");
  await settled({ capacity: { kg: 2500 }, costPerKm: 2, settings: { capacity: { kg: 2500 } } });
  expect(await alerts()).toContainEqual(
    expect.objectContaining({ kind: "settings", text: expect.stringContaining("for: capacity.") }),
  );
  expect((await restart(file, "new"))()).toMatchObject({ capacity: { kg: 2000 }, costPerKm: 2 });
});

test("two operators do not overwrite each other unawares, and a wrong edit names its field", async () => {
  const { add, show, edit, operator } = await office();
  await add();
  const { revision } = await show();
  const ann = await connectOperator(await operator.run("operator.add", { id: "ann", role: "dispatcher" }));
  onTestFinished(() => ann.close());
  await ann.run("truck.edit", { id: "t1", changes: { driver: "Bo" }, revision });
  await expect(operator.run("truck.edit", { id: "t1", changes: { driver: "Cy" }, revision })).rejects.toThrow(
    "changed by ann",
  );
  expect((await edit({ driver: "Bo" })).changes).toEqual([]);
  await expect(edit({ end: "nowhere" })).rejects.toThrow(/^changes\.end/);
  await expect(edit({ capacity: null as never })).rejects.toThrow(/^changes\.capacity/);
  await expect(edit({ shift: ["08:00", "12:00"], shifts: [[1, 2]] })).rejects.toThrow("give only one");
});

test("a released unit's truck has its driver at once, and is told how the rest can reach it", async () => {
  const { add, edit, shows, show, operator } = await office();
  const greet = (file: object, kg: number) => {
    const bus = new MqttBus({ ...loginSchema.parse(file), role: "truck", log });
    const truck = { id: "t1", capacity: { kg }, costPerKm: 1, skills: [] };
    bus.onConnect(() => bus.send("presence", { online: true, truck, mapVersion: "any" }));
    onTestFinished(() => bus.close());
    bus.connect();
    return bus;
  };
  const file = await add({ driver: "Ann" });
  expect(file).not.toHaveProperty("driver");
  const first = greet(file, 2000);
  await shows({ version: "0.1.0", driver: "Ann" });
  const { truck } = await edit({ driver: "Bo", capacity: { kg: 900 }, hours: "eu" });
  expect(truck).toMatchObject({ driver: "Bo", capacity: { kg: 2000 } });
  expect(truck.pending?.map(({ waitsFor }) => waitsFor)).toEqual(["file-or-upgrade", "upgrade"]);
  await first.close();
  const { settings, warnings } = await operator.run("truck.reissue", { id: "t1" });
  expect([settings.capacity, settings.hours, settings.driver, warnings.length]).toEqual([
    { kg: 900 },
    undefined,
    undefined,
    1,
  ]);
  greet(settings, 900);
  await shows({ capacity: { kg: 900 }, driver: "Bo" });
  expect((await show()).pending).toMatchObject([{ waitsFor: "upgrade" }]);
});

test("settings that are issued again hold the edits and what was set on the unit, and a replacement ends the edits", async () => {
  const { add, startUnit, settled, edit, operator } = await office();
  const file = await add({ scale: { port: "/dev/a" }, map: "town.json" });
  let unit = startUnit({ ...file, scale: { ...file.scale, tareKg: 4100 }, cab: { port: 9000, code: "12345678" } });
  await settled({ settings: { scale: { tareKg: 4100 } } });
  expect(JSON.stringify(await operator.run("truck.show", { id: "t1" }))).not.toMatch(/secret|12345678/);
  const { truck } = await edit({ costPerKm: 3, scale: { port: "/dev/b" } });
  expect(truck.pending?.at(-1)).toMatchObject({ fields: ["scale"], waitsFor: "file" });
  await soon(() => expect(unit.agent.context.truck().costPerKm).toBe(3));
  await unit.stop();
  const { settings } = await operator.run("truck.reissue", { id: "t1" });
  expect(settings).toMatchObject({
    costPerKm: 3,
    scale: { port: "/dev/b", tareKg: 4100 },
    map: "town.json",
    cab: { port: 9000 },
  });
  expect(settings.secret).not.toBe(file.secret);
  unit = startUnit(settings);
  await settled({ costPerKm: 3 });
  await edit({ capacity: { kg: 1 } });
  await settled({ capacity: { kg: 1 } });
  await unit.stop();
  const { agent } = startUnit(await add({ replace: true }));
  await soon(() => expect(agent.context.truck()).toMatchObject({ capacity: { kg: 2000 }, costPerKm: 1 }));
});

test("a retired truck leaves the fleet with its figures kept, its work goes to others, and its id can be used again", async () => {
  const { add, startUnit, settled, show, shows, award, carrierOf, alerts, operator } = await office();
  const unit = startUnit(await add());
  await settled({});
  await award("carried");
  await load(unit.agent);
  await shows({ cargo: [{ order: "carried" }] });
  await expect(operator.run("truck.retire", { id: "t1" })).rejects.toThrow(
    "has cargo on board, or is loading it: carried",
  );
  await operator.run("order.record", { id: "carried", what: "delivered" });
  await award("next", { truck: "t1" });
  await operator.run("truck.incident", { id: "t1", note: "sold" });
  await unit.stop();
  startUnit(await add({ id: "t2" }));
  expect(await operator.run("truck.retire", { id: "t1" })).toEqual({ id: "t1", offered: 1, unreserved: ["next"] });
  await soon(async () => expect(await carrierOf("next")).toEqual(["t2"]));
  const listed = async (retired: boolean) => (await operator.run("truck.list", { retired })).trucks.map(({ id }) => id);
  expect([await listed(false), await listed(true), await alerts()]).toEqual([["t2"], ["t1"], []]);
  expect(await operator.run("fleet.status", {})).toMatchObject({ trucks: { total: 1 }, totals: { km: 30 } });
  expect(await show()).toMatchObject({ retiredAt: expect.any(Number), revoked: true, figures: { km: 30 } });
  await expect(operator.run("truck.renew", { id: "t1" })).rejects.toThrow("is retired");
  const { agent } = startUnit(await add({ capacity: { kg: 5 } }));
  await settled({ capacity: { kg: 5 } });
  await soon(() => expect(agent.context.logbook.state.stops).toEqual([]));
});

test("a truck that falls silent on a drive is not said to be at the place that it last named", async () => {
  const { add, startUnit, settled, shows, show } = await office();
  const { agent, stop } = startUnit(await add());
  await settled({ place: { id: "harbour" } });
  const [time, fix] = [Math.floor(Date.now() / 1000), positionOf({ id: "on the way", x: 20, y: 0 })];
  agent.context.bus.send("position", { time, fix, problems: [] });
  agent.context.bus.send("position", { time: time + 1, problems: ["no fix"] });
  await shows({ sensorProblems: ["no fix"] });
  await stop();
  await shows({ state: "offline" });
  expect((await show()).lastSeen).toEqual({ time, fix });
});

test("a release says how many orders it offered, and a broken truck says who comes for its cargo", async () => {
  const { add, startUnit, settled, shows, award, operator } = await office();
  const unit = startUnit(await add());
  await settled({});
  await award("a");
  await load(unit.agent);
  await award("b", { pickup: { place: "harbour" } });
  await unit.stop();
  await shows({ state: "offline", aboard: { kg: 900 }, uncollected: 1, lastSeen: { place: {} } });
  const release = async () => (await operator.run("truck.release", { id: "t1" })).offered;
  expect([await release(), await release()]).toEqual([1, 0]);
  await operator.run("truck.breakdown", { id: "t1", at: "depot" });
  await shows({ cargo: [{ order: "a", waitsAt: { id: "depot" }, coming: [], unclaimed: 1 }] });
  startUnit(await add({ id: "t2" }));
  await shows({ cargo: [{ coming: [{ truck: "t2", pieces: 1, expectedAt: expect.any(Number) }], unclaimed: 0 }] });
});
