import { expect, test } from "vitest";
import { cancelOrder } from "../../core/ledger/cancel-entries.ts";
import { MAX_EVENTS_OF_A_KIND } from "../../core/ledger/forgetting.ts";
import { addOrders, MAX_OPEN_ORDERS } from "../../core/ledger/order-entries.ts";
import { strandCargo } from "../../core/ledger/truck-entries.ts";
import { openBooks } from "../../testing/books.ts";
import { anOrder, startFleet } from "../../testing/test-fleet.ts";
import { WebhookTable } from "../webhooks/webhook-table.ts";
import { parseKeep } from "./keep.ts";
import { pruneJournal, pruneOrders, trimEvents } from "./pruning.ts";

const batchesOf = (work: Iterable<void>) => [...work].length;

test("only orders that ended long enough ago are pruned, with all that belongs to them", () => {
  const { ledger, time, add, award, report, deliver, column } = openBooks();
  for (const id of ["handed-over", "cancelled", "open", "awarded", "underway", "ended-late"]) add(id);
  award("handed-over", "broken");
  report("handed-over", "loaded");
  strandCargo(ledger, "broken", ledger.terms("open").pickup.place);
  deliver(ledger.orders.handOvers("handed-over")[0].order.id);
  cancelOrder(ledger, "cancelled");
  for (const id of ["awarded", "underway"]) award(id, "t2");
  report("underway", "loaded");
  time.now = 200;
  deliver("ended-late");

  batchesOf(pruneOrders(ledger, 100));
  expect(column("SELECT id FROM orders ORDER BY id")).toEqual(["awarded", "ended-late", "open", "underway"]);
  expect(column("SELECT DISTINCT order_id FROM order_events ORDER BY 1")).toEqual(
    column("SELECT id FROM orders ORDER BY 1"),
  );
  expect(column("SELECT order_id FROM parts ORDER BY 1")).toEqual(["awarded", "ended-late", "underway"]);
  expect([ledger.orders.count("delivered"), ledger.orders.count("cancelled")]).toEqual([1, 0]);
});

test("the id of a pruned order is free for a new one, on new terms", () => {
  const { ledger, add, deliver } = openBooks();
  add("a");
  deliver("a");
  expect(add("a")).toBe(false);
  batchesOf(pruneOrders(ledger, 1));
  expect(add("a", { pieces: 2 })).toBe(true);
  expect(ledger.terms("a").pieces).toBe(2);
});

test("an order stays while a webhook is owed news of it", () => {
  const { ledger, add, deliver, column } = openBooks();
  for (const id of ["told", "owed"]) add(id);
  for (const id of ["told", "owed"]) deliver(id);
  const [last] = column("SELECT max(seq) FROM order_events") as number[];
  const webhooks = new WebhookTable(ledger.sql);
  webhooks.insert({ id: "w", url: "", secret: "", cursor: last - 1 });
  batchesOf(pruneOrders(ledger, 1));
  expect(column("SELECT id FROM orders")).toEqual(["owed"]);
  webhooks.advance("w", last);
  batchesOf(pruneOrders(ledger, 1));
  expect(column("SELECT id FROM orders")).toEqual([]);
});

test("a long history goes in small batches, and a young one costs none", () => {
  const { ledger, add, deliver, column } = openBooks();
  for (let n = 0; n < 300; n++) add(`o${n}`);
  for (let n = 0; n < 300; n++) deliver(`o${n}`);
  const trip = { kind: "arrived", place: { id: "x" }, km: 1, empty: true, cost: 1 } as const;
  for (const time of [0, 5]) {
    ledger.journal.addTrade(time, 1, 1);
    ledger.journal.addTrip("t1", { ...trip, time });
  }
  expect(batchesOf(pruneOrders(ledger, 0)) + batchesOf(pruneJournal(ledger, 0))).toBe(0);
  pruneOrders(ledger, 1).next();
  expect(ledger.orders.count("delivered")).toBe(250);
  expect([batchesOf(pruneOrders(ledger, 1)), batchesOf(pruneJournal(ledger, 1))]).toEqual([5, 4]);
  const times = "SELECT time FROM handlings UNION ALL SELECT time FROM trades UNION ALL SELECT arrived_at FROM trips";
  expect(column(times)).toEqual([5, 5]);
});

test("an order keeps only its latest events of a kind, and those owed to a webhook", () => {
  const { ledger, add } = openBooks();
  add("a");
  for (let time = 0; time < 300; time++) ledger.record("a", { kind: "declined", time, truck: "t1", reason: "no" });
  const webhooks = new WebhookTable(ledger.sql);
  webhooks.insert({ id: "w", url: "", secret: "", cursor: 51 });
  const trimmed = () => batchesOf(trimEvents(ledger, new Set(["a"]))) && ledger.orders.events("a");
  expect(trimmed()).toHaveLength(251);
  webhooks.remove("w");
  const latest = Array.from({ length: MAX_EVENTS_OF_A_KIND }, (_, n) => ({ time: 300 - MAX_EVENTS_OF_A_KIND + n }));
  expect(trimmed()).toMatchObject([{ kind: "added" }, ...latest]);
});

test("a large event is stored deflated with every bid readable, and a small one plain", () => {
  const { ledger, add, column } = openBooks();
  add("a");
  const bids = Array.from({ length: 1000 }, (_, n) => ({
    truck: `t${n}`,
    steps: [
      {
        pieces: 1,
        price: Math.sqrt(n),
        trips: 1,
        points: ["depot", null, "market", null] as [string, null, string, null],
      },
    ],
  }));
  ledger.record("a", { kind: "held", time: 0, bids });
  expect(ledger.orders.events("a")[1]).toEqual({ kind: "held", time: 0, bids });
  expect(column("SELECT typeof(body) FROM order_events")).toEqual(["text", "blob"]);
  expect(column("SELECT max(length(body)) FROM order_events")[0]).toBeLessThan(JSON.stringify(bids).length / 4);
});

test("past the limit of open orders a new one is refused, and a repeat is not", () => {
  const { ledger, add, column } = openBooks();
  add("a");
  ledger.sql("UPDATE order_counts SET count = ? WHERE state = 'open'").run(MAX_OPEN_ORDERS);
  expect(() => addOrders(ledger, [{ order: { ...ledger.terms("a"), id: "b" }, revenue: 0 }])).toThrow("At most 100000");
  expect(add("a")).toBe(false);
  expect(column("SELECT id FROM orders")).toEqual(["a"]);
});

test("a running dispatcher prunes by --keep", async () => {
  const { operator, options, stop } = await startFleet();
  await operator.run("order.add", { orders: [anOrder("done"), anOrder("open")] });
  await operator.run("order.cancel", { id: "done" });
  await stop();
  const later = await startFleet({ ...options, keep: "1d", pace: { start: Date.now() / 1000 + 2 * 86_400, speed: 1 } });
  await expect
    .poll(async () => (await later.operator.run("order.list", {})).orders, { timeout: 20_000 })
    .toMatchObject([{ id: "open" }]);
});

test("--keep 6m is refused, since it is minutes and not months", () => {
  expect(() => parseKeep("6m")).toThrow("less than a day");
});
