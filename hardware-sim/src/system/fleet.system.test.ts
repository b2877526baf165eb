import { expect, test } from "vitest";
import { jobsDone, orderReaches, pallets, startFleet } from "./testing/fleet.ts";
import { eventually } from "./testing/programs.ts";

const capacity = { pallets: 10 };

test("an agent killed in mid-route resumes its route and cargo from SQLite, and finishes", async () => {
  const fleet = await startFleet();
  await fleet.addTruck({ id: "t1", capacity, start: "km0" });
  await fleet.ready();
  await fleet.operator.run("order.add", { orders: [pallets("a", 3, "km0", "km40"), pallets("b", 2, "km40", "km30")] });
  await orderReaches(fleet, "b", "awarded");
  await orderReaches(fleet, "a", "underway");

  await fleet.trucks.get("t1")?.agent.stop("SIGKILL");
  await eventually(async () => expect(await fleet.views()).toMatchObject([{ state: "offline" }]));
  expect(jobsDone(fleet, "t1")).toEqual(["pickup 3 of a at km0"]);
  fleet.restartAgent("t1");

  await orderReaches(fleet, "a", "delivered");
  await orderReaches(fleet, "b", "delivered");
  expect(jobsDone(fleet, "t1").toSorted()).toEqual([
    "delivery 2 of b at km30",
    "delivery 3 of a at km40",
    "pickup 2 of b at km40",
    "pickup 3 of a at km0",
  ]);
  expect(await fleet.views()).toMatchObject([{ unbookedKg: 0, figures: { km: 50 } }]);
});

test("weight that the books do not show is room that is not offered", async () => {
  const fleet = await startFleet();
  await fleet.addTruck({ id: "near", capacity, start: "km0" }, { unbookedKg: 2400 });
  await fleet.addTruck({ id: "far", capacity, start: "km10" });
  await fleet.ready();
  await eventually(async () => expect((await fleet.operator.run("truck.show", { id: "near" })).unbookedKg).toBe(2400));

  await fleet.operator.run("order.add", { orders: [{ ...pallets("big", 5, "km0", "km10"), pieces: 1 }] });
  expect((await orderReaches(fleet, "big", "delivered")).parts).toMatchObject([{ truck: "far" }]);
  await fleet.operator.run("order.add", { orders: [{ ...pallets("small", 4, "km0", "km10"), pieces: 1 }] });
  expect((await orderReaches(fleet, "small", "delivered")).parts).toMatchObject([{ truck: "near" }]);
});

test("a truck that joins later gets work from another by a trade", async () => {
  const fleet = await startFleet();
  await fleet.addTruck({ id: "early", capacity, start: "km0" });
  await fleet.ready();
  // The window keeps the first truck from setting off, for a trade never moves the stop being driven to.
  const order = pallets("a", 3, "km30", "km40");
  order.pickup.window = [fleet.clock.now() + 24 * 3600, null];
  await fleet.operator.run("order.add", { orders: [order] });
  expect((await orderReaches(fleet, "a", "awarded")).parts).toMatchObject([{ truck: "early" }]);

  await fleet.addTruck({ id: "late", capacity, start: "km30" });
  await eventually(async () => {
    expect(Object.fromEntries((await fleet.views()).map(({ id, stopCount }) => [id, stopCount]))).toEqual({
      early: 0,
      late: 2,
    });
  });
  expect((await fleet.operator.run("fleet.status", {})).totals).toMatchObject({ trades: 1, savedKm: 30 });
  expect((await fleet.operator.run("order.show", { id: "a" })).parts).toMatchObject([{ truck: "late" }]);
});
