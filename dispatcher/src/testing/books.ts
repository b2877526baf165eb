import type { Instruction } from "@haulbid/shared/protocol/mail";
import type { Clock } from "@haulbid/shared/runtime/clock";
import { IN_MEMORY, openDatabase } from "@haulbid/shared/runtime/database";
import { SqliteMailStore } from "@haulbid/shared/runtime/sqlite-mail-store";
import { openMap } from "@haulbid/shared/travel/map-file";
import { onTestFinished } from "vitest";
import { addOrders, awardOrder } from "../core/ledger/order-entries.ts";
import { recordReport } from "../core/ledger/report-entries.ts";
import { Dispatcher } from "../dispatcher.ts";
import { LEDGER_FORMAT } from "../features/format.ts";
import { resolveOrder } from "../features/orders/resolve-order.ts";
import { anOrder, quietLog, townFolder } from "./test-fleet.ts";

/** A ledger with no trucks behind it, on a clock that stands until the test sets it. */
export function openBooks(path = IN_MEMORY) {
  const { database, close } = openDatabase(path, LEDGER_FORMAT);
  onTestFinished(close);
  const time = { now: 0 };
  const clock: Clock = { now: () => time.now, at: () => () => {}, afterMs: () => () => {} };
  const bus = { send() {}, on: () => () => {}, onConnect: () => () => {} };
  const mail = new SqliteMailStore<Instruction>(database);
  const parts = { bus, clock, log: quietLog, map: openMap(townFolder().map), lateCostPerHour: 0 };
  const { context } = new Dispatcher({ ...parts, database, mail });
  const { ledger } = context;
  const add = (id: string, changes = {}) => addOrders(ledger, [resolveOrder(context, anOrder(id, changes))])[0];
  const award = (id: string, truck: string) => {
    awardOrder(ledger, ledger.terms(id), [{ truck, price: 1, trips: [ledger.terms(id).pieces] }], []);
    return ledger.parts.ofOrder(id)[0].id;
  };
  const report = (order: string, kind: "loaded" | "unloaded") => {
    const [{ id, truck, pieces }] = ledger.parts.ofOrder(order);
    ledger.transact(() => void recordReport(ledger, truck, { kind, time: time.now, part: id, order, pieces }));
  };
  const deliver = (id: string) => {
    award(id, "t1");
    report(id, "loaded");
    report(id, "unloaded");
  };
  const column = (query: string) => database.prepare(query).pluck().all();
  return { context, ledger, mail, time, add, award, report, deliver, column, close };
}
