import { cancelOrder } from "@haulbid/dispatcher/core/ledger/cancel-entries";
import { tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import { Random } from "@haulbid/shared/runtime/random";
import { expect, test } from "vitest";
import type { Scenario } from "../scenario/scenario.ts";
import type { Replay } from "./replay.ts";
import { carriers, decisionsOn, onPlane, replayOf } from "./testing/scenarios.ts";
import { orderOf, scriptedFleet } from "./testing/scripted-fleet.ts";

const DELAY_MS = 150;
const IMPORTED_AT = 10;
const many = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));

function inTown(trucks: number, orders: number, { depot = false, pallets = 3, pieces = 1 } = {}): Scenario {
  const random = new Random(1);
  const anywhere = () => `${random.below(1000) / 100},${random.below(1000) / 100}`;
  const job = (place: string) => ({ place, service: 120 });
  const origin = () => (depot ? "5,5" : anywhere());
  return onPlane(
    many(trucks, () => ({ start: origin(), end: depot ? "5,5" : undefined })),
    many(orders, () => ({ announced: IMPORTED_AT, pallets, pieces, from: job(origin()), to: job(anywhere()) })),
  );
}

function overSlowLinks(scenario: Scenario, trading = false): Replay {
  const replay = replayOf(scenario, trading);
  replay.network.delay = { clock: replay.clock, ms: DELAY_MS };
  return replay;
}

function awardsIn(replay: Replay) {
  const decisions = replay.stage.scenario.orders.flatMap(({ id }) => decisionsOn(replay, id));
  return decisions.filter((event) => event.kind === "awarded");
}

test.each([
  ["between random points", {}],
  ["that can be divided", { pallets: 4, pieces: 4 }],
  ["from one depot", { depot: true, pallets: 1 }],
  ["of a full load from one depot", { depot: true, pallets: 10 }],
])("200 orders %s reach 6 trucks in at most 80 round trips", (_kind, terms) => {
  const awards = awardsIn(
    overSlowLinks(inTown(6, 200, terms)).run({ until: IMPORTED_AT + (80 * 2 * DELAY_MS) / 1000 }),
  );
  expect(awards).toHaveLength(200);
});

test("the prices of a wave add up to what the routes really cost", () => {
  const replay = replayOf(inTown(3, 60), true);
  let mostAtOnce = 0;
  replay.network.busFor("watcher").on("answer", ({ further = [] }) => {
    mostAtOnce = Math.max(mostAtOnce, further.filter(Boolean).length);
  });
  const { ledger } = replay.run();
  const prices = awardsIn(replay).reduce((sum, { winners }) => sum + winners[0].price, 0);
  expect(mostAtOnce).toBeGreaterThan(1);
  expect(prices - ledger.counter("savedCost")).toBeCloseTo(ledger.trucks.totals().cost, 4);
});

test("over slow links trading settles within minutes, and every order is delivered once", () => {
  const replay = overSlowLinks(inTown(6, 60), true);
  const proposals: number[] = [];
  replay.network.busFor("watcher").on("proposal", () => proposals.push(replay.clock.now()));
  replay.run({ until: 120 });
  expect(replay.ledger.counter("trades")).toBeGreaterThan(0);
  expect(proposals.at(-1)).toBeLessThan(90);
  replay.run();
  for (const { id } of replay.stage.scenario.orders) expect(Object.values(carriers(replay, id))).toEqual([1]);
});

test("a wave gives no truck more than it can do, and passing an order over is no decline", () => {
  const soon = { place: "0", window: [0, 60], service: 30 };
  const orders = many(40, (index) => ({
    announced: IMPORTED_AT,
    pallets: 5,
    pieces: 1,
    from: soon,
    to: `${20 + index}`,
  }));
  const replay = overSlowLinks(
    onPlane(
      many(20, () => ({})),
      orders,
    ),
  ).run();
  expect(replay.ledger.orders.count("delivered")).toBe(40);
  const kinds = replay.stage.scenario.orders.flatMap(({ id }) => decisionsOn(replay, id).map(({ kind }) => kind));
  expect(new Set(kinds)).toEqual(new Set(["awarded"]));
});

test("in a burst a higher priority still goes first", () => {
  const soon = { place: "1", window: [0, 600] };
  const orders = many(40, (index) => ({ announced: IMPORTED_AT, from: soon, to: "50", priority: Number(index >= 30) }));
  const replay = overSlowLinks(onPlane([{}], orders)).run();
  expect(replay.outcome().unserved.map(({ order }) => order)).toEqual(many(30, (index) => `o${index + 1}`));
});

test("an order that is cancelled while its wave is out is not awarded, and the others are", () => {
  const replay = overSlowLinks(inTown(1, 40));
  let cancelled: string | undefined;
  replay.network.busFor("t1").on("offer", ({ further }) => {
    if (cancelled || !further) return;
    cancelled = further[0].order.id;
    cancelOrder(replay.ledger, cancelled);
  });
  replay.run();
  expect(decisionsOn(replay, cancelled ?? expect.unreachable()).map(({ kind }) => kind)).toEqual(["cancelled"]);
  expect(replay.ledger.orders.count("delivered")).toBe(39);
});

test("a unit that answers only the first lot of an offer wins a burst one order at a time, and is not benched", () => {
  const fleet = scriptedFleet({ trading: tradingPolicy("quick") });
  fleet.addTruck("old", () => 5, { released: true });
  const orders = many(40, (index) => orderOf(`o${index}`));
  fleet.add(orders);
  for (const { id } of orders) expect([fleet.holders(id), fleet.kinds(id)]).toEqual([["old"], ["added", "awarded"]]);
});
