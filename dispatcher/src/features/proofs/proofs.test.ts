import { pictureIdOf } from "@haulbid/shared/input/picture";
import { noisePng } from "@haulbid/shared/input/testing/png";
import type { PictureChunk } from "@haulbid/shared/protocol/proof";
import { expect, test } from "vitest";
import { undoDelivery } from "../../core/ledger/office-entries.ts";
import { requireOrder } from "../../core/ledger/order-entries.ts";
import { recordReport } from "../../core/ledger/report-entries.ts";
import { openBooks } from "../../testing/books.ts";
import { pruneOrders, pruneUnfinishedPictures } from "../pruning/pruning.ts";
import { deliveryNote } from "./delivery-note.ts";
import { MAX_PICTURES_PER_ORDER, takeChunk } from "./intake.ts";
import { picturesOf } from "./proof-views.ts";

/** Truck t1 has four pieces of each of the orders a and b on board. */
function loadedBooks() {
  const books = openBooks();
  const { ledger, time } = books;
  const parts: Record<string, string> = {};
  for (const id of ["a", "b"]) {
    books.add(id, { pieces: 4 });
    parts[id] = books.award(id, "t1");
    books.report(id, "loaded");
  }
  const send = (file: Buffer, orders = ["a"], changes: Partial<PictureChunk> = {}, truck = "t1") =>
    takeChunk(ledger, truck, {
      ...{ seq: 1, id: pictureIdOf(file), kind: "signature", time: time.now, bytes: file.length, offset: 0 },
      parts: orders.map((order) => ({ order, part: parts[order] ?? "p" })),
      data: file.toString("base64"),
      ...changes,
    });
  const short = (pieces: number, refused: boolean) => {
    const report = { time: time.now, part: parts.a, order: "a", pieces, refused, loading: false, note: "wet" };
    ledger.transact(() => void recordReport(ledger, "t1", { kind: "short", ...report }));
  };
  return {
    ...books,
    send,
    short,
    tell(kind: "undone" | "unloaded", at: number) {
      const report = { kind, time: at, part: parts.a, order: "a", pieces: 4, loading: false };
      ledger.transact(() => expect(recordReport(ledger, "t1", report)).toBeUndefined());
    },
    undo: () => ledger.transact(() => undoDelivery(ledger, ledger.parts.ofOrder("a")[0])),
    note: () => deliveryNote(ledger, requireOrder(ledger, "a")),
    standings: () => picturesOf(ledger, "a").map(({ standing }) => standing),
    count: (table: string) => books.column(`SELECT count(*) FROM ${table}`)[0],
    alerts: () => books.column("SELECT text FROM alerts"),
  };
}

test("one signature for two orders is stored once, however often it comes, and goes with the last of them", () => {
  const { ledger, send, report, count } = loadedBooks();
  const file = noisePng(1);
  expect(send(file, ["a", "b"]).stored).toBe(file.length);
  expect(send(file, ["a", "b"], { data: "" }).stored).toBe(file.length);
  expect([count("pictures"), count("proofs"), count("picture_chunks")]).toEqual([1, 2, 0]);
  for (const [order, left] of Object.entries({ a: 1, b: 0 })) {
    report(order, "unloaded");
    Array.from(pruneOrders(ledger, 1));
    expect([count("pictures"), count("proofs")]).toEqual([left, left]);
  }
});

test("a chunk counts only in its turn, and a picture that is never finished is pruned", () => {
  const { ledger, send, count } = loadedBooks();
  const file = noisePng(1);
  const from = (offset: number) => send(file, ["a"], { offset, data: file.toString("base64", offset, offset + 30) });
  expect([30, 0, 0, 60, 30].map((offset) => from(offset).stored)).toEqual([0, 30, 30, 30, 60]);
  pruneUnfinishedPictures(ledger, 0);
  expect(count("picture_chunks")).toBe(2);
  pruneUnfinishedPictures(ledger, 1);
  expect(count("picture_chunks")).toBe(0);
});

test.each<[string, Parameters<ReturnType<typeof loadedBooks>["send"]>, string]>([
  ["from another truck", [noisePng(1), ["a"], {}, "t2"], "has not carried"],
  ["for an unknown order", [noisePng(1), ["c"]], "has not carried"],
  ["that is no picture", [Buffer.from("<svg/>")], "not a picture"],
  ["that is not what it was said to be", [noisePng(1), ["a"], { id: "0".repeat(32) }], "damaged"],
  ["that is too large", [noisePng(1), ["a"], { bytes: 256_001, data: "" }], "at most 256 kB"],
])("a file %s is refused, and the office is told", (_what, sent, why) => {
  const { send, count, alerts } = loadedBooks();
  expect(send(...sent).refusal).toContain(why);
  expect([count("pictures"), count("proofs"), count("picture_chunks")]).toEqual([0, 0, 0]);
  expect(alerts()).toEqual([expect.stringContaining(why)]);
});

test("a truck cannot claim another's picture by naming it", () => {
  const { send, add, award, count } = loadedBooks();
  add("c");
  award("c", "t2");
  send(noisePng(1));
  expect([send(noisePng(1), ["c"], { data: "" }, "t2").stored, count("proofs")]).toEqual([0, 1]);
});

test("a full order takes no more, and does not keep a picture from another order", () => {
  const { ledger, send, alerts } = loadedBooks();
  for (let seed = 0; seed < MAX_PICTURES_PER_ORDER; seed++) send(noisePng(seed));
  expect(send(noisePng(0)).refusal).toBeUndefined();
  expect(send(noisePng("more"), ["a", "b"]).refusal).toBeUndefined();
  expect(["a", "b"].map((order) => picturesOf(ledger, order).length)).toEqual([MAX_PICTURES_PER_ORDER, 1]);
  expect(alerts()).toEqual([expect.stringMatching(/"a".*at most 100/)]);
});

test("a delivery that is undone is not on the note, and its signature does not pass for the next one's", () => {
  const { send, report, undo, note, standings, time } = loadedBooks();
  time.now = 100;
  send(noisePng("first"));
  report("a", "unloaded");
  expect(note()).toMatchObject({ deliveredPieces: 4, pictures: [{ standing: "current" }] });
  time.now = 200;
  undo();
  expect(note()).toMatchObject({ deliveredPieces: 0, deliveries: [], pictures: [] });
  expect(standings()).toEqual(["unconfirmed"]);
  time.now = 300;
  report("a", "unloaded");
  expect(note()).toMatchObject({ deliveries: [{ deliveredAt: 300 }], pictures: [{ standing: "corrected" }] });
  send(noisePng("second"));
  expect(standings()).toEqual(["corrected", "current"]);
  expect(note().pictures).toMatchObject([{ id: pictureIdOf(noisePng("second")) }]);
});

test("a refusal of all pieces has its proof, and is no delivery", () => {
  const { send, short, note } = loadedBooks();
  short(4, true);
  send(noisePng(1), ["a"], { kind: "photo" });
  expect(note()).toMatchObject({
    deliveredPieces: 0,
    shortfalls: [{ pieces: 4, refused: true, note: "wet" }],
    pictures: [{ standing: "current" }],
  });
});

test("a short delivery shows both halves, and loses its signature when it is undone", () => {
  const { send, short, report, undo, note } = loadedBooks();
  send(noisePng(1));
  short(1, false);
  report("a", "unloaded");
  const shortfalls = [{ pieces: 1, refused: false }];
  expect(note()).toMatchObject({ deliveredPieces: 3, shortfalls, pictures: [{ kind: "signature" }] });
  undo();
  expect(note()).toMatchObject({ deliveredPieces: 0, pictures: [] });
});

test("a refusal that the driver has undone is not on the note, even when all of it is heard an hour later", () => {
  const { send, short, tell, note, standings, time } = loadedBooks();
  short(4, true);
  time.now = 3600;
  tell("undone", 300);
  tell("unloaded", 600);
  send(noisePng("refusal"), ["a"], { time: 0 });
  send(noisePng("delivery"), ["a"], { time: 598 });
  expect(standings()).toEqual(["corrected", "current"]);
  expect(note()).toMatchObject({ deliveredPieces: 4, shortfalls: [], pictures: [{ time: 598 }] });
});
