import { cancelOrder } from "@haulbid/dispatcher/core/ledger/cancel-entries";
import { addOrders, requireOrder, reserveOrder } from "@haulbid/dispatcher/core/ledger/order-entries";
import { alertsOf } from "@haulbid/dispatcher/features/alerts/alerts";
import { orderView } from "@haulbid/dispatcher/features/orders/order-views";
import { truckBreakdown } from "@haulbid/dispatcher/features/trucks/incident-commands";
import { routeView } from "@haulbid/dispatcher/features/trucks/truck-views";
import { describe, expect, test } from "vitest";
import type { Replay } from "./replay.ts";
import { agentOf, at, cutOff, jobsOf, placeOf, stateOf } from "./testing/handles.ts";
import { carriers, onPlane, replayOf } from "./testing/scenarios.ts";

const alerts = (replay: Replay) =>
  alertsOf(replay.dispatcher.context, 100).alerts.map(({ kind, truck, order }) => [kind, truck, order]);
const viewOf = (replay: Replay, id: string) => orderView(replay.dispatcher.context, requireOrder(replay.ledger, id));

/** t1 loads both orders at 0, and breaks down while it unloads o1 at km 50. */
function breakingAt50(helpers: Record<string, unknown>[], breakdown: object = {}, far: object = {}) {
  const orders = [
    { pallets: 2, from: "0", to: { place: "50", window: [0, 3000], service: 600 } },
    { pallets: 8, from: "0", to: { place: "110", service: 400 }, revenue: 800, ...far },
  ];
  return replayOf(
    onPlane([{}, ...helpers], orders, { incidents: [{ kind: "breakdown", truck: "t1", at: 3100, ...breakdown }] }),
  );
}

describe("a breakdown", () => {
  test("passes the cargo to another truck, and both sides record it", () => {
    const replay = breakingAt50([{ start: "50,20" }]).run();
    expect(jobsOf(replay, "t1").slice(2)).toEqual(["delivery 2 o1 at 50", "leave 8 o2 at 50"]);
    expect(jobsOf(replay, "t2")).toEqual(["collect 8 o2 at 50", "delivery 8 o2 at 110"]);
    const kinds = replay.ledger.orders.events("o2").map(({ kind }) => kind);
    expect(kinds).toEqual(["added", "awarded", "collected", "stranded", "awarded", "left", "collected", "delivered"]);
    expect(viewOf(replay, "o2")).toMatchObject({
      state: "delivered",
      parts: [{ state: "left" }, { truck: "t2", collectedFrom: { id: "50" } }],
    });
    expect(replay.ledger.trucks.totals().revenue).toBe(800);
    expect(replay.ledger.orders.count("delivered")).toBe(2);
    expect(alerts(replay)).toEqual([["breakdown", "t1", undefined]]);
  });

  test("shows the hand-over on both routes under the customer's order", () => {
    const replay = breakingAt50([{ start: "50,20" }]).run({ until: 3200 });
    const jobs = (truck: string) =>
      routeView(replay.dispatcher.context, truck)?.map(({ action, order, place }) => [action, order, place?.id]);
    expect(jobs("t1")).toEqual([
      ["delivery", "o1", "50"],
      ["leave", "o2", "50"],
    ]);
    expect(jobs("t2")).toEqual([
      ["collect", "o2", "50"],
      ["delivery", "o2", "110"],
    ]);
  });

  test("splits cargo that fits no one helper, whatever limits its pickup had", () => {
    const helper = { start: "50,20", capacity: { pallets: 4 } };
    const replay = breakingAt50([helper, helper], {}, { truck: "t1", maxTrucks: 1, minPieces: 8 }).run();
    expect(carriers(replay, "o2")).toEqual({ t2: 4, t3: 4 });
  });

  test("has a helper wait until the pieces are put down", () => {
    const { trucks } = breakingAt50([{ start: "50", costPerKm: 9 }])
      .run()
      .outcome();
    const startOf = (truck: number, action: string) =>
      trucks[truck].visits.flatMap(({ jobs }) => jobs).find((job) => job.action === action)?.start;
    expect([startOf(0, "leave"), startOf(1, "collect")]).toEqual([3600, 4000]);
  });

  test("leaves cargo on board that no one can fetch, tells a person, and the repaired truck goes on", () => {
    const replay = breakingAt50([], { until: 9000 }).run({ until: 8000 });
    expect(alerts(replay)).toEqual([
      ["breakdown", "t1", undefined],
      ["stranded", undefined, "o2"],
    ]);
    expect(viewOf(replay, "o2")).toMatchObject({ state: "open", waitingPieces: 8, reason: "t1: it has broken down" });
    replay.run();
    expect(jobsOf(replay, "t1").at(-1)).toBe("delivery 8 o2 at 110");
    expect(jobsOf(replay, "t1").join()).not.toContain("leave");
    expect(alerts(replay)).toEqual([]);
  });

  test("gives back work that is not collected, and a repaired truck wins work again", () => {
    const orders = [
      { from: "10", to: "20" },
      { announced: 9000, from: "10", to: "0" },
    ];
    const incidents = [{ kind: "breakdown", truck: "t1", at: 60, until: 5000 }];
    const replay = replayOf(onPlane([{}, { start: "40" }], orders, { incidents })).run();
    expect([carriers(replay, "o1"), carriers(replay, "o2")]).toEqual([{ t2: 1 }, { t1: 1 }]);
  });

  test("of the helper passes the cargo on once more", () => {
    const replay = breakingAt50([{ start: "50,20" }, { start: "50,90" }]);
    at(replay, 4000, () => replay.stage.trucks[1].seat.setBroken(true));
    expect(carriers(replay.run(), "o2")).toEqual({ t3: 8 });
  });

  test("is handled from the office when the truck's unit is dead, and the unit learns of it later", () => {
    const replay = replayOf(
      onPlane(
        [{}, { start: "30" }],
        [
          { pallets: 3, from: "0", to: "10" },
          { pallets: 3, from: "0", to: "90" },
        ],
      ),
    );
    replay.run({ until: 0 }).stage.trucks[0].body.setBroken(true);
    const mend = cutOff(replay.run({ until: 700 }), "t1");
    truckBreakdown.run({ ...replay.dispatcher.context, access: { has: () => true } } as never, { id: "t1", at: "10" });
    // The drivers move the pallets with no word from t1's unit.
    for (const { order } of replay.ledger.orders.handOvers("o2"))
      replay.stage.docks.put({ order: "o2", place: "10", handOver: order.id }, 3);
    replay.run({ until: 30_000 });
    expect(carriers(replay, "o2")).toEqual({ t2: 3 });
    mend();
    replay.run();
    expect(agentOf(replay, "t1").context.logbook.state).toMatchObject({ condition: "broken", stops: [] });
    expect(viewOf(replay, "o2").state).toBe("delivered");
  });
});

describe("a silent truck", () => {
  const fleet = () => replayOf(onPlane([{}, { start: "70" }], [{ pallets: 4, from: "30", to: "0" }])).run({ until: 0 });

  test("keeps its work for the set time, with an alert", () => {
    const replay = fleet();
    const mend = cutOff(replay, "t1");
    replay.run({ until: 1100 });
    expect(alerts(replay)).toEqual([["silent", "t1", undefined]]);
    mend();
    expect(carriers(replay.run(), "o1")).toEqual({ t1: 4 });
    expect(jobsOf(replay, "t2")).toEqual([]);
    expect(replay.ledger.trucks.get("t2")?.km).toBe(0);
  });

  test("then loses it, and if it has collected it after all, the second truck is called off", () => {
    const replay = fleet();
    const mend = cutOff(replay, "t1");
    replay.run({ until: 1300 });
    expect(replay.ledger.parts.ofOrder("o1")).toMatchObject([{ truck: "t2", state: "awarded" }]);
    at(replay, 2000, mend);
    replay.run();
    expect(carriers(replay, "o1")).toEqual({ t1: 4 });
    expect(jobsOf(replay, "t2")).toEqual([]);
    expect(replay.ledger.orders.events("o1").map(({ kind }) => kind)).toContain("corrected");
  });
});

describe("cancelling", () => {
  const underWay = () =>
    replayOf(onPlane([{}, { start: "5", costPerKm: 9 }], [{ pallets: 4, from: "0", to: "20", revenue: 100 }])).run({
      until: 60,
    });

  test("needs a place for cargo on board, and takes it there unpaid", () => {
    const replay = underWay();
    expect(() => cancelOrder(replay.ledger, "o1")).toThrow(/on board t1.*--back/);
    cancelOrder(replay.ledger, "o1", placeOf(replay, "5"));
    expect(viewOf(replay, "o1")).toMatchObject({
      state: "underway",
      cancelled: true,
      parts: [{ returnTo: { id: "5" } }],
    });
    replay.run();
    expect(jobsOf(replay, "t1")).toEqual(["pickup 4 o1 at 0", "return 4 o1 at 5"]);
    expect([stateOf(replay, "o1"), replay.ledger.trucks.totals().revenue]).toEqual(["cancelled", 0]);
  });

  test("comes too late for a truck that has delivered while out of reach", () => {
    const replay = underWay();
    const mend = cutOff(replay, "t1");
    cancelOrder(replay.ledger, "o1", placeOf(replay, "0"));
    at(replay, 5000, mend);
    expect(stateOf(replay.run(), "o1")).toBe("delivered");
  });

  test("in mid hand-over sends the helper to the new place", () => {
    const replay = breakingAt50([{ start: "50,20" }]).run({ until: 4100 });
    cancelOrder(replay.ledger, "o2", placeOf(replay, "0"));
    expect(jobsOf(replay.run(), "t2")).toEqual(["collect 8 o2 at 50", "return 8 o2 at 0"]);
    expect(stateOf(replay, "o2")).toBe("cancelled");
  });
});

describe("a job that falls short", () => {
  function shortAt(action: string, handled: { pieces: number; refused: boolean }, terms: object = {}) {
    const replay = replayOf(onPlane([{}], [{ pallets: 5, from: "0", to: "10", revenue: 500, ...terms }]));
    let once = true;
    replay.stage.trucks[0].body.crew.mishap = ({ stop }) => {
      if (stop.action !== action || !once) return undefined;
      once = false;
      return handled;
    };
    return replay;
  }

  test("at the pickup is recorded, and the rest is fetched later, even below the smallest part", () => {
    const replay = shortAt("pickup", { pieces: 4, refused: false }, { minPieces: 3 }).run();
    const pickups = replay
      .outcome()
      .trucks[0].visits.flatMap(({ jobs }) => jobs.filter((job) => job.action === "pickup"));
    expect(pickups).toMatchObject([
      { pieces: 4, start: 0 },
      { pieces: 1, start: 1800 },
    ]);
    expect([stateOf(replay, "o1"), alerts(replay)]).toEqual(["delivered", [["short", "t1", "o1"]]]);
  });

  test("does not make the same order, sent again, a different one", () => {
    const replay = shortAt("pickup", { pieces: 0, refused: true }).run();
    expect(addOrders(replay.ledger, [{ order: replay.ledger.orders.firstTerms("o1"), revenue: 500 }])).toEqual([false]);
    expect(replay.ledger.orders.firstTerms("o1").pickup.opens).toBeUndefined();
  });

  test("by a refusal takes the rest back to the pickup, from where it is auctioned again", () => {
    const replay = shortAt("delivery", { pieces: 3, refused: true }).run();
    expect(jobsOf(replay, "t1").slice(1)).toEqual([
      "delivery 3 o1 at 10",
      "return 2 o1 at 0",
      "pickup 2 o1 at 0",
      "delivery 2 o1 at 10",
    ]);
    expect([stateOf(replay, "o1"), replay.ledger.trucks.totals().revenue]).toEqual(["delivered", 500]);
    expect(alerts(replay)).toEqual([["refused", "t1", "o1"]]);
  });

  test("by pieces missing on board has them fetched anew", () => {
    const replay = shortAt("delivery", { pieces: 3, refused: false });
    replay.stage.docks.put({ order: "o1", place: "0" }, 2);
    replay.run();
    expect(viewOf(replay, "o1").parts.map(({ state, pieces }) => [state, pieces])).toEqual([
      ["delivered", 3],
      ["missing", 2],
      ["delivered", 2],
    ]);
  });
});

test("a driver off duty delivers what is on board, and takes no more", () => {
  const orders = [
    { from: "0", to: "10" },
    { from: "20", to: "30" },
  ];
  const replay = replayOf(onPlane([{}, { start: "90" }], orders));
  at(replay, 60, () => agentOf(replay, "t1").driver.setCondition("off-duty"));
  replay.run();
  expect([carriers(replay, "o1"), carriers(replay, "o2")]).toEqual([{ t1: 1 }, { t2: 1 }]);
});

test("an order that is reserved goes to that truck, and one that is collected cannot be", () => {
  const replay = replayOf(onPlane([{}, { start: "90" }], [{ from: "10", to: "20" }])).run({ until: 60 });
  reserveOrder(replay.ledger, "o1", "t2");
  expect(carriers(replay.run(), "o1")).toEqual({ t2: 1 });
  expect(() => reserveOrder(replay.ledger, "o1", "t1")).toThrow("nothing left to pick up");
});

test("the receiver's name can follow a delivery that is already recorded, once", () => {
  const replay = replayOf(onPlane([{}], [{ from: "0", to: "1" }])).run();
  const { driver, context } = agentOf(replay, "t1");
  const [{ part }] = context.logbook.state.unsigned;
  driver.sign([part], "Gate 4");
  expect(viewOf(replay.run(), "o1").parts[0].receiver).toBe("Gate 4");
  expect(() => driver.sign([part], "Gate 5")).toThrow("already");
});
