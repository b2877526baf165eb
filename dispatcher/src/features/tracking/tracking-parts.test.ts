import type { Instruction } from "@haulbid/shared/protocol/mail";
import { RealClock } from "@haulbid/shared/runtime/clock";
import { IN_MEMORY, openDatabase } from "@haulbid/shared/runtime/database";
import { SqliteMailStore } from "@haulbid/shared/runtime/sqlite-mail-store";
import { openMap } from "@haulbid/shared/travel/map-file";
import { expect, onTestFinished, test } from "vitest";
import { cancelOrder } from "../../core/ledger/cancel-entries.ts";
import { recordSubcontracted } from "../../core/ledger/office-entries.ts";
import { addOrders, awardOrder, requireOrder } from "../../core/ledger/order-entries.ts";
import { recordReport } from "../../core/ledger/report-entries.ts";
import { strandCargo } from "../../core/ledger/truck-entries.ts";
import { Dispatcher } from "../../dispatcher.ts";
import { anOrder, quietLog, townFolder } from "../../testing/test-fleet.ts";
import { LEDGER_FORMAT } from "../format.ts";
import { orderView } from "../orders/order-views.ts";
import { resolveOrder } from "../orders/resolve-order.ts";
import { partStage } from "../orders/stages.ts";
import { trackingOf } from "./tracking.ts";

/** A ledger in which truck "first" has three of an order's four pieces on board. */
function cargoOnBoard() {
  const { database, close } = openDatabase(IN_MEMORY, LEDGER_FORMAT);
  onTestFinished(close);
  const bus = { send() {}, on: () => () => {}, onConnect: () => () => {} };
  const clock = Object.assign(new RealClock(), { afterMs: () => () => {} });
  const parts = { bus, clock, log: quietLog, map: openMap(townFolder().map), lateCostPerHour: 0 };
  const { context } = new Dispatcher({ ...parts, database, mail: new SqliteMailStore<Instruction>(database) });
  const { ledger } = context;
  const award = (id: string, truck: string) =>
    awardOrder(ledger, ledger.terms(id), [{ truck, price: 1, trips: [3] }], []);
  const report = (truck: string, kind: "loaded" | "unloaded") => {
    const [{ id, order, pieces }] = ledger.parts.ofTruck(truck);
    ledger.transact(() => void recordReport(ledger, truck, { kind, time: 100, part: id, order, pieces }));
  };
  const shown = () =>
    trackingOf(context, requireOrder(ledger, "a")).parts.map(({ pieces, state }) => `${pieces} ${state}`);
  addOrders(ledger, [resolveOrder(context, anOrder("a", { pieces: 4 }))]);
  award("a", "first");
  expect(shown()).toEqual(["3 planned", "1 waiting"]);
  report("first", "loaded");
  const stages = () => {
    const record = requireOrder(ledger, "a");
    const view = orderView(context, record);
    return [trackingOf(context, record).stage, ...view.parts.map((part) => partStage(view, part))];
  };
  return { stages, ledger, award, report, shown, depot: ledger.terms("a").pickup.place };
}

test("a customer sees each piece once, all through a hand-over", () => {
  const { ledger, award, report, shown, stages, depot } = cargoOnBoard();
  const steps = [
    () => strandCargo(ledger, "first", depot),
    () => award(ledger.orders.handOvers("a")[0].order.id, "second"),
    () => report("second", "loaded"),
  ];
  for (const step of steps) {
    step();
    expect(shown()).toEqual(["3 underway", "1 waiting"]);
  }
  report("second", "unloaded");
  expect(shown()).toEqual(["3 delivered", "1 waiting"]);
  expect(stages()).toEqual(["open", "handed-over", "delivered"]);
});

test("cargo that is being taken back is not shown as coming", () => {
  const { ledger, shown, stages, depot } = cargoOnBoard();
  cancelOrder(ledger, "a", depot);
  expect(shown()).toEqual(["4 undelivered"]);
  expect(stages()).toEqual(["returning", "returning"]);
});

test("pieces with a subcontractor are shown so, and the order too once it has no others on their way", () => {
  const { ledger, report, shown, stages } = cargoOnBoard();
  recordSubcontracted(ledger, { id: "a", time: 100 }, "Swift", 50);
  expect([shown(), stages()[0]]).toEqual([["3 underway", "1 subcontracted"], "underway"]);
  report("first", "unloaded");
  expect(stages()[0]).toBe("subcontracted");
});
