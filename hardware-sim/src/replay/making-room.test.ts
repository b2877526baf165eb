import { cancelOrder } from "@haulbid/dispatcher/core/ledger/cancel-entries";
import { awardOrder, reserveOrder } from "@haulbid/dispatcher/core/ledger/order-entries";
import { recordReport } from "@haulbid/dispatcher/core/ledger/report-entries";
import { releaseWork } from "@haulbid/dispatcher/core/ledger/truck-entries";
import { MAX_DISPLACEMENTS } from "@haulbid/dispatcher/core/market/exchange";
import { tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import type { Order } from "@haulbid/shared/model/order";
import type { Invite } from "@haulbid/shared/protocol/trade";
import { because } from "@haulbid/shared/reasons/reason";
import { expect, test } from "vitest";
import { orderOf, scriptedFleet } from "./testing/scripted-fleet.ts";

const BUSY = because("refusal.other-work");
const NO_CRANE = because("refusal.lacks-skill", { skill: "crane" });
const POLICY = tradingPolicy("normal", 1, { missCostPerHour: 77, reorderCost: 3 });

const trip = (part: string, order: string, pieces = 1) =>
  (["pickup", "delivery"] as const).map((action) => ({ part, order, action, pieces }));
const lotsOf = ({ backlog }: Invite) => backlog?.lots.map(({ order }) => order.id);

/** One truck with room for one order, which is "first". As a host it gives that up for the first lot. */
function fullTruck(first: Partial<Order> = {}, revenue = 0) {
  const fleet = scriptedFleet({ trading: POLICY });
  const truck = fleet.addTruck("t1", ({ order }) => (order.needs ? NO_CRANE : truck.stops().length > 0 ? BUSY : 1));
  fleet.add([orderOf("first", first)], revenue);
  truck.invites.length = 0;
  truck.propose = ({ trade, backlog }) => {
    const lot = backlog?.lots[0];
    return lot ? [{ truck: "t1", stops: trip(`${trade}.1`, lot.order.id, lot.pieces) }] : [];
  };
  return { fleet, truck };
}

test("a held order takes the place of a lesser one, and both histories say so", () => {
  const { fleet, truck } = fullTruck({}, 40);
  truck.gain = -30;
  fleet.add([orderOf("urgent", { priority: 1 })], 5);
  expect(truck.invites[0]).toMatchObject({ foresight: 0, missCostPerHour: 77, reorderCost: 3 });
  expect(Object.fromEntries(truck.invites[0].backlog?.revenues ?? [])).toEqual({ first: 40, urgent: 5 });
  expect([fleet.holders("urgent"), fleet.holders("first")]).toEqual([["t1"], []]);
  expect(fleet.ledger.orders.events("urgent").at(-1)).toMatchObject({
    kind: "awarded",
    winners: [{ truck: "t1", pieces: 1, price: 30 }],
    trade: truck.invites[0].trade,
  });
  expect(fleet.ledger.orders.events("first").slice(2)).toMatchObject([
    { kind: "withdrawn", truck: "t1", reason: "its place was needed for urgent" },
    { kind: "held" },
  ]);
  expect([fleet.view("urgent").reason, fleet.ledger.counter("savedCost")]).toEqual([undefined, 0]);
});

test("a truck may collect what a trade gave it, though it was taken away since", () => {
  const { fleet, truck } = fullTruck();
  fleet.add([orderOf("urgent", { priority: 1 })]);
  const [{ part }] = truck.stops();
  releaseWork(fleet.ledger, "t1", because("withdrawn.silent"));
  const loaded = { kind: "loaded", time: 0, part, order: "urgent", pieces: 1 } as const;
  expect(recordReport(fleet.ledger, "t1", loaded)).toBeUndefined();
});

test.each([
  ["a lower priority, for all its revenue", {}, 0, { priority: -1 }, 900, 50, false],
  ["more revenue, though it costs more", {}, 40, {}, 900, -50, true],
  ["less revenue, though it costs less", {}, 900, {}, 40, 50, false],
  ["an equal claim, and a gain", {}, 0, {}, 0, 1, true],
  ["an equal claim, and too small a gain", {}, 0, {}, 0, 0.5, false],
  ["a subcontractor, where the other has none", {}, 0, { subcontractCost: 999 }, 0, 50, false],
  ["no subcontractor, where the other has one", { subcontractCost: 999 }, 0, {}, 0, -50, true],
  ["a dearer subcontractor", { subcontractCost: 100 }, 0, { subcontractCost: 160 }, 0, -50, true],
  ["a subcontractor not dear enough", { subcontractCost: 100 }, 0, { subcontractCost: 140 }, 0, -50, false],
])("whether an order with %s displaces another", (_, first, firstRevenue, second, revenue, gain, displaces) => {
  const { fleet, truck } = fullTruck(first, firstRevenue);
  const { propose } = truck;
  truck.gain = gain;
  truck.propose = (invite) => (lotsOf(invite)?.includes("second") ? propose(invite) : []);
  fleet.add([orderOf("second", second)], revenue);
  expect(truck.stops()[0].order).toBe(displaces ? "second" : "first");
});

test("an order that a trade finds cheaper to give away is left out, and only a few times", () => {
  const { fleet, truck } = fullTruck({ subcontractCost: 100 });
  truck.gain = 150;
  truck.propose = () => [{ truck: "t1", stops: [] }];
  truck.tell("delay");
  fleet.pass();
  const withdrawals = fleet.ledger.orders.events("first").filter((event) => event.kind === "withdrawn");
  expect(withdrawals.map(({ why }) => why?.code)).toEqual(
    Array(MAX_DISPLACEMENTS).fill("withdrawn.cheaper-to-give-away"),
  );
  expect([fleet.holders("first"), truck.invites.at(-1)?.backlog?.kept]).toEqual([["t1"], ["first"]]);
});

test("without a backlog a proposal may leave nothing out", () => {
  const { fleet, truck } = fullTruck();
  truck.gain = 150;
  truck.propose = () => [{ truck: "t1", stops: [] }];
  truck.tell("delay");
  fleet.pass();
  expect([truck.invites[0].backlog, fleet.kinds("first")]).toEqual([undefined, ["added", "awarded"]]);
});

test.each([
  ["whole", [4], true],
  ["in parts that it allows", [2, 2], true],
  ["in part", [2], false],
  ["with pieces to spare", [4, 2], false],
  ["in parts that are too small", [3, 1], false],
])("a lot taken %s", (_, parts, isTaken) => {
  const { fleet, truck } = fullTruck();
  truck.propose = (invite) => {
    const taken = parts.flatMap((pieces, index) => trip(`${invite.trade}.${index}`, "big", pieces));
    return invite.backlog ? [{ truck: "t1", stops: [...truck.stops(), ...taken] }] : [];
  };
  fleet.add([orderOf("big", { pieces: 4, minPieces: 2 })]);
  expect(fleet.view("big").waitingPieces).toBe(isTaken ? 0 : 4);
});

test.each([
  ["cancelled", []],
  ["reserved", []],
  ["awarded", ["t2"]],
])("a lot that is %s during the vote is not taken", (fate, holders) => {
  const { fleet, truck } = fullTruck();
  truck.beforeVote = () => {
    const { ledger } = fleet;
    truck.propose = () => [];
    if (fate === "cancelled") cancelOrder(ledger, "urgent");
    else if (fate === "reserved") reserveOrder(ledger, "urgent", "t2");
    else awardOrder(ledger, ledger.terms("urgent"), [{ truck: "t2", price: 1, trips: [1] }], []);
  };
  fleet.add([orderOf("urgent", { priority: 1 })]);
  expect([fleet.holders("urgent"), fleet.holders("first")]).toEqual([holders, ["t1"]]);
});

test("an order that no change of routes could help joins no search", () => {
  const { fleet, truck } = fullTruck();
  fleet.add([orderOf("crane", { needs: ["crane"] })]);
  truck.tell("delay");
  fleet.pass();
  expect(truck.invites.map(lotsOf)).toEqual([undefined]);
});

test("a held order has a few rounds, and one more when the fleet has more room", () => {
  const { fleet, truck } = fullTruck();
  const rounds = () => truck.invites.splice(0).filter(({ backlog }) => backlog).length;
  truck.propose = () => [];
  fleet.add([orderOf("second")]);
  expect(rounds()).toBe(POLICY.roundsPerHeld);
  truck.answer = ({ order }) => (order.id === "second" ? BUSY : 1);
  fleet.add([orderOf("third")]);
  expect([truck.invites.length, rounds()]).toEqual([1, 0]);
  cancelOrder(fleet.ledger, "third");
  fleet.pass();
  expect(rounds()).toBe(1);
});

test("an order held before a restart is searched for after it", () => {
  const { fleet, truck } = fullTruck();
  const { propose } = truck;
  truck.propose = () => [];
  fleet.add([orderOf("urgent", { priority: 1 })]);
  truck.propose = propose;
  fleet.restart();
  fleet.pass();
  expect(fleet.holders("urgent")).toEqual(["t1"]);
});

test("a backlog is a few dozen lots, the best claims among them, and goes only to a host that can use it", () => {
  const fleet = scriptedFleet({ trading: POLICY });
  const old = fleet.addTruck("old", ({ order }) => (order.id === "first" ? 1 : BUSY), { released: true });
  const idle = fleet.addTruck("idle", () => NO_CRANE);
  fleet.add([orderOf("first")]);
  fleet.add(Array.from({ length: 90 }, (_, index) => orderOf(`o${index}`, { priority: index === 80 ? 1 : 0 })));
  const invite = idle.invites.find(({ backlog }) => backlog) as Invite;
  expect(invite.members).toEqual(["old", "idle"]);
  expect([lotsOf(invite)?.length, lotsOf(invite)?.includes("o80")]).toEqual([36, true]);
  expect(old.invites.filter(({ host, backlog }) => host === "old" || backlog)).toEqual([]);
});
