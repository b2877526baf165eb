import { ABILITIES } from "@haulbid/shared/protocol/abilities";
import { expect, test } from "vitest";
import { orderView } from "../../features/orders/order-views.ts";
import { openBooks } from "../../testing/books.ts";
import { requireOrder } from "./order-entries.ts";
import { noteSoftware } from "./unit-entries.ts";

const TODAY = { version: "9.0.0", abilities: [...ABILITIES] };
const FIRST = { version: "0.1.0", abilities: [] };
const DETAILED = { customer: "Acme", delivery: { place: "market", phone: "+1 555 0100" } };
const DETAILS = { customer: "Acme", delivery: { phone: "+1 555 0100" } };

function booksWith(software: typeof TODAY) {
  const books = openBooks();
  books.ledger.trucks.put({ id: "t1", capacity: {}, costPerKm: 1, skills: [] });
  noteSoftware(books.ledger, "t1", software);
  return { ...books, letters: () => books.mail.unacknowledged("t1", 100).map(({ body }) => body) };
}

test("details are kept apart from the terms, shown with them, and count in telling a repeat", () => {
  const { add, ledger, context } = openBooks();
  add("a", DETAILED);
  expect(JSON.stringify(ledger.terms("a"))).not.toMatch(/Acme|555/);
  expect(orderView(context, requireOrder(ledger, "a"))).toMatchObject(DETAILS);
  expect(add("a", DETAILED)).toBe(false);
  expect(() => add("a", { ...DETAILED, customer: "Bolt" })).toThrow("other terms");
});

test("the winner gets an order's details after its award", () => {
  const { add, award, letters } = booksWith(TODAY);
  add("a", DETAILED);
  add("plain");
  award("a", "t1");
  award("plain", "t1");
  expect(letters()).toMatchObject([
    { kind: "award" },
    { kind: "details", order: "a", details: DETAILS },
    { kind: "award" },
  ]);
});

test("a unit that cannot read details gets them once it is upgraded, and only then", () => {
  const { add, award, letters, ledger } = booksWith(FIRST);
  add("a", DETAILED);
  award("a", "t1");
  expect(letters()).toMatchObject([{ kind: "award" }]);
  noteSoftware(ledger, "t1", TODAY);
  noteSoftware(ledger, "t1", TODAY);
  expect(letters()).toMatchObject([{ kind: "award" }, { kind: "details", details: DETAILS }]);
});
