import { cancelOrder } from "@haulbid/dispatcher/core/ledger/cancel-entries";
import { addOrders } from "@haulbid/dispatcher/core/ledger/order-entries";
import type { Place } from "@haulbid/shared/model/place";
import { expect, test } from "vitest";
import { checkScenario, SCENARIO_FORMAT } from "../scenario/scenario.ts";
import { carriers, decisionsOn, onPlane, replayOf } from "./testing/scenarios.ts";

const passingTrucks = (terms: object) =>
  onPlane(
    [{}, {}, { start: "20,4" }],
    [
      { pallets: 7, from: "0", to: "70", truck: "t1" },
      { pallets: 6, from: "0", to: "70", truck: "t2" },
      { id: "new", announced: 0, pallets: 6, from: "20", to: "60", ...terms },
    ],
  );

test("an order is split when that is cheapest, after the odd amount is clarified", () => {
  const replay = replayOf(passingTrucks({})).run();
  expect(replay.ledger.trucks.totals().km).toBe(140);
  expect(Object.keys(carriers(replay, "new"))).toEqual(["t1", "t2"]);
  const [award] = decisionsOn(replay, "new");
  if (award.kind !== "awarded") expect.unreachable();
  for (const { truck, pieces } of award.winners) {
    expect(award.bids.find((bid) => bid.truck === truck)?.steps.map((step) => step.pieces)).toContain(pieces);
  }
});

test.each([{ maxTrucks: 1 }, { minPieces: 4 }])("an order with %o is not split", (terms) => {
  expect(carriers(replayOf(passingTrucks(terms)).run(), "new")).toEqual({ t3: 6 });
});

test("an order of many truckloads is carried in as many trips", () => {
  const replay = replayOf(onPlane([{}, {}], [{ pallets: 95, from: "0", to: "10" }])).run();
  expect(replay.ledger.parts.ofOrder("o1")).toHaveLength(10);
  expect(replay.ledger.trucks.totals().km).toBe(180);
});

test("of orders that arrive together, the one with most to lose chooses first", () => {
  const soon = (place: string) => ({ place, window: [0, 1500] });
  const orders = [
    { pallets: 10, pieces: 1, from: soon("7"), to: "7,40" },
    { pallets: 10, pieces: 1, from: soon("22"), to: "22,40" },
  ];
  const replay = replayOf(onPlane([{}, { start: "12" }], orders)).run();
  expect([carriers(replay, "o1"), carriers(replay, "o2")]).toEqual([{ t1: 1 }, { t2: 1 }]);
});

test("a burst of orders larger than one call is all awarded", () => {
  const orders = Array.from({ length: 250 }, (_, index) => ({ from: `${index % 7}`, to: `${index % 5},3` }));
  expect(
    replayOf(onPlane([{}, {}, {}], orders))
      .run()
      .ledger.orders.count("delivered"),
  ).toBe(250);
});

test("an order that no one can take stays open with each truck's reason, and holds up no other", () => {
  const scenario = onPlane(
    [{}, { skills: ["cold"], capacity: { pallets: 2 } }],
    [
      { pallets: 3, pieces: 1, from: "1", to: "2", needs: ["cold"] },
      { from: "1", to: "2" },
    ],
  );
  const { unserved } = replayOf(scenario).run().outcome();
  expect(unserved).toEqual([
    {
      order: "o1",
      reason:
        't1: lacks the skill "cold" | t2: the smallest part is 3 pallets; the truck holds 2 | its 3 pallets are one piece, which cannot be shared out: edit it to 3 pieces',
    },
  ]);
});

const fullTruck = () =>
  onPlane(
    [{}],
    [
      { pallets: 10, from: { place: "5", window: [600, 600] }, to: "50" },
      { pallets: 10, announced: 10, from: { place: "5", window: [600, 700] }, to: "50" },
    ],
  );

test("a cancelled order leaves its truck's route, and a held order is called again for the freed space", () => {
  const replay = replayOf(fullTruck()).run({ until: 20 });
  expect(replay.ledger.orders.get("o2")).toMatchObject({
    state: "open",
    reason: "t1: its other cargo leaves no room in time",
  });
  cancelOrder(replay.ledger, "o1");
  replay.run();
  expect([replay.ledger.orders.get("o1")?.state, replay.ledger.orders.get("o2")?.state]).toEqual([
    "cancelled",
    "delivered",
  ]);
  expect(carriers(replay, "o1")).toEqual({});
});

test("a truck that has passed the pickup declines the offer, and the next best wins", () => {
  const replay = replayOf(onPlane([{}, { start: "9" }], [{ from: "2", to: "2,30" }]));
  const { journey } = replay.trucks.get("t1")?.agent ?? expect.unreachable();
  const stop = replay.network.busFor("watcher").on(
    "bid",
    () => {
      stop();
      journey.standAt({ id: "far", x: 40, y: 0 } satisfies Place);
    },
    "t1",
  );
  replay.run();
  expect(carriers(replay, "o1")).toEqual({ t2: 1 });
  expect(decisionsOn(replay, "o1")[0]).toMatchObject({ kind: "declined", truck: "t1" });
});

test("an award that no longer fits when it arrives is given back and auctioned again", () => {
  const replay = replayOf(onPlane([{}, { start: "9" }], [{ from: { place: "2", window: [0, 900] }, to: "2,30" }]));
  const { journey } = replay.trucks.get("t1")?.agent ?? expect.unreachable();
  replay.network.busFor("watcher").on("answer", () => journey.standAt({ id: "far", x: 40, y: 0 }), "t1");
  replay.run();
  expect(decisionsOn(replay, "o1").map((event) => event.kind)).toEqual(["awarded", "returned", "awarded"]);
  expect(carriers(replay, "o1")).toEqual({ t2: 1 });
});

test("a truck that never answers costs one deadline, and is not waited for again", () => {
  const replay = replayOf(
    onPlane(
      [{}],
      [
        { announced: 10, from: "0", to: "1" },
        { announced: 500, from: "0", to: "1" },
      ],
    ),
  ).run({ until: 0 });
  const truck = { id: "frozen", capacity: {}, costPerKm: 1, skills: [] };
  replay.network.busFor("frozen").send("presence", { online: true, truck, mapVersion: "x" });
  replay.run();
  const [[first], [second]] = ["o1", "o2"].map((id) => decisionsOn(replay, id));
  expect(first.time).toBeGreaterThan(11);
  expect(first).toMatchObject({ bids: [{ truck: "t1" }, { truck: "frozen", refusal: "it did not answer in time" }] });
  expect(second.time).toBe(500);
});

test("the same order twice is one order, and the same id with other terms is refused", () => {
  const { ledger } = replayOf(onPlane([{}], [{ from: "0", to: "1" }])).run();
  const { order, revenue } = ledger.orders.get("o1") ?? expect.unreachable();
  expect(addOrders(ledger, [{ order, revenue }])).toEqual([false]);
  expect(() =>
    addOrders(ledger, [
      { order: { ...order, id: "o2" }, revenue },
      { order, revenue: 5 },
    ]),
  ).toThrow("other terms");
});

test("on a graph an award turns a moving truck at the next junction", () => {
  const places = [
    ["A", 0, 0],
    ["B", 10, 0],
    ["C", 20, 0],
    ["D", 15, 1],
  ].map(([id, x, y]) => ({ id, x, y }));
  const roads = ["AB", "BC", "BD", "DC"].map((id) => ({ id, from: id[0], to: id[1], oneWay: true }));
  const order = (id: string, announced: number, from: string) => ({
    id,
    announced,
    load: {},
    pickup: { place: from },
    delivery: { place: "C" },
  });
  const trucks = [{ id: "t1", capacity: {}, start: "A" }];
  const data = { format: SCENARIO_FORMAT, travel: { kind: "graph", speedKmh: 60, roads }, places, trucks };
  const visited = (announced: number) =>
    replayOf(checkScenario({ ...data, orders: [order("o1", 0, "A"), order("o2", announced, "D")] }, "test"))
      .run()
      .outcome();
  expect(visited(599).trucks[0].visits.map((visit) => visit.place)).toEqual(["A", "B", "D", "C"]);
  expect(visited(601).unserved).toEqual([{ order: "o2", reason: "t1: no road leads to the pickup at D" }]);
});
