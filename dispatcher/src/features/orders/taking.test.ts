import { validate } from "@haulbid/shared/input/validate";
import type { Truck } from "@haulbid/shared/model/truck";
import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import { because } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import { expect, onTestFinished, test } from "vitest";
import { addOrders } from "../../core/ledger/order-entries.ts";
import { Listing } from "../../core/market/listing.ts";
import { refusalFor } from "../../core/market/refusal.ts";
import { openBooks } from "../../testing/books.ts";
import { anOrder } from "../../testing/test-fleet.ts";
import { placeAdd, placeList, placeRemove } from "../places/commands.ts";
import { orderAdd } from "./commands.ts";
import { startRespelling } from "./respelling.ts";

const NOW = 1_800_000_000;

function openOffice(...capacities: Truck["capacity"][]) {
  const books = openBooks();
  const context = { ...books.context, lateCostPerHour: 60 };
  books.time.now = NOW;
  const enrol = (id: string, capacity: Truck["capacity"]) =>
    books.ledger.trucks.put({ id, capacity, costPerKm: 1, skills: [] });
  for (const [index, capacity] of capacities.entries()) enrol(`t${index + 1}`, capacity);
  const take = (id: string, changes = {}, check?: boolean) =>
    orderAdd.run(context, validate(orderAdd.args, { orders: [anOrder(id, changes)], check })).orders[0];
  const warned = (changes: object) =>
    take("w", changes, true).warnings?.map(({ path, why }) => `${path.join(".")} ${why.code}`);
  const save = (place: object) =>
    placeAdd.run(context, validate(placeAdd.args, { name: "Mill", lat: 0.6, lon: 20.1, ...place }));
  return { ...books, context, enrol, take, warned, save };
}

test("an order is stored in the spellings of the trucks, which know no others", () => {
  const { ledger, take } = openOffice({ kg: 8000 }, { Т: 20, Pallets: 33 });
  take("a", { load: { KG: 900, паллеты: 2 } });
  expect(ledger.terms("a").load).toEqual({ kg: 900, Т: 0.9, Pallets: 2 });
});

test("an order stored in another spelling is auctioned again, and its repeat adds nothing", () => {
  const { ledger, context, award, take, enrol } = openOffice({ kg: 8000 });
  const job = (place: string) => ({ place: context.map.places.get(place) ?? { id: place }, service: 0 });
  const stored = (id: string, load: Truck["capacity"]) => ({
    id,
    load,
    pieces: 1,
    pickup: job("depot"),
    delivery: job("market"),
  });
  addOrders(ledger, [
    { order: stored("a", { KG: 90_000 }), revenue: 0 },
    { order: stored("b", { kg: 10 }), revenue: 0 },
  ]);
  for (const id of ["a", "b"]) award(id, "t1");
  onTestFinished(startRespelling(context));
  expect(ledger.orders.get("a")).toMatchObject({ state: "open", order: { load: { kg: 90_000 } } });
  expect(ledger.orders.get("b")?.state).toBe("awarded");

  enrol("late", { t: 3 });
  context.fleet.joined.emit("late");
  expect(ledger.terms("b").load).toEqual({ kg: 10, t: 0.01 });
  expect([take("a", { load: { KG: 90_000 } }).added, take("b", { load: { kg: 10 } }).added]).toEqual([false, false]);
  expect(() => take("a", { load: { KG: 9000 } })).toThrow("exists");
});

test("a check warns of what looks like a mistake, and stores nothing", () => {
  const { ledger, warned } = openOffice({ kg: 8000, pallets: 10 });
  const delivery = (job: object) => ({ delivery: { place: "market", ...job } });
  expect(warned({})).toBeUndefined();
  expect(warned({ load: { kilo: 1, palets: 1, boxes: 3 } })).toEqual(["load.boxes warning.unknown-measure"]);
  expect(warned({ load: { kg: 100, t: 2 } })).toEqual(["load.kg warning.measure-twice"]);
  expect(warned({ load: { t: 90 } })).toEqual(["pieces warning.too-large"]);
  expect(warned({ load: { Pallets: 22 } })).toEqual(["pieces warning.piece-per-pallet"]);
  expect(warned({ load: { Pallets: 22 }, pieces: 22 })).toBeUndefined();
  expect(warned({ needs: ["cold"] })).toEqual(["needs warning.unknown-skills"]);
  expect(warned({ truck: "t9" })).toEqual(["truck warning.unknown-truck"]);
  expect(warned(delivery({ due: NOW - 60 }))).toEqual(["delivery.due warning.due-passed"]);
  expect(warned(delivery({ due: 1e12 }))).toEqual(["delivery.due warning.far-ahead"]);
  expect(warned(delivery({ window: [null, NOW - 60] }))).toEqual(["delivery.window warning.window-closed"]);
  expect(warned(delivery({ service: 200_000 }))).toEqual(["delivery.service warning.long-service"]);
  expect(ledger.orders.get("w")).toBeUndefined();
});

test("a time that no route could tell is refused", () => {
  const { take } = openOffice();
  expect(() => take("a", { pickup: { place: "depot", window: [1e12, null] } })).toThrow(
    "pickup.window[0]: lies centuries",
  );
  expect(() => take("a", { pickup: { place: "depot", service: 1e12 } })).toThrow(
    "pickup.service: is longer than a year",
  );
});

test("a due date long past costs nothing unless its cost is given", () => {
  const { ledger, take, time } = openOffice();
  const delivery = { place: "market", due: NOW - 365 * DAY_SECONDS };
  expect(take("a", { delivery }).warnings).toMatchObject([
    { why: { code: "warning.due-long-past", values: { days: 365 } } },
  ]);
  expect(ledger.terms("a").lateCostPerHour).toBeUndefined();
  expect(take("b", { delivery, lateCostPerHour: 1 }).warnings?.[0].text).toContain("already costs 8760");

  const timely = { delivery: { place: "market", due: NOW + 60 } };
  take("c", timely);
  time.now += 9 * DAY_SECONDS;
  expect([take("c", timely).added, ledger.terms("c").lateCostPerHour]).toEqual([false, 60]);
});

test("pallets that are held as one piece get a hint", () => {
  const { ledger, take } = openOffice({ pallets: 10 });
  take("a", { load: { pallets: 22 } });
  const listing = new Listing(ledger.terms("a"), 0, 1, []);
  listing.note("t1", refusalFor(because("refusal.too-large", { size: 22, measure: "pallets", capacity: 10 })));
  expect(textOf(listing.summary())).toContain("edit it to 22 pieces");
});

test("a saved place supplies what an order leaves out, and a repeat stays one whatever becomes of the place", () => {
  const { ledger, context, take, save } = openOffice();
  save({ customer: "Acme", address: "Mill Road 4", contact: "Ann", phone: "1", note: "Gate 2", service: 600 });
  const order = { delivery: { place: "mill", phone: "2" } };
  take("a", order);
  take("b", { customer: "Own", delivery: { place: "mill", service: 0, note: "" } });
  expect(ledger.orders.get("a")).toMatchObject({
    order: { delivery: { service: 600 } },
    details: { customer: "Acme", delivery: { address: "Mill Road 4", contact: "Ann", phone: "2", note: "Gate 2" } },
  });
  expect(ledger.orders.get("b")).toMatchObject({
    order: { delivery: { service: 0 } },
    details: { customer: "Own", delivery: { note: "" } },
  });

  expect(() => save({ contact: "Bob" })).toThrow("contact: ");
  save({ lat: 0.7, contact: "Bob", note: null, service: 60, replace: true });
  const [listed] = placeList.run(context, validate(placeList.args, { search: "acm" })).places;
  expect(listed).toEqual({
    id: "Mill",
    lat: 0.7,
    lon: 20.1,
    saved: true,
    customer: "Acme",
    address: "Mill Road 4",
    contact: "Bob",
    phone: "1",
    service: 60,
  });
  expect(take("a", order).added).toBe(false);
  placeRemove.run(context, { name: "Mill" });
  expect(take("a", order).added).toBe(false);
  expect(() => take("a", { delivery: { place: "mill", phone: "3" } })).toThrow("exists");
});
