import { beforeAll, describe, expect, test } from "vitest";
import { eventually } from "../system/testing/programs.ts";
import { BUILD_TIMEOUT_MS, buildRelease } from "./testing/build.ts";
import { losses } from "./testing/losses.ts";
import { type Json, type Office, openOffice } from "./testing/office.ts";
import { type Programs, TODAY } from "./testing/programs.ts";
import { RELEASES } from "./testing/releases.ts";
import { pallet } from "./testing/road.ts";
import { addTruck, letDrive, Truck } from "./testing/truck.ts";

const PHONE = "+44 20 7946 0123";
const CUSTOMER = "Miller and Daughters";
const withDetails = (id: string, from: string, to: string, terms = {}) =>
  pallet(id, from, to, { customer: CUSTOMER, delivery: { place: to, phone: PHONE }, ...terms });
const detailsSentTo = ({ wire }: Truck) => JSON.stringify(wire.letters("details"));
const eventsOf = (order: Json, kind: string) => order.events.filter((event: Json) => event.kind === kind);
const mailIsRead = (office: Office) => eventually(async () => expect(await office.lettersWaiting()).toBe(0));

/**
 * One truck wins two orders while it is alone. Then another appears at the pickup of the second, and gets it in a
 * trade. Each delivers one, and the second truck wins one more in an auction in which both bid.
 */
async function winTradeAndDeliver(office: Office, first: Programs, second: Programs, order = pallet) {
  const giver = await addTruck(office, "giver", first, "km10");
  // A trade never moves the stop being driven to, so the truck is given another to drive to.
  await office.run("order.add", { orders: [order("kept", "km0", "farm")] });
  await office.until("truck.show", { id: "giver" }, { task: { to: { id: "km0" } } });
  await office.run("order.add", { orders: [order("traded", "km30", "km40")] });
  await office.until("truck.show", { id: "giver" }, { stopCount: 4 });
  // A truck that appears is asked about the orders that are held.
  await office.run("order.add", { orders: [order("held", "km0", "km10", { needs: ["crane"] })] });
  await office.until("order.show", { id: "held" }, { reason: expect.any(String) });

  const taker = await addTruck(office, "taker", second, "km30");
  await office.until("order.show", { id: "traded" }, { state: "underway" });
  await office.run("order.add", { orders: [order("contested", "km40", "mill")] });
  await office.orderReaches("contested", "awarded");
  letDrive(giver, taker);
  const [kept, traded, contested] = await Promise.all(
    ["kept", "traded", "contested"].map((id) => office.orderReaches(id, "delivered")),
  );

  expect(eventsOf(kept, "awarded")).toMatchObject([{ winners: [{ truck: "giver" }] }]);
  expect(eventsOf(traded, "awarded")).toMatchObject([{ winners: [{ truck: "giver" }] }]);
  expect(eventsOf(traded, "traded")).toMatchObject([{ from: [{ truck: "giver" }], to: [{ truck: "taker" }] }]);
  expect(eventsOf(contested, "awarded")).toMatchObject([{ winners: [{ truck: "taker" }], bidCount: 2 }]);
  expect(giver.jobsDone).toEqual(["pickup of kept at km0", "delivery of kept at farm"]);
  expect(taker.jobsDone.toSorted()).toEqual([
    "delivery of contested at mill",
    "delivery of traded at km40",
    "pickup of contested at km40",
    "pickup of traded at km30",
  ]);
  await mailIsRead(office);
  return { giver, taker };
}

describe.each(RELEASES)("beside release $version", (release) => {
  let released: Programs;
  beforeAll(async () => {
    released = await buildRelease(release);
  }, BUILD_TIMEOUT_MS);

  test.each(["gives", "takes"])(
    "under today's dispatcher its agent wins, %s an order in a trade with a new one, and delivers",
    async (role) => {
      const office = await openOffice().start(TODAY);
      const [first, second] = role === "gives" ? [released, TODAY] : [TODAY, released];
      const { giver, taker } = await winTradeAndDeliver(office, first, second, withDetails);
      const [old, fresh] = role === "gives" ? [giver, taker] : [taker, giver];

      expect(detailsSentTo(fresh)).toContain(PHONE);
      expect(detailsSentTo(fresh)).toContain(CUSTOMER);
      expect(old.wire.letters("details").length > 0).toBe(release.abilities.includes("details"));
      const heard = [...old.wire.heard, ...fresh.wire.heard];
      expect(heard.map(({ kind }) => kind)).toEqual(
        expect.arrayContaining(["call", "ask", "offer", "plan", "proposal", "ballot"]),
      );
      const telling = heard.filter(({ text }) => text.includes(PHONE) || text.includes(CUSTOMER));
      expect(telling.filter(({ text }) => JSON.parse(text).body?.kind !== "details")).toEqual([]);
    },
  );

  test("its agent holds a load against its capacity however each is spelt, and still gives a quote's price", async () => {
    const office = await openOffice().start(TODAY);
    await (await new Truck(office, "t1").register("--capacity=КГ=8000")).switchOn(released, "km10");
    await office.run("order.add", { orders: [pallet("a", "km10", "km20", { load: { tonnes: 90 } })] });
    await office.until(
      "order.show",
      { id: "a" },
      { reason: expect.stringContaining("90000 КГ; the truck holds 8000") },
    );
    const quote = await office.run("order.quote", { order: pallet("q", "km10", "km20", { load: { kg: 900 } }) });
    expect(quote).toMatchObject({ price: expect.any(Number), winners: [{ truck: "t1" }] });
  });

  test("its unit follows the office's edits and records as far as it can, and the rest is refused", async () => {
    const office = await openOffice().start(TODAY);
    const truck = await addTruck(office, "t1", released, "km10");
    await office.run("order.add", { orders: [pallet("aboard", "km10", "km20"), pallet("waiting", "km30", "km40")] });
    await office.orderReaches("aboard", "underway");
    const elsewhere = { delivery: { place: "mill" } };
    if (!release.abilities.includes("edits")) {
      await expect(office.run("order.edit", { id: "aboard", changes: elsewhere })).rejects.toThrow(/too old/);
      await expect(office.run("plan.lock", { truck: "t1" })).rejects.toThrow(/too old/);
    }
    await office.run("order.edit", { id: "waiting", changes: elsewhere });
    await office.run("order.record", { id: "aboard", what: "delivered" });
    await office.until("truck.show", { id: "t1" }, { stops: [{ order: "waiting" }, { place: { id: "mill" } }] });
    letDrive(truck);
    await office.orderReaches("waiting", "delivered");
    expect(truck.jobsDone.at(-1)).toBe("delivery of waiting at mill");
    await mailIsRead(office);
  });

  test("the operator sees a unit's version, and an upgraded unit gets the details of what it carries", async () => {
    const office = await openOffice().start(TODAY);
    const truck = await addTruck(office, "t1", released, "km10");
    await office.run("order.add", { orders: [withDetails("a", "km10", "km20")] });
    await office.orderReaches("a", "underway");
    await mailIsRead(office);
    const before = await office.run("truck.show", { id: "t1" });
    expect(before.version).toBe(release.version);
    if (!release.abilities.includes("details")) {
      expect(before.upgrade).toBeTruthy();
      expect(truck.wire.letters("details")).toEqual([]);
    }

    await truck.replaceAgent(TODAY);
    const after = await office.run("truck.show", { id: "t1" });
    expect(after.version).toBe(TODAY.version);
    expect(after.upgrade).toBeUndefined();
    await eventually(() => expect(detailsSentTo(truck)).toContain(PHONE));
    letDrive(truck);
    await office.orderReaches("a", "delivered");
    await mailIsRead(office);
  });

  test.each(["gives", "takes"])(
    "under its dispatcher a new agent wins, %s an order in a trade with a released one, and delivers; the books open today",
    async (role) => {
      const [first, second] = role === "gives" ? [TODAY, released] : [released, TODAY];
      const office = await openOffice().start(released);
      await winTradeAndDeliver(office, first, second);

      const trade = async () => [
        await office.run("order.show", { id: "traded" }),
        (await office.run("fleet.status")).totals,
      ];
      const before = await trade();
      await office.stop();
      await office.start(TODAY);
      expect(losses(before, await trade())).toEqual([]);
    },
  );
});
