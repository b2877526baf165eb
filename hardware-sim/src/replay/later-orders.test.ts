import { cancelOrder } from "@haulbid/dispatcher/core/ledger/cancel-entries";
import { recordReport } from "@haulbid/dispatcher/core/ledger/report-entries";
import { callTimeOf } from "@haulbid/dispatcher/core/market/call-time";
import { orderRow } from "@haulbid/dispatcher/doors/desk/rows";
import { because } from "@haulbid/shared/reasons/reason";
import { expect, test } from "vitest";
import { orderOf, scriptedFleet } from "./testing/scripted-fleet.ts";

const [HOUR, DAY] = [3600, 86_400];
const nextWeek = (id = "a") => orderOf(id, {}, { opens: 7 * DAY });

test.each([
  ["its pickup opens", { opens: 5 * DAY }, {}, 2 * DAY],
  ["its delivery opens", { opens: 4 * DAY }, { opens: 6 * DAY }, 3 * DAY],
  ["its pickup closes, though its delivery is later", { closes: 4 * DAY }, { opens: 9 * DAY }, DAY],
  ["it is due, though it cannot be on time", { opens: 9 * DAY }, { due: 5 * DAY }, 2 * DAY],
  ["now, if it could go at once", { closes: 9 * DAY }, { due: 9 * DAY }, -3 * DAY],
])("an order is called three days before %s", (_, pickup, delivery, callAt) => {
  const order = orderOf("a", {}, pickup);
  expect(callTimeOf({ ...order, delivery: { ...order.delivery, ...delivery } }, 3 * DAY)).toBe(callAt);
});

test("a hand-over never waits", () => {
  const order = nextWeek();
  const follows = { order: "b", origin: order.pickup.place, ends: "delivery" as const };
  expect(callTimeOf({ ...order, follows }, 0)).toBeLessThan(0);
});

test.each([false, true])("a later order waits quietly, and is called at its time (restart: %s)", (restarts) => {
  const fleet = scriptedFleet();
  const seen: string[] = [];
  fleet.addTruck("t1", ({ order }) => seen.push(order.id));
  fleet.add([nextWeek(), orderOf("b", {}, { opens: 8 * DAY })]);
  fleet.pass(DAY);
  if (restarts) fleet.restart();
  fleet.pass(3 * DAY - 1);
  expect(fleet.view("a")).toMatchObject({ state: "open", callAt: 4 * DAY, reason: undefined });
  expect(orderRow(1, fleet.view("a")).state).toBe("later");
  expect([seen, fleet.alerts(), fleet.kinds("a")]).toEqual([[], [], ["added"]]);
  fleet.pass(1);
  expect(fleet.view("a")).toMatchObject({ state: "awarded", callAt: undefined });
  expect(fleet.holders("b")).toEqual([]);
  fleet.pass(DAY);
  expect(fleet.holders("b")).toEqual(["t1"]);
});

test("a later order that is cancelled is never called", () => {
  const fleet = scriptedFleet();
  fleet.addTruck("t1", () => expect.unreachable());
  fleet.add([nextWeek()]);
  cancelOrder(fleet.ledger, "a");
  fleet.pass(7 * DAY);
  expect(fleet.view("a")).toMatchObject({ state: "cancelled", callAt: undefined });
});

test("an order held under a longer horizon goes quiet under a shorter one", () => {
  const fleet = scriptedFleet({ planAheadSeconds: 30 * DAY });
  fleet.add([nextWeek()]);
  expect(fleet.alerts()).toMatchObject([{ kind: "held" }]);
  fleet.restart({ planAheadSeconds: DAY });
  expect([fleet.alerts(), fleet.view("a").callAt]).toEqual([[], 6 * DAY]);
});

test("an order beyond a truck's calendar is asked about again when that reaches further", () => {
  const fleet = scriptedFleet();
  const truck = fleet.addTruck("t1", () => because("refusal.shift"));
  truck.tell("progress", { plansUntil: DAY });
  fleet.add([orderOf("a", {}, { opens: 2 * DAY })]);
  truck.answer = () => 1;
  truck.tell("freed");
  fleet.pass(DAY);
  expect(fleet.holders("a")).toEqual([]);
  truck.tell("progress", { plansUntil: 3 * DAY });
  fleet.pass();
  expect(fleet.holders("a")).toEqual(["t1"]);
});

/** A truck with an order, whose unit is switched off 12 hours before it must set off. */
function parkedForTheNight(loaded = false) {
  const fleet = scriptedFleet();
  const truck = fleet.addTruck("t1", () => 1);
  fleet.add([orderOf("a")]);
  const [{ id: part }] = fleet.ledger.parts.ofOrder("a");
  if (loaded) recordReport(fleet.ledger, "t1", { kind: "loaded", time: 0, part, order: "a", pieces: 1 });
  truck.tell("progress", { task: { kind: "wait", until: 12 * HOUR } });
  fleet.pass();
  return { fleet, truck };
}

test.each(["never", "before", "after"])(
  "silence counts from when a truck should set off (restart: %s it is switched off)",
  (restart) => {
    const { fleet, truck } = parkedForTheNight();
    truck.switchOff();
    if (restart === "before") fleet.restart();
    fleet.pass(HOUR);
    if (restart === "after") fleet.restart();
    fleet.pass(11 * HOUR - 1);
    expect([fleet.holders("a"), fleet.alerts()]).toEqual([["t1"], []]);
    fleet.pass(1200);
    expect(fleet.holders("a")).toEqual(["t1"]);
    expect(fleet.alerts()).toMatchObject([{ kind: "silent", time: 12 * HOUR }]);
    fleet.pass(1);
    expect(fleet.holders("a")).toEqual([]);
  },
);

test("cargo on board overnight raises no alert until the truck should set off", () => {
  const { fleet, truck } = parkedForTheNight(true);
  truck.switchOff();
  fleet.pass(12 * HOUR - 1);
  expect(fleet.alerts()).toEqual([]);
  fleet.pass(1);
  expect(fleet.alerts()).toMatchObject([{ why: { code: "alert.silent-with-cargo" } }]);
});

test("a truck that has set off early is silent from when it was last heard", () => {
  const { fleet, truck } = parkedForTheNight();
  truck.tell("progress", { task: { kind: "drive", to: { id: "here" } } });
  truck.switchOff();
  fleet.pass(1200);
  expect(fleet.holders("a")).toEqual([]);
});

test("a daily rest on the road counts as a wait", () => {
  const { fleet, truck } = parkedForTheNight();
  truck.tell("progress", {
    task: { kind: "drive", to: { id: "here" }, pause: { kind: "rest", from: 0, until: 11 * HOUR } },
  });
  truck.switchOff();
  fleet.pass(11 * HOUR);
  expect(fleet.holders("a")).toEqual(["t1"]);
});

test("a waiting truck that has not heard of all its work does not keep it overnight", () => {
  const { fleet, truck } = parkedForTheNight();
  fleet.ledger.awarded.on(() => truck.switchOff());
  fleet.add([orderOf("b")]);
  expect(fleet.holders("b")).toEqual(["t1"]);
  fleet.pass(1200);
  expect(fleet.holders("b")).toEqual([]);
});
