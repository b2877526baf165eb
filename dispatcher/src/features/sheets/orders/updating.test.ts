import { expect, test } from "vitest";
import { editOrder } from "../../../core/ledger/edit-entries.ts";
import { requireOrder } from "../../../core/ledger/order-entries.ts";
import { openBooks } from "../../../testing/books.ts";
import { importOrders } from "./import-orders.ts";
import { readOrders } from "./read-orders.ts";

function openSheets() {
  const books = openBooks();
  books.ledger.trucks.put({ id: "t1", capacity: { pallets: 10 }, costPerKm: 1, skills: [] });
  const send = (rows: string[], wishes = {}, options = {}) => {
    const file = Buffer.from(["Order,From,To,Pallets,Pieces", ...rows].join("\n"));
    return importOrders(books.context, readOrders(file, { ...options, isForLedger: true }), {
      check: false,
      ...wishes,
    });
  };
  const pay = (id: string, revenue: number) => editOrder(books.ledger, { ...requireOrder(books.ledger, id), revenue });
  return { ...books, send, pay };
}

test("a preview warns of pallets that are one piece, and an option makes each a piece", async () => {
  const { send, ledger } = openSheets();
  const { warnings } = await send(["a,depot,market,22,"], { check: true });
  expect(warnings).toMatchObject([{ row: 2, id: "a", path: ["pieces"], why: { code: "warning.piece-per-pallet" } }]);
  expect((await send(["a,depot,market,22,", "b,depot,market,4,2"], {}, { piecePerPallet: true })).warnings).toEqual([]);
  expect([ledger.terms("a").pieces, ledger.terms("b").pieces]).toEqual([22, 2]);
});

test("changed rows are updated only when asked, and what the file has no column for stays", async () => {
  const { send, ledger, pay } = openSheets();
  const [first, later] = [
    ["a,depot,market,2,2", "b,depot,market,1,"],
    ["a,depot,harbour,3,3", "b,depot,market,1,", "c,depot,market,1,"],
  ];
  await send(first);
  pay("a", 90);
  expect(await send(first)).toMatchObject({ ok: true, counts: { known: 2 }, notes: [{ code: "edited-since" }] });
  expect((await send(later)).problems).toMatchObject([{ code: "conflict", row: 2 }]);

  const preview = await send(later, { update: true, check: true });
  expect(preview).toMatchObject({
    counts: { new: 1, known: 1 },
    updateCount: 1,
    updates: [{ row: 2, id: "a", revision: 1 }],
  });
  expect(preview.updates[0].changes.map(({ field }) => field).sort()).toEqual(["delivery.place", "load", "pieces"]);
  expect(ledger.terms("a").pieces).toBe(2);

  await send(later, { update: true });
  expect(ledger.orders.get("a")).toMatchObject({
    revenue: 90,
    order: { pieces: 3, delivery: { place: { id: "harbour" } } },
  });
  expect(await send(later, { update: true })).toMatchObject({ counts: { known: 3 }, updateCount: 0 });
});

test("an update that cannot be made, or would overwrite an edit since its preview, stores nothing", async () => {
  const { send, ledger, deliver, pay } = openSheets();
  await send(["a,depot,market,2,2", "b,depot,market,2,2"]);
  deliver("a");
  const { problems } = await send(["a,depot,harbour,2,2", "c,depot,market,1,"], { update: true });
  expect(problems).toMatchObject([{ row: 2, message: expect.stringContaining("delivered to market") }]);
  pay("b", 5);
  await expect(
    send(["b,depot,market,3,3", "c,depot,market,1,"], { update: true, revisions: [["b", 0]] }),
  ).rejects.toThrow("was changed");
  expect([ledger.terms("b").pieces, ledger.orders.get("c")]).toEqual([2, undefined]);
});

test("a file's details are read, and an order that lacks them gets them only in an update", async () => {
  const { context, send, ledger } = openSheets();
  await send(["a,depot,market,1,"]);
  const file =
    "Order,From,To,Pallets,Customer,Goods,Pickup contact,Телефон,Delivery note\na,depot,market,1,Acme,flour,Ann,0123,Gate 2";
  const sendFile = (update: boolean) =>
    importOrders(context, readOrders(Buffer.from(file), {}), { check: false, update });
  expect(await sendFile(false)).toMatchObject({ ok: true, notes: [{ code: "other-details" }] });
  await sendFile(true);
  expect(ledger.orders.details("a")).toEqual({
    customer: "Acme",
    goods: "flour",
    pickup: { contact: "Ann" },
    delivery: { phone: "0123", note: "Gate 2" },
  });
  expect(await sendFile(false)).toMatchObject({ counts: { known: 1 }, notes: [] });
});
