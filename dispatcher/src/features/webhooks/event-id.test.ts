import { join } from "node:path";
import { expect, test } from "vitest";
import { cancelOrder } from "../../core/ledger/cancel-entries.ts";
import { undoDelivery } from "../../core/ledger/office-entries.ts";
import { awardOrder } from "../../core/ledger/order-entries.ts";
import { recordReport } from "../../core/ledger/report-entries.ts";
import { openBooks } from "../../testing/books.ts";
import { townFolder } from "../../testing/test-fleet.ts";
import { backUp } from "../backup/backup.ts";
import { catchUpWithRoute } from "../backup/catching-up.ts";
import { restore } from "../backup/restore.ts";
import { LEDGER_FORMAT } from "../format.ts";
import { eventsAfter } from "../orders/events.ts";
import { eventId } from "./event-id.ts";

type Books = ReturnType<typeof openBooks>;

const idsOf = ({ ledger }: Books, kind: string, numberedUntil = 0) =>
  eventsAfter(ledger, 0)
    .filter((event) => event.kind === kind)
    .map((event) => eventId(ledger, { id: "w", numberedUntil }, event));

/** The books as they went on, and as they are restored an hour later from a backup made after `before`. */
function parted(before: (books: Books) => void): [Books, Books] {
  const [first, second] = [townFolder().data, townFolder().data];
  const lost = openBooks(join(first, "ledger.db"));
  before(lost);
  restore(LEDGER_FORMAT, backUp(LEDGER_FORMAT, first, join(first, "backup")).path, second);
  const restored = openBooks(join(second, "ledger.db"));
  [lost.time.now, restored.time.now] = [60, 3600];
  return [lost, restored];
}

function inTwoParts({ ledger, add }: Books) {
  add("a", { pieces: 2 });
  awardOrder(ledger, ledger.terms("a"), [{ truck: "t1", price: 1, trips: [1, 1] }], []);
}

function report({ ledger, time }: Books, index: number, ...kinds: ("loaded" | "unloaded")[]) {
  const { id: part } = ledger.parts.ofOrder("a")[index];
  for (const kind of kinds)
    ledger.transact(() => void recordReport(ledger, "t1", { kind, time: time.now, part, order: "a", pieces: 1 }));
}

test("deliveries that a restored ledger learns from the truck have the ids that they had", () => {
  const [lost, restored] = parted((books) => {
    inTwoParts(books);
    for (const index of [0, 1]) report(books, index, "loaded");
  });
  report(lost, 1, "unloaded");
  lost.time.now++;
  report(lost, 0, "unloaded");
  restored.ledger.transact(() => catchUpWithRoute(restored.context, "t1", []));
  expect(new Set(idsOf(lost, "delivered")).size).toBe(2);
  expect(idsOf(restored, "delivered").sort()).toEqual(idsOf(lost, "delivered").sort());
});

test("a delivery that is new after a restore does not take the id of a lost one", () => {
  const [lost, restored] = parted(inTwoParts);
  report(lost, 0, "loaded", "unloaded");
  report(restored, 1, "loaded", "unloaded");
  expect(new Set([...idsOf(lost, "delivered"), ...idsOf(restored, "delivered")]).size).toBe(2);
});

test("so too a collection, a report that comes again, and a cancellation that is repeated", () => {
  const both = parted((books) => {
    for (const id of ["a", "b", "c"]) books.add(id, { pieces: 2 });
    for (const id of ["a", "b"]) books.award(id, "t1");
  });
  for (const books of both) {
    const { ledger } = books;
    books.report("a", "loaded");
    const short = { kind: "short", time: 30, order: "b", pieces: 1, loading: true, refused: false } as const;
    ledger.transact(() => void recordReport(ledger, "t1", { ...short, part: ledger.parts.ofOrder("b")[0].id }));
    cancelOrder(ledger, "c");
  }
  const [lost, restored] = both.map((books) =>
    ["collected", "short", "cancelled"].flatMap((kind) => idsOf(books, kind)),
  );
  expect([restored, new Set(lost).size]).toEqual([lost, 3]);
});

test("a part that is delivered again, after its record was put right, is news", () => {
  const books = openBooks();
  inTwoParts(books);
  for (const index of [0, 1]) report(books, index, "loaded", "unloaded");
  const posted = idsOf(books, "delivered");
  books.time.now++;
  undoDelivery(books.ledger, books.ledger.parts.ofOrder("a")[0]);
  report(books, 0, "unloaded");
  expect(new Set([...posted, idsOf(books, "delivered")[2]]).size).toBe(3);
});

test("an event that an earlier version may have posted keeps that version's id", () => {
  const books = openBooks();
  books.add("a");
  books.deliver("a");
  const latest = books.ledger.orders.latestEventSeq();
  expect(idsOf(books, "delivered", latest)).toEqual([`w-${latest}-0`]);
});
