import { parseWeek } from "@haulbid/shared/input/week-text";
import { MAX_WINDOWS } from "@haulbid/shared/model/order";
import { END_OF_TIME } from "@haulbid/shared/model/windows";
import { Zone } from "@haulbid/shared/model/zone";
import { afterEach, expect, test, vi } from "vitest";
import { openBooks } from "../../testing/books.ts";
import { anOrder, startFleet } from "../../testing/test-fleet.ts";
import { resolveOrder } from "../orders/resolve-order.ts";
import { exportedOrders, importText } from "../sheets/testing/fleet.ts";
import { addNarrowedOrders } from "./narrowed-orders.ts";
import { whileOpen } from "./opening-hours.ts";

afterEach(() => vi.unstubAllEnvs());

/** 5 January 2099 is a Monday. */
const at = (dayAndTime: string) => Date.parse(`2099-01-${dayAndTime}+01:00`) / 1000;
const SHOP = { name: "Shop", lat: 1, lon: 21, openingHours: parseWeek("Mon-Fri 8-12,13-17") };
const toShop = (id: string, job: object = {}, changes = {}) =>
  anOrder(id, { delivery: { place: "shop", ...job }, ...changes });

async function fleetWithShop() {
  vi.stubEnv("TZ", "Europe/Berlin");
  const { operator } = await startFleet();
  await operator.run("place.add", SHOP);
  return operator;
}

test("a job's windows are narrowed to its place's opening hours, in the fleet's zone", async () => {
  const operator = await fleetWithShop();
  await operator.run("order.add", { orders: [toShop("A", { window: [at("09T11:00"), at("12T09:00")] })] });
  expect((await operator.run("order.show", { id: "A" })).delivery.windows).toEqual([
    [at("09T11:00"), at("09T12:00")],
    [at("09T13:00"), at("09T17:00")],
    [at("12T08:00"), at("12T09:00")],
  ]);
});

test("a delivery with no window gets three weeks of openings from when its cargo is ready", async () => {
  const operator = await fleetWithShop();
  await operator.run("order.add", {
    orders: [toShop("A", {}, { pickup: { place: "depot", window: [at("05T12:30"), null] } })],
  });
  const { delivery } = await operator.run("order.show", { id: "A" });
  expect(delivery).toMatchObject({ opens: at("05T13:00"), closes: at("26T17:00") });
});

test("a job that opening hours leave no time for is refused beside its window", async () => {
  const operator = await fleetWithShop();
  const weekend = { window: [at("10T08:00"), at("11T18:00")] };
  await expect(operator.run("order.add", { orders: [toShop("A", weekend)] })).rejects.toThrow(
    'orders[0].delivery.window: "shop" is closed at those times; give a window within its opening hours, Mon-Fri 08:00',
  );
  const fromShop = {
    pickup: { place: "shop", window: [at("10T08:00"), null] },
    delivery: { place: "market", ...weekend },
  };
  await expect(operator.run("order.add", { orders: [anOrder("B", fromShop)] })).rejects.toThrow(
    "before the cargo can be picked up",
  );
});

test("an order sent or imported again is a repeat, whatever has become of the hours", async () => {
  const operator = await fleetWithShop();
  await operator.run("place.add", { name: "Yard", lat: 1.5, lon: 21 });
  const orders = [toShop("A"), anOrder("B", { delivery: { place: "Yard" } })];
  const file = "Order,From,To,Weight (kg)\nC,depot,Shop,5\n";
  await operator.run("order.add", { orders });
  await importText(operator, file);
  for (const place of [SHOP, { name: "Yard", lat: 1.5, lon: 21 }]) {
    await operator.run("place.add", { ...place, openingHours: parseWeek("Sat 9-10"), replace: true });
  }
  expect((await operator.run("order.add", { orders })).orders).toMatchObject([{ added: false }, { added: false }]);
  expect(await importText(operator, file)).toMatchObject({ problems: [], counts: { new: 0, known: 1 } });
  expect(await importText(operator, await exportedOrders(operator))).toMatchObject({
    problems: [],
    notes: [{ code: "ignored-columns" }],
    counts: { known: 3 },
  });
  const other = toShop("A", { window: [at("05T08:00"), null] });
  await expect(operator.run("order.add", { orders: [other] })).rejects.toThrow("exists with other terms");
});

test("a place's hours change only when it is replaced with others, or with none", async () => {
  const operator = await fleetWithShop();
  const listed = async () => (await operator.run("place.list", { search: "shop" })).places[0].openingHours;
  expect(await operator.run("place.add", SHOP)).toMatchObject({ added: false });
  await expect(operator.run("place.add", { ...SHOP, openingHours: parseWeek("24/7") })).rejects.toThrow(
    "other opening hours",
  );
  await operator.run("place.add", { name: "Shop", lat: 2, lon: 21, replace: true });
  expect(await listed()).toEqual(SHOP.openingHours);
  await operator.run("place.add", { ...SHOP, openingHours: null, replace: true });
  expect(await listed()).toBeUndefined();
});

test("what a pruned order asked for is forgotten, and does not pass for a later order's with its id", () => {
  const { ledger, context } = openBooks();
  const add = (id: string, asked?: object) =>
    addNarrowedOrders(ledger, [{ ...resolveOrder(context, anOrder(id)), asked }]);
  const kept = () => ledger.sql("SELECT order_id FROM asked_windows").pluck().all();
  for (const id of ["A", "B"]) {
    add(id, { pickup: [[0, 1]] });
    ledger.orders.remove(id);
  }
  expect(kept()).toEqual(["B"]);
  add("B");
  expect(kept()).toEqual([]);
});

test("a place that never shuts narrows nothing, and one that often does gives no more windows than a job may have", () => {
  const openFor = (week: string) =>
    whileOpen([[0, END_OF_TIME]], parseWeek(week), Zone.named("UTC") as Zone, at("05T12:00"));
  expect(openFor("24/7")).toEqual([[0, END_OF_TIME]]);
  expect(openFor("1-2,3-4,5-6,7-8")).toHaveLength(MAX_WINDOWS);
});
