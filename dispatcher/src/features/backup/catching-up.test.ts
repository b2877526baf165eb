import type { Stop } from "@haulbid/shared/model/order";
import { expect, test } from "vitest";
import { cancelOrder } from "../../core/ledger/cancel-entries.ts";
import { recordReport } from "../../core/ledger/report-entries.ts";
import { openBooks } from "../../testing/books.ts";
import { catchUpTo, catchUpWithRoute } from "./catching-up.ts";

const aboard = (part: string, order: string, pieces = 1): Stop[] => [{ part, order, action: "delivery", pieces }];
const toCollect = (part: string, order: string, pieces = 1): Stop[] => [
  { part, order, action: "pickup", pieces },
  ...aboard(part, order, pieces),
];

function restoredBooks() {
  const books = openBooks();
  books.add("a");
  return {
    ...books,
    hear: (truck: string, stops: Stop[]) => books.ledger.transact(() => catchUpWithRoute(books.context, truck, stops)),
    holders: () => books.column("SELECT truck || ' ' || pieces || ' ' || state FROM parts ORDER BY truck"),
    alerts: () => books.column("SELECT text FROM alerts"),
    lastLetterTo: (truck: string) => books.mail.unacknowledged(truck, 10).at(-1)?.body,
  };
}

test("a route that agrees with the ledger changes nothing", () => {
  const { award, hear, holders, alerts } = restoredBooks();
  hear("t1", toCollect(award("a", "t1"), "a"));
  expect([holders(), alerts()]).toEqual([["t1 1 awarded"], []]);
});

test("an order that a truck won after the backup is not auctioned again", () => {
  const { ledger, hear, holders } = restoredBooks();
  hear("t1", aboard("p", "a"));
  expect([holders(), ledger.orders.openIds()]).toEqual([["t1 1 aboard"], []]);
});

test("a part that was traded and divided goes to the trucks that have it", () => {
  const { add, award, hear, holders, ledger } = restoredBooks();
  add("b", { pieces: 10 });
  award("b", "t1");
  hear("t2", toCollect("x", "b", 4));
  hear("t3", aboard("y", "b", 6));
  expect([holders(), ledger.orders.get("b")?.waiting]).toEqual([["t2 4 awarded", "t3 6 aboard"], 0]);
});

test("a part that is gone before its pickup waits for the operator", () => {
  const { award, hear, holders, alerts } = restoredBooks();
  award("a", "t1");
  hear("t1", []);
  expect([holders(), alerts()]).toEqual([["t1 1 awarded"], [expect.stringMatching(/no longer has these.*: a\.$/)]]);
});

test.each(["cancelled", "loaded by another"])("a truck is called off from an order that is %s", (how) => {
  const { ledger, award, report, hear, lastLetterTo } = restoredBooks();
  award("a", "t2");
  if (how === "cancelled") cancelOrder(ledger, "a");
  else report("a", "loaded");
  hear("t1", toCollect("p", "a"));
  expect([lastLetterTo("t1"), ledger.parts.ofTruck("t1")]).toEqual([{ kind: "withdraw", parts: ["p"] }, []]);
});

test("a delivery counts though the ledger missed the award and the loading", () => {
  const { context, ledger, holders } = restoredBooks();
  const unloaded = { kind: "unloaded", time: 0, part: "p", order: "a", pieces: 1 } as const;
  catchUpTo(context, "t1", unloaded);
  expect([recordReport(ledger, "t1", unloaded), holders()]).toEqual([undefined, ["t1 1 delivered"]]);
});
