import { expect, test } from "vitest";
import { startSite } from "../doors/http/testing/site.ts";
import { anOrder, startFleet } from "../testing/test-fleet.ts";
import { MAX_ORDERS_PER_REQUEST } from "./orders/commands.ts";

test("an order sent twice is added once, and one with other terms is refused", async () => {
  const { operator } = await startFleet();
  await operator.run("order.add", { orders: [anOrder("a")] });
  expect((await operator.run("order.add", { orders: [anOrder("a"), anOrder("b")] })).orders).toEqual([
    { id: "a", added: false },
    { id: "b", added: true },
  ]);
  await expect(operator.run("order.add", { orders: [anOrder("a", { revenue: 5 })] })).rejects.toThrow("other terms");
  expect((await operator.run("fleet.status", {})).orders.open).toBe(2);
});

test.each([
  ["orders[1].load.kg: must not be negative", { load: { kg: -1 } }],
  ['orders[1].delivery.place: unknown place "moon"', { delivery: { place: "moon" } }],
  ["orders[1].revenu: unknown field", { revenu: 1 }],
  ['id: order "good" exists with other terms', { id: "good", pieces: 2 }],
  [
    "orders[1].delivery.window: closes before the pickup's",
    { pickup: { place: "depot", window: [200, 300] }, delivery: { place: "market", window: [null, 100] } },
  ],
])("one bad order keeps its whole batch out: %s", async (error, changes) => {
  const { operator } = await startFleet();
  await expect(operator.run("order.add", { orders: [anOrder("good"), anOrder("bad", changes)] })).rejects.toThrow(
    error,
  );
  expect((await operator.run("order.list", {})).orders).toEqual([]);
});

test("a batch over the stated count is refused", async () => {
  const { operator } = await startFleet();
  const orders = Array.from({ length: MAX_ORDERS_PER_REQUEST + 1 }, (_, index) => anOrder(`o${index}`));
  await expect(operator.run("order.add", { orders })).rejects.toThrow(`at most ${MAX_ORDERS_PER_REQUEST} orders`);
});

test("pages of orders neither skip nor repeat while orders arrive", async () => {
  const { operator } = await startFleet();
  await operator.run("order.add", { orders: ["a", "b", "c", "d"].map((id) => anOrder(id)) });
  const first = await operator.run("order.list", { limit: 2 });
  await operator.run("order.add", { orders: [anOrder("e")] });
  const second = await operator.run("order.list", { limit: 2, cursor: first.nextCursor });
  expect([...first.orders, ...second.orders].map(({ id }) => id)).toEqual(["d", "c", "b", "a"]);
  expect(second.nextCursor).toBeUndefined();
});

test("a cancelled order is listed under its state, and its event comes to a poller once", async () => {
  const { operator } = await startFleet();
  await operator.run("order.add", { orders: [anOrder("a"), anOrder("b")] });
  await expect.poll(async () => (await operator.run("order.show", { id: "b" })).reason).toBe("no truck is online");
  const [{ seq }] = (await operator.run("event.list", {})).events;
  await operator.run("order.cancel", { id: "a" });
  expect((await operator.run("order.list", { states: ["cancelled"] })).orders).toMatchObject([{ id: "a" }]);
  expect((await operator.run("event.list", { after: seq })).events).toMatchObject([{ kind: "cancelled", order: "a" }]);
});

test("a registered truck is unknown until heard from, and is not replaced unasked", async () => {
  const { operator } = await startFleet();
  const truck = { id: "t1", capacity: { kg: 800 }, end: "depot" };
  expect(await operator.run("truck.add", truck)).toMatchObject({ id: "t1", added: true, settings: truck });
  expect(await operator.run("truck.add", truck)).toEqual({ id: "t1", added: false });
  await expect(operator.run("truck.add", { ...truck, costPerKm: 2 })).rejects.toThrow("other terms");
  await operator.run("truck.add", { ...truck, costPerKm: 2, replace: true });
  expect((await operator.run("truck.list", {})).trucks).toMatchObject([{ state: "unknown", costPerKm: 2 }]);
  await expect(operator.run("truck.show", { id: "t2" })).rejects.toThrow('no truck "t2"');
});

test("places are searched by any part of the name, and paged", async () => {
  const { operator } = await startFleet();
  const first = await operator.run("place.list", { search: "AR", limit: 1 });
  const second = await operator.run("place.list", { search: "AR", cursor: first.nextCursor });
  expect([...first.places, ...second.places].map(({ id }) => id)).toEqual(["market", "harbour"]);
});

test("the status reads the fleet's clock, not the system's", async () => {
  const pace = { start: Date.now() / 1000 - 1000, speed: 100 };
  const { operator } = await startFleet({ pace });
  const status = await operator.run("fleet.status", {});
  expect(status.pace).toEqual(pace);
  expect(status.now).toBeGreaterThanOrEqual(pace.start + 100_000);
});

test("a refusal blames each wrong field, with a code", async () => {
  const { post } = await startSite();
  const faults = async (changes: object) =>
    (await post("/api/v1/order.add", { orders: [anOrder("a", changes)] })).json.fields;
  expect(await faults({ load: { kg: -1 }, pieces: 1.5 })).toEqual([
    { path: ["orders", 0, "load", "kg"], why: { code: "field.negative" } },
    { path: ["orders", 0, "pieces"], why: { code: "field.not-whole" } },
  ]);
  expect(await faults({ pickup: { place: "moon" } })).toMatchObject([
    { path: ["orders", 0, "pickup", "place"], why: { code: "place.unknown", values: { place: "moon" } } },
  ]);
});
