import { cancelOrder } from "@haulbid/dispatcher/core/ledger/cancel-entries";
import { tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import type { Stop } from "@haulbid/shared/model/order";
import type { Kind, Message } from "@haulbid/shared/protocol/messages";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Proposal } from "@haulbid/shared/protocol/trade";
import { expect, test } from "vitest";
import type { Scenario } from "../scenario/scenario.ts";
import { Replay } from "./replay.ts";
import { audit } from "./testing/audit.ts";
import { agentOf, at, cutOff } from "./testing/handles.ts";
import { carriers, decisionsOn, onPlane } from "./testing/scenarios.ts";

/** When t2 comes online. */
const JOINS = 100;
/** A pickup that opens this late keeps its truck from setting off, so that it can still be traded. */
const LATER = [50_000, null];
const FAR_ORDER = { pallets: 6, from: { place: "30", window: LATER }, to: "40" };

function tradingReplay(scenario: Scenario, leastGain = 0.1) {
  return new Replay(scenario, { trading: tradingPolicy("normal", leastGain), seed: 1 });
}

/** Collects the messages of one kind that go to a truck, or that come from it. */
function heard<K extends Kind>(replay: Replay, kind: K, truck: string) {
  const messages: Message<K>[] = [];
  replay.network.busFor(truck).on(kind, (message) => messages.push(message), truck);
  return messages;
}

const routeOf = (replay: Replay, truck: string): Stop[] =>
  agentOf(replay, truck).context.logbook.state.stops.map((stop) => ({ ...stop, order: stop.order.id }));
const holders = (replay: Replay, order = "o1") => replay.ledger.parts.ofOrder(order).map((part) => part.truck);
const tradesOf = (replay: Replay, order = "o1") =>
  decisionsOn(replay, order).filter((event) => event.kind === "traded");
const trip = (part: string, pieces: number): Stop[] =>
  (["pickup", "delivery"] as const).map((action) => ({ part, order: "o1", action, pieces }));

/** t1 wins the orders, for t2 is offline until `JOINS`. It then stands 30 km nearer to the first pickup. */
function lateFleet(orders: Record<string, unknown>[] = [FAR_ORDER], leastGain?: number) {
  const scenario = onPlane([{}, { start: "30" }], orders);
  const replay = tradingReplay(scenario, leastGain);
  const [presences, routes] = [heard(replay, "presence", "t2"), heard(replay, "route", "t2")];
  const bus = replay.network.busFor("t2");
  replay.network.settle();
  cutOff(replay, "t2");
  replay.run({ until: JOINS - 1 });
  replay.network.outOfReach.clear();
  expect(holders(replay)).toEqual(["t1"]);
  const [[presence], [route]] = [presences, routes];
  at(replay, JOINS, () => {
    bus.send("presence", presence);
    bus.send("route", route);
  });
  return { replay, scenario, presence, route };
}

/** Speaks for the host of t2's first trade, before the host itself can. */
function propose(replay: Replay, routesOf: (trade: string) => Proposal["routes"]) {
  const cancel = replay.network.busFor("t2").on("invite", ({ trade, host }) => {
    cancel();
    replay.network.busFor(host).send("proposal", { trade, routes: routesOf(trade) });
  });
}

/** The proposal that t2 take o1 from t1 as it is. */
function handOver(replay: Replay): Proposal["routes"] {
  const stops = routeOf(replay, "t1");
  return [
    { truck: "t1", stops: stops.filter((stop) => stop.order !== "o1") },
    { truck: "t2", stops: stops.filter((stop) => stop.order === "o1") },
  ];
}

test("a truck that joins late gets work by a trade, and the order's events tell it", () => {
  const { replay, scenario } = lateFleet();
  replay.run();
  expect(carriers(replay, "o1")).toEqual({ t2: 6 });
  expect(audit(scenario, replay.outcome())).toBe(10);
  const [from, to] = ["t1", "t2"].map((truck) => [{ truck, pieces: 6 }]);
  expect(decisionsOn(replay, "o1")).toMatchObject([
    { kind: "awarded" },
    { kind: "traded", time: JOINS, from, to, savedCost: 30, savedKm: 30 },
  ]);
  expect([replay.ledger.counter("trades"), replay.ledger.counter("savedCost")]).toEqual([1, 30]);
});

test("the stop being driven to stays, and the work after it is traded", () => {
  const { replay } = lateFleet([
    { from: "30", to: "25" },
    { from: { place: "35", window: LATER }, to: "70" },
  ]);
  expect(agentOf(replay, "t1").context.logbook.state.task).toMatchObject({ kind: "drive", to: { id: "30" } });
  replay.run();
  expect([carriers(replay, "o1"), carriers(replay, "o2")]).toEqual([{ t1: 1 }, { t2: 1 }]);
});

test("a truck votes against giving away the stop that it drives to", () => {
  const { replay } = lateFleet([{ from: "30", to: "40" }]);
  const votes = heard(replay, "vote", "t1");
  propose(replay, () => handOver(replay));
  replay.run();
  expect(votes).toMatchObject([{ yes: false, reason: "the stop being driven to would change" }]);
  expect(carriers(replay, "o1")).toEqual({ t1: 1 });
});

test.each([
  [29, "t2"],
  [31, "t1"],
])("with a least gain of %d, an order that would save 30 ends with %s", (leastGain, truck) => {
  expect(holders(lateFleet([FAR_ORDER], leastGain).replay.run())).toEqual([truck]);
});

test("the members' votes decide the gain, whatever the host proposes", () => {
  const { replay } = lateFleet([FAR_ORDER], 31);
  const votes = heard(replay, "vote", "t2");
  propose(replay, () => handOver(replay));
  expect(holders(replay.run())).toEqual(["t1"]);
  expect(votes).toMatchObject([{ yes: true }]);
});

/** t1 and t2 have voted to hand o1 over. A third member, played by the test, votes yes a second later. */
function slowTrade(moreOrders: Record<string, unknown>[] = []) {
  const reserved = { from: { place: "5", window: LATER }, to: "6", truck: "t1" };
  const { replay, presence, route } = lateFleet([FAR_ORDER, reserved, ...moreOrders]);
  const bus = replay.network.busFor("slow");
  bus.send("presence", presence);
  bus.send("route", { ...route, cause: "progress" });
  for (const kind of ["call", "ask"] as const)
    bus.on(kind, ({ call }) => bus.send("bid", { call, routeVersion: 0, bids: [] }));
  const ballots = heard(replay, "ballot", "slow");
  const dropped = ["t1", "t2"].map((truck) => heard(replay, "dropped", truck));
  propose(replay, () => [...handOver(replay), { truck: "slow", stops: [] }]);
  replay.run({ until: JOINS });
  const [{ trade }] = ballots;
  at(replay, JOINS + 1, () =>
    bus.send("vote", { trade, yes: true, instruction: 0, savedCost: 0, savedKm: 0, gain: 0 }),
  );
  return { replay, trade, dropped };
}

function expectDroppedWhole({ replay, trade, dropped }: ReturnType<typeof slowTrade>) {
  replay.run({ until: JOINS + 1 });
  for (const messages of dropped) expect(messages).toContainEqual({ trade });
  expect(replay.ledger.counter("trades")).toBe(0);
  expect(holders(replay)).toEqual(["t1"]);
  expect(routeOf(replay, "t1").filter((stop) => stop.order === "o1")).toHaveLength(2);
  expect(routeOf(replay, "t2")).toEqual([]);
  // The group tries again, from the new state.
  expect(carriers(replay.run(), "o1")).toEqual({ t2: 6 });
}

test("a trade is committed at the last vote, and not before", () => {
  const { replay, trade } = slowTrade();
  expect(holders(replay)).toEqual(["t1"]);
  expect(tradesOf(replay.run({ until: JOINS + 1 }))).toMatchObject([{ trade, time: JOINS + 1 }]);
});

test("a trade overtaken by an award is dropped whole, and the award does not wait for it", () => {
  const announced = JOINS + 0.5;
  const pending = slowTrade([{ announced, from: { place: "6", window: LATER }, to: "7", truck: "t1" }]);
  expectDroppedWhole(pending);
  expect(decisionsOn(pending.replay, "o3")).toMatchObject([{ kind: "awarded", time: announced }]);
});

test("a trade overtaken by a cancellation is dropped whole", () => {
  const pending = slowTrade();
  cancelOrder(pending.replay.ledger, "o2");
  expectDroppedWhole(pending);
});

type Routes = (fresh: (count: number) => string, own: string) => Record<string, Stop[]>;

/** Proposes new routes for o1, which t1 holds as one part of 6 pieces. */
function proposeForOrder(routes: Routes, terms: object = {}) {
  const { replay } = lateFleet([{ ...FAR_ORDER, ...terms }]);
  const ballots = ["t1", "t2"].map((truck) => heard(replay, "ballot", truck));
  const [{ part }] = routeOf(replay, "t1");
  propose(replay, (trade) =>
    Object.entries(routes((count) => `${trade}.${count}`, part)).map(([truck, stops]) => ({ truck, stops })),
  );
  return { replay: replay.run(), ballots: ballots.flat() };
}

test("a proposal that divides an order within its limits is carried out", () => {
  const { replay } = proposeForOrder((id) => ({ t1: [], t2: [...trip(id(1), 4), ...trip(id(2), 2)] }), {
    minPieces: 2,
  });
  expect(tradesOf(replay)[0].to.map((share) => share.pieces)).toEqual([4, 2]);
  expect(carriers(replay, "o1")).toEqual({ t2: 6 });
});

test.each<[string, Routes, object?]>([
  ["drops a part", () => ({ t1: [] })],
  ["loses a piece", (id) => ({ t1: [], t2: trip(id(1), 5) })],
  ["adds a piece", (id) => ({ t1: [], t2: trip(id(1), 7) })],
  ["gives a part to a second truck", (_, own) => ({ t1: trip(own, 6), t2: trip(own, 6) })],
  ["gives two parts one id", (id) => ({ t1: trip(id(1), 3), t2: trip(id(1), 3) })],
  ["keeps a part's id for fewer pieces", (id, own) => ({ t1: trip(id(1), 3), t2: trip(own, 3) })],
  ["makes up an id", () => ({ t1: [], t2: trip("other", 6) })],
  ["never delivers a part", (id) => ({ t1: [], t2: trip(id(1), 6).slice(0, 1) })],
  ["delivers before it collects", (id) => ({ t1: [], t2: trip(id(1), 6).reverse() })],
  ["delivers less than it collects", (id) => ({ t1: [], t2: [trip(id(1), 6)[0], trip(id(1), 5)[1]] })],
  ["makes too small a part", (id) => ({ t1: [], t2: [...trip(id(1), 5), ...trip(id(2), 1)] }), { minPieces: 2 }],
  ["uses too many trucks", (id) => ({ t1: trip(id(1), 3), t2: trip(id(2), 3) }), { maxTrucks: 1 }],
  ["names a truck outside the group", (_, own) => ({ t1: [], t9: trip(own, 6) })],
])("a proposal that %s comes to no vote", (_, routes, terms) => {
  const { replay, ballots } = proposeForOrder(routes, terms);
  expect(ballots).toEqual([]);
  expect(carriers(replay, "o1")).toEqual({ t1: 6 });
});

test("one vote against drops a trade", () => {
  const { replay } = lateFleet();
  const votes = ["t1", "t2"].map((truck) => heard(replay, "vote", truck));
  const dropped = heard(replay, "dropped", "t1");
  replay.network.busFor("listener").on("proposal", () => agentOf(replay, "t2").journey.setPositionStale(true));
  replay.run({ until: JOINS });
  expect(votes).toMatchObject([[{ yes: true }], [{ yes: false }]]);
  expect(dropped).toHaveLength(1);
  expect(carriers(replay.run(), "o1")).toEqual({ t1: 6 });
});

/** How long after its planned time a truck sets off that voted yes just before it. */
function departureDelay(verdictAfterSeconds?: number) {
  const replay = tradingReplay(onPlane([{}], [FAR_ORDER])).run({ until: 0 });
  const { task } = agentOf(replay, "t1").context.logbook.state;
  const planned = (task.kind === "wait" && task.until) || expect.unreachable();
  const bus = replay.network.busFor(DISPATCHER);
  const deal = { trade: "x", stops: routeOf(replay, "t1"), gives: [], takes: [], orders: [] };
  at(replay, planned - 0.5, () => bus.send("ballot", deal, "t1"));
  at(replay, planned, () => bus.send("dropped", { trade: "another" }, "t1"));
  if (verdictAfterSeconds) at(replay, planned + verdictAfterSeconds, () => bus.send("dropped", { trade: "x" }, "t1"));
  return replay.run().outcome().trucks[0].visits[0].depart - planned;
}

test("a truck that voted yes starts nothing until the verdict", () => {
  expect(departureDelay(1)).toBe(1);
});

test("with no verdict, it waits for longer than the vote may take and then goes on", () => {
  expect(departureDelay()).toSatisfy((seconds: number) => seconds > 2 && seconds < 60);
});

test("freed space brings on a trade", () => {
  const capacity = { kg: 1000 };
  const order = { ...FAR_ORDER, load: { kg: 900 }, pieces: 1 };
  const replay = tradingReplay(onPlane([{ capacity }, { capacity, start: "30" }], [order]));
  const { journey } = agentOf(replay, "t2");
  journey.noteUnbooked(500);
  at(replay, 600, () => journey.noteUnbooked(0));
  expect(tradesOf(replay.run())).toMatchObject([{ time: 600, to: [{ truck: "t2" }] }]);
});

test("a delay brings on a trade", () => {
  const orders = [
    { from: "10", to: "20", truck: "t1" },
    { from: "20", to: { place: "30", due: 3600 } },
  ];
  const replay = tradingReplay(onPlane([{}, { start: "40" }], orders, { lateCostPerHour: 100 }));
  const place = { id: "10", x: 10, y: 0 };
  at(replay, 60, () => agentOf(replay, "t1").journey.approach({ place, seconds: 7200 }));
  expect(tradesOf(replay.run(), "o2")).toMatchObject([{ time: 60, from: [{ truck: "t1" }], to: [{ truck: "t2" }] }]);
});

test("trading rests when it finds nothing", () => {
  const replay = tradingReplay(onPlane([{ start: "30" }, {}], [FAR_ORDER]));
  const invites = heard(replay, "invite", "t1");
  replay.run({ until: 60 });
  expect(invites.splice(0).length).toBeGreaterThan(0);
  replay.run({ until: 40_000 });
  expect(invites).toEqual([]);
  expect(replay.ledger.counter("trades")).toBe(0);
});

const DAY = 86_400;

test.each([{ due: DAY }, { window: [0, DAY] }])(
  "with a delivery by %o, a truck waits and is still in time",
  (terms) => {
    const scenario = onPlane([{}], [{ from: "10", to: { place: "20", ...terms } }], { lateCostPerHour: 100 });
    const outcome = tradingReplay(scenario).run().outcome();
    expect(outcome.trucks[0].visits[0].depart).toBeGreaterThan(DAY / 2);
    expect(audit(scenario, outcome)).toBe(20);
  },
);

test("a truck leaves at once when an order has no deadline", () => {
  const orders = [
    { from: "10", to: "20" },
    { from: "10", to: { place: "20", due: DAY } },
  ];
  for (const some of [orders.slice(0, 1), orders]) {
    expect(
      tradingReplay(onPlane([{}], some))
        .run()
        .outcome().trucks[0].visits[0].depart,
    ).toBe(0);
  }
});
