import { type LatLon, shifted } from "@haulbid/shared/model/geo";
import { positionOf } from "@haulbid/shared/model/place";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import { expect, test } from "vitest";
import { OutdatedError } from "../journey/driver.ts";
import {
  GPS_SILENT,
  MILL,
  pallets,
  SCALE_UNPLUGGED,
  SensedTruck,
  SHOP,
  YARD,
} from "../journey/testing/sensed-truck.ts";
import { MemoryAgentStore } from "../store/agent-store.ts";
import { type DriverReport, takeReport } from "./driver-reports.ts";
import { CabRig } from "./testing/cab-rig.ts";

function sentToTheMill(orders = [pallets("a", 3)]) {
  const truck = CabRig.sentOut(orders);
  return { truck, say: (report: DriverReport) => truck.say(report) };
}

test("a truck whose sensors have both failed does its work on the driver's word", async () => {
  const { truck, say } = sentToTheMill();
  truck.feed.gps.health(GPS_SILENT);
  truck.feed.scale.health(SCALE_UNPLUGGED);
  await say({ kind: "arrived", place: MILL.id });
  await say({ kind: "done", job: "pickup a", pieces: 3 });
  await say({ kind: "arrived", place: SHOP.id });
  await say({ kind: "done", job: "delivery a", pieces: 3, receiver: " Ann\n Lee " });
  expect(truck.reports).toMatchObject([
    { kind: "arrived" },
    { kind: "loaded" },
    { kind: "arrived" },
    { kind: "unloaded", receiver: "Ann Lee" },
  ]);
});

test("a tap that comes again finishes no other job, not even the same part's delivery", async () => {
  const { truck, say } = sentToTheMill();
  const loaded: DriverReport = { kind: "done", job: "pickup a", pieces: 3 };
  truck.pullIn(MILL);
  await say({ kind: "arrived", place: MILL.id });
  await say(loaded);
  await expect(say({ kind: "arrived", place: MILL.id })).rejects.toThrow(OutdatedError);
  truck.pullIn(SHOP);
  await expect(say(loaded)).rejects.toThrow(OutdatedError);
  expect(truck.state.task).toMatchObject({ kind: "work", stop: { action: "delivery" } });
});

test("a name that was being typed as the scale finished the delivery is kept", async () => {
  const { truck, say } = sentToTheMill();
  truck.pullIn(MILL);
  for (const kg of [0, 1200]) truck.weigh(kg);
  truck.pullIn(SHOP);
  for (const kg of [1200, 0]) truck.weigh(kg);
  await say({ kind: "done", job: "delivery a", pieces: 3, receiver: "Ann" });
  expect(truck.reports.at(-1)).toMatchObject({ kind: "signed", part: "a", receiver: "Ann" });
});

test("after a job that the driver confirmed, the scale still sees the next one at that dock", async () => {
  const { truck, say } = sentToTheMill([pallets("a", 3), pallets("b", 2)]);
  truck.pullIn(MILL);
  for (const kg of [0, 1700]) truck.weigh(kg);
  await say({ kind: "done", job: "pickup a", pieces: 3 });
  for (const kg of [1700, 2100, 2500]) truck.weigh(kg);
  expect(truck.state).toMatchObject({ unbookedKg: 500, task: { kind: "drive" } });
});

test("going on duty does not repair a truck, and a repair does not put it on duty", async () => {
  const { say } = sentToTheMill([]);
  await say({ kind: "duty", on: false });
  expect(await say({ kind: "repaired" })).toEqual({ condition: "off-duty" });
  await say({ kind: "breakdown" });
  await expect(say({ kind: "duty", on: true })).rejects.toThrow("Report it repaired first");
  await say({ kind: "breakdown" });
  expect(await say({ kind: "repaired" })).toEqual({ condition: "off-duty" });
  await say({ kind: "duty", on: true });
  await say({ kind: "breakdown" });
  expect(await say({ kind: "repaired" })).toEqual({ condition: "working" });
});

test("a tap whose answer was lost is said to be saved when it comes again, after a restart too, and counts once", async () => {
  const store = new MemoryAgentStore();
  const truck = new SensedTruck({ store });
  truck.stand(YARD, 1);
  truck.assign(pallets("a", 3));
  truck.pullIn(MILL);
  const taps = Object.entries({
    1: { kind: "done", job: "pickup a", pieces: 3 },
    2: { kind: "incident", note: "ice" },
  });
  for (const agent of [() => truck.agent, () => truck.agent, () => new SensedTruck({ store }).agent]) {
    for (const [tap, report] of taps) await takeReport(agent(), report, tap);
  }
  expect(truck.agent.context.mailbox.unacknowledged(DISPATCHER)).toBe(3);
  await expect(takeReport(truck.agent, taps[0][1], "3")).rejects.toThrow(OutdatedError);
});

test("an arrival far from the pin holds, books one trip, and tells the office the true position", async () => {
  const { truck, say } = sentToTheMill();
  truck.stand(MILL, 60, -0.28);
  await say({ kind: "arrived", place: MILL.id });
  truck.stand(MILL, 600, -0.28);
  for (const kg of [0, 1200]) truck.weigh(kg);
  const why = { code: "alert.other-position", values: { place: "mill", metres: 280 } };
  expect(truck.reports).toMatchObject([{ kind: "arrived", km: 10 }, { kind: "incident", why }, { kind: "loaded" }]);
});

test("it ends when the truck drives away with the job undone", async () => {
  const { truck, say } = sentToTheMill();
  await say({ kind: "arrived", place: MILL.id });
  truck.stand(MILL, 2, -0.28);
  truck.stand(MILL, 2, -2);
  expect(truck.state.task).toEqual({ kind: "drive", to: MILL });
});

test("with no GPS, a broken truck offers its cargo from where it was last seen, or where the office says", async () => {
  const { truck, say } = sentToTheMill();
  truck.pullIn(MILL);
  await say({ kind: "done", job: "pickup a", pieces: 3 });
  truck.pass(MILL, 4);
  truck.feed.gps.health(GPS_SILENT);
  await say({ kind: "breakdown" });
  truck.wait(11);
  const offeredAt = () => truck.reports.flatMap((report) => (report.kind === "stranded" ? [report.place] : []));
  expect(offeredAt()).toMatchObject([shifted(positionOf(MILL) as LatLon, 4, 0)]);
  expect(truck.reports).toContainEqual(expect.objectContaining({ note: expect.stringContaining("with no GPS") }));
  truck.instruct({ kind: "condition", condition: "broken", at: YARD });
  truck.wait(1);
  expect(offeredAt().at(-1)).toEqual(YARD);
});

test.each([
  [{ kind: "incident", note: " \n" }, "note: must say what happened"],
  [{ kind: "breakdown", note: "x".repeat(301) }, "note: must be at most 300 characters"],
  [{ kind: "done", job: "pickup a", pieces: 1.5 }, "pieces: must be a whole number"],
  [{ kind: "pair" }, "kind"],
])("a report that makes no sense is refused by its field: %#", async (report, words) => {
  const { truck, say } = sentToTheMill([]);
  await expect(say(report as DriverReport)).rejects.toThrow(words);
  expect(truck.reports).toEqual([]);
});
