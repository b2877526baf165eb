import { cancelOrder } from "@haulbid/dispatcher/core/ledger/cancel-entries";
import { closeRoad, openRoad } from "@haulbid/dispatcher/core/ledger/road-entries";
import { orderQuote } from "@haulbid/dispatcher/features/quotes/quote";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { expect, test } from "vitest";
import { orderOf, scriptedFleet } from "./testing/scripted-fleet.ts";

const BUSY = because("refusal.other-work");
const REFUSALS: Record<string, Reason> = {
  skill: because("refusal.lacks-skill", { skill: "crane" }),
  road: because("refusal.no-road-to-pickup", { place: "here" }),
  window: because("refusal.pickup-window"),
  shift: because("refusal.shift"),
  work: BUSY,
};
const EACH = 30;
const many = (kind: string, count = EACH) => Array.from({ length: count }, (_, index) => orderOf(`${kind} ${index}`));
const kindOf = (id: string) => id.split(" ")[0];

/** One truck that carries "own" and "spare", and has refused 30 orders for each reason. */
function withBacklog(released = false) {
  const fleet = scriptedFleet();
  const truck = fleet.addTruck("t1", ({ order }) => REFUSALS[kindOf(order.id)] ?? 1, { released });
  fleet.add([orderOf("own"), orderOf("spare")]);
  fleet.add(Object.keys(REFUSALS).flatMap((kind) => many(kind)));
  /** How many of each kind the truck has been asked about since the last look. */
  const asked = () => {
    fleet.pass(5);
    const counts: Record<string, number> = {};
    for (const id of new Set(truck.asked.splice(0).flat())) counts[kindOf(id)] = (counts[kindOf(id)] ?? 0) + 1;
    return counts;
  };
  asked();
  return { fleet, truck, asked };
}

const total = (counts: Record<string, number>) => Object.values(counts).reduce((sum, count) => sum + count, 0);

test("an award has the truck asked about nothing that is held", () => {
  const { fleet, asked } = withBacklog();
  fleet.add([orderOf("new")]);
  expect([fleet.holders("new"), asked()]).toEqual([["t1"], {}]);
});

test.each([false, true])("a reconnect costs one small page, and no event (released unit: %s)", (released) => {
  const { fleet, truck, asked } = withBacklog(released);
  const seq = fleet.ledger.orders.latestEventSeq();
  truck.switchOff();
  fleet.pass(5);
  truck.greet();
  const counts = asked();
  expect([total(counts), counts.skill, counts.road, counts.shift]).toEqual([5, undefined, undefined, undefined]);
  expect(fleet.ledger.orders.latestEventSeq()).toBe(seq);
});

test("a truck with other settings is asked about everything", () => {
  const { truck, asked } = withBacklog();
  truck.terms = { ...truck.terms, skills: ["crane"] };
  truck.greet();
  expect(total(asked())).toBe(5 * EACH);
});

test("an opened road has it asked about roads, windows and shifts, and a closed one does not", () => {
  const { fleet, truck, asked } = withBacklog();
  closeRoad(fleet.ledger, { id: "r", road: "r" });
  truck.tell("delay");
  expect(total(asked())).toBe(5);
  openRoad(fleet.ledger, "r");
  truck.tell("delay");
  const counts = asked();
  expect(counts).toMatchObject({ road: EACH, window: EACH, shift: EACH });
  expect(counts.skill).toBeUndefined();
});

test("freed room has it asked about the best claims first, and among equals by turns", () => {
  const { fleet, truck } = withBacklog();
  fleet.add([orderOf("work urgent", { priority: 1 })]);
  fleet.add([orderOf("work dear")], 900);
  const pages = [1, 2].map(() => {
    truck.asked.length = 0;
    truck.tell("freed");
    fleet.pass();
    return truck.asked.flat();
  });
  for (const page of pages) expect(page.slice(0, 2)).toEqual(["work urgent", "work dear"]);
  expect(new Set(pages.flat()).size).toBe(2 + 3 + 3);
});

test("the asking goes on for as long as it brings bids", () => {
  const { fleet, truck } = withBacklog();
  truck.answer = ({ order }) => (["work", "window"].includes(kindOf(order.id)) ? 1 : REFUSALS[kindOf(order.id)]);
  cancelOrder(fleet.ledger, "spare");
  fleet.pass();
  expect(fleet.ledger.orders.held(0).count).toBe(3 * EACH);
});

test("a truck that falls idle finds the one order that it can take, wherever that stands", () => {
  const { fleet, truck } = withBacklog();
  truck.answer = ({ order }) => (order.id === `work ${EACH - 1}` ? 1 : REFUSALS[kindOf(order.id)]);
  truck.tell("progress", { stops: [] });
  fleet.pass();
  expect(fleet.holders(`work ${EACH - 1}`)).toEqual(["t1"]);
});

test("a window that has closed is not asked about again", () => {
  const fleet = scriptedFleet();
  const truck = fleet.addTruck("t1", () => REFUSALS.window);
  fleet.add([orderOf("a", {}, { closes: 10 })]);
  fleet.pass(11);
  truck.tell("freed");
  fleet.pass();
  expect(truck.asked).toEqual([]);
});

test("a truck that could not bid at all is asked about one page until it can, and then about all", () => {
  const fleet = scriptedFleet();
  const truck = fleet.addTruck("t1", () => because("truck.no-position"));
  fleet.add(many("work"));
  truck.tell("delay");
  fleet.pass();
  expect(truck.asked).toHaveLength(1);
  truck.answer = () => BUSY;
  truck.tell("freed");
  fleet.pass();
  expect(new Set(truck.asked.slice(1).flat()).size).toBe(EACH);
});

test("after a restart a new order is awarded while a page of held ones is still unanswered", () => {
  const { fleet, truck } = withBacklog();
  const { answer } = truck;
  truck.answer = (lot) => (lot.order.id === "new" ? 1 : undefined);
  fleet.restart();
  fleet.pass();
  fleet.add([orderOf("new")]);
  expect(fleet.holders("new")).toEqual(["t1"]);
  expect(truck.asked.map((page) => page.length)).toEqual([5]);
  expect(fleet.view("work 0").reason).toContain("other work");
  const seq = fleet.ledger.orders.latestEventSeq();
  truck.answer = answer;
  fleet.pass(60);
  expect(new Set(truck.asked.flat()).size).toBe(5 * EACH);
  expect(fleet.ledger.orders.latestEventSeq()).toBe(seq);
});

test("a truck that never answers is not asked for ever", () => {
  const { fleet, truck } = withBacklog();
  truck.answer = () => undefined;
  truck.tell("freed");
  fleet.pass(3600);
  expect(truck.asked).toHaveLength(3);
});

test("an order is held once, and its reason and bids follow the later answers", () => {
  const fleet = scriptedFleet();
  fleet.add([orderOf("a")]);
  expect(fleet.view("a").reason).toBe("no truck is online");
  const seq = fleet.ledger.orders.latestEventSeq();
  fleet.pass(60);
  fleet.addTruck("t1", () => BUSY);
  fleet.pass(5);
  expect(fleet.view("a").reason).toBe("t1: its other work leaves no room or no time");
  expect(fleet.ledger.orders.events("a")[1]).toMatchObject({ kind: "held", time: 0, bids: [{ truck: "t1" }] });
  expect(fleet.ledger.orders.latestEventSeq()).toBe(seq);
});

test("a higher priority is called first and offered first", () => {
  const fleet = scriptedFleet();
  const truck = fleet.addTruck("t1", () => (truck.stops().length === 0 ? 1 : BUSY));
  fleet.add([...many("plain", 150), orderOf("urgent", { priority: 1 })]);
  expect(truck.stops()[0].order).toBe("urgent");
});

test("of equal prices the truck that is free first wins, and of idle ones the first by id", () => {
  const fleet = scriptedFleet();
  const trucks = ["t1", "t2", "t3", "t4"].map((id) => fleet.addTruck(id, () => 7));
  for (const [index, freeAt] of [7200, 3600, 2, 1].entries()) trucks[index].freeAt = freeAt;
  const winners = ["a", "b", "c"].map((id) => {
    fleet.add([orderOf(id)]);
    const [winner] = fleet.holders(id);
    trucks[Number(winner[1]) - 1].freeAt = 9000;
    return winner;
  });
  expect(winners).toEqual(["t3", "t4", "t2"]);
});

test("an order that is cheaper to give away is held, and says so with both figures", async () => {
  const fleet = scriptedFleet();
  const truck = fleet.addTruck("t1", () => 400);
  fleet.add([orderOf("dear", { subcontractCost: 150 }), orderOf("even", { subcontractCost: 400 })]);
  const values = { price: 400, cost: 150 };
  expect([fleet.holders("dear"), fleet.holders("even")]).toEqual([[], ["t1"]]);
  expect(fleet.view("dear").why).toEqual({ code: "held.best-given-away", values });
  expect(fleet.alerts()).toMatchObject([{ kind: "held", why: { code: "alert.best-given-away", values } }]);

  const [pickup, delivery] = [
    { lat: 50, lon: 8 },
    { lat: 51, lon: 8 },
  ];
  const request = { order: { load: { pallets: 1 }, pickup, delivery, subcontractCost: 150 } };
  const quote = orderQuote.run(fleet.context, orderQuote.args.parse(request));
  // One round for the bids, and one for the winner's times.
  for (const _round of [1, 2]) await Promise.resolve(fleet.pass()).then(() => new Promise(setImmediate));
  expect(await quote).toMatchObject({ price: 400, why: { code: "held.best-given-away", values } });

  truck.answer = () => 100;
  truck.tell("trade");
  fleet.pass();
  expect(fleet.holders("dear")).toEqual(["t1"]);
});
