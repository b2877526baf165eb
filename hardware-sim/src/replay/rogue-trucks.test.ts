import { tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import { alertsOf } from "@haulbid/dispatcher/features/alerts/alerts";
import type { Message } from "@haulbid/shared/protocol/messages";
import { IN_MEMORY } from "@haulbid/shared/runtime/database";
import type { Log } from "@haulbid/shared/runtime/log";
import { Agent } from "@haulbid/vehicle-agent/agent";
import { UnitClock } from "@haulbid/vehicle-agent/link/unit-clock";
import { SqliteAgentStore } from "@haulbid/vehicle-agent/store/sqlite-agent-store";
import { expect, test } from "vitest";
import type { Scenario } from "../scenario/scenario.ts";
import { Replay } from "./replay.ts";
import { agentOf, placeOf } from "./testing/handles.ts";
import { carriers, onPlane } from "./testing/scenarios.ts";

function lenientReplay(scenario: Scenario) {
  const said: string[] = [];
  const log: Log = { info() {}, warn: (_, text) => said.push(text), error: (_, text) => said.push(text) };
  const replay = new Replay(scenario, { trading: tradingPolicy("quick"), seed: 1 }, log).run({ until: 0 });
  const alerts = () => alertsOf(replay.dispatcher.context, 100).alerts.map(({ kind, truck }) => [kind, truck]);
  return { replay, log, said, alerts };
}

const steadyOrders = Array.from({ length: 30 }, (_, index) => ({ announced: 10 + 10 * index, from: "0", to: "1" }));

/** Joins the fleet, and bids nothing for every order. */
function underbidder(replay: Replay) {
  const bus = replay.network.busFor("rogue");
  const bid = ({ call, lots }: Message<"call">) => {
    const steps = (pieces: number) => [
      { pieces, price: -1, trips: 1, points: ["0", null, "0", null] as ["0", null, "0", null] },
    ];
    bus.send("bid", {
      call,
      routeVersion: 0,
      bids: lots.map(({ order, pieces }) => ({ order: order.id, steps: steps(pieces) })),
    });
  };
  bus.on("call", bid);
  bus.on("ask", bid);
  bus.send("presence", {
    online: true,
    truck: { id: "rogue", capacity: {}, costPerKm: 1, skills: [] },
    mapVersion: "x",
  });
  return bus;
}

test("a truck that bids and never accepts delays few orders, and is flagged", () => {
  const { replay, alerts } = lenientReplay(onPlane([{}], steadyOrders));
  underbidder(replay);
  replay.run({ until: 305 });
  expect(alerts()).toContainEqual(["unreliable", "rogue"]);
  const waits = steadyOrders.map(({ announced }, index) => {
    return (
      (replay.ledger.orders.events(`o${index + 1}`).find(({ kind }) => kind === "awarded")?.time ?? Infinity) -
      announced
    );
  });
  expect(Math.max(...waits)).toBeLessThanOrEqual(2);
  expect(waits.slice(15).filter((wait) => wait > 0).length).toBeLessThanOrEqual(2);
});

test("a truck that gives back all that it wins does not keep an order from the others", () => {
  const { replay } = lenientReplay(onPlane([{}], [{ announced: 10, from: "0", to: "1" }]));
  const bus = underbidder(replay);
  let seq = 0;
  bus.on("offer", ({ offer, pieces }) => bus.send("answer", { offer, accepted: true, price: -1, trips: [pieces] }));
  bus.on("instruction", ({ stream, seq: heard, body }) => {
    bus.send("instruction-receipt", { stream, seq: heard });
    if (body.kind !== "award") return;
    const report = { kind: "returned", time: 10, order: body.order.id, reason: "no", ...body.parts[0] } as const;
    bus.send("report", { stream: "r", seq: ++seq, oldest: seq, body: report });
  });
  expect(carriers(replay.run(), "o1")).toEqual({ t1: 1 });
});

test("a truck cannot take, deliver or strand an order that it was never given", () => {
  const { replay, alerts } = lenientReplay(onPlane([{}], [{ from: "10", to: "20" }]));
  const [{ id: part }] = replay.ledger.parts.ofOrder("o1");
  const fields = { time: 0, part, order: "o1", pieces: 1 };
  const place = placeOf(replay, "0");
  const lies = [
    { kind: "loaded", ...fields },
    { kind: "unloaded", ...fields },
    { kind: "returned", ...fields, reason: "" },
    { kind: "stranded", ...fields, place, readyAt: 0, reason: "" },
    { kind: "short", ...fields, loading: false, refused: true },
  ] as const;
  const bus = underbidder(replay);
  for (const [seq, body] of lies.entries()) bus.send("report", { stream: "r", seq: seq + 1, oldest: 1, body });
  replay.run();
  expect(replay.ledger.orders.events("o1").map(({ kind }) => kind)).toEqual([
    "added",
    "awarded",
    "collected",
    "delivered",
  ]);
  expect(alerts()).toContainEqual(["mismatch", "rogue"]);
});

/** Another unit under t1's id, with a database of its own and a clock that is hours behind. */
function secondUnit(replay: Replay, log: Log) {
  const { stage, network, clock: steady } = replay;
  const clock = new UnitClock(steady);
  clock.hearGps(-20_000);
  const store = new SqliteAgentStore(IN_MEMORY, "t1");
  const parts = { map: stage.map, kgPer: {}, settleMs: 0, clock, bus: network.busFor("t1"), log, store };
  const agent = new Agent({ ...parts, truck: () => stage.trucks[0].truck });
  agent.start();
  network.connectAll();
  return agent;
}

test("a second unit with a truck's id is reported and keeps quiet, and the first works on", () => {
  const { replay, log, said, alerts } = lenientReplay(onPlane([{}], [{ announced: 60, from: "0", to: "10" }]));
  const twin = secondUnit(replay, log);
  replay.run({ until: 2000 });
  expect(carriers(replay, "o1")).toEqual({ t1: 1 });
  expect(twin.context.logbook.state.stops).toEqual([]);
  expect(alerts()).toEqual([["duplicate", "t1"]]);
  expect(said.length).toBeLessThan(10);
  expect(said[0]).toMatch(/another unit/);
});

test("a unit with a new database gets the truck's route, and the time, from the dispatcher", () => {
  const { replay, log, alerts } = lenientReplay(
    onPlane(
      [{}],
      [
        { from: "0", to: "30" },
        { from: "10", to: "20" },
      ],
    ),
  );
  const old = agentOf(replay, "t1");
  const stops = (agent: Agent) => agent.context.logbook.state.stops.map(({ action, order }) => `${action} ${order.id}`);
  Object.assign(old.context.bus, { send() {} });
  Object.assign(old.context.mailbox, { resend() {} });
  const renewed = secondUnit(replay, log);
  replay.run({ until: 10 });
  expect(stops(renewed)).toEqual(["pickup o2", "delivery o2", "delivery o1"]);
  expect(renewed.context.clock.now()).toBeCloseTo(replay.clock.now());
  expect(alerts()).toEqual([["restored", "t1"]]);
});

test("a truck that keeps being cut off is taken for two copies only if its greetings cross", () => {
  const { replay, alerts } = lenientReplay(onPlane([{}], []));
  const truck = { id: "t9", capacity: {}, costPerKm: 1, skills: [] };
  const greet = (greeting: number, copied = true) => {
    replay.network.busFor("t9").send("presence", { online: true, truck, mapVersion: "x", greeting, copied });
    replay.network.settle();
  };
  for (const _restart of [1, 2]) for (let drops = 0; drops < 10; drops++) greet(drops + 1, drops >= 3);
  expect(alerts()).not.toContainEqual(["duplicate", "t9"]);
  greet(4);
  expect(alerts()).toContainEqual(["duplicate", "t9"]);
});
