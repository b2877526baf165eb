import { expect, test } from "vitest";
import {
  GPS_SILENT,
  MILL,
  pallets,
  SCALE_UNPLUGGED,
  SensedTruck,
  SHOP,
  YARD,
} from "../journey/testing/sensed-truck.ts";
import { type DriverReport, OutdatedError, takeReport } from "./driver-reports.ts";

function sentToTheMill(orders = [pallets("a", 3)]) {
  const truck = new SensedTruck();
  truck.stand(YARD, 1);
  truck.assign(...orders);
  const say = async (report: DriverReport) => {
    const result = await takeReport(truck.agent, report);
    truck.wait(0.01);
    return result;
  };
  return { truck, say };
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
  await expect(say({ kind: "done", job: "delivery a", pieces: 2 })).rejects.toThrow(OutdatedError);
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
  expect(await say({ kind: "repaired" })).toEqual({ condition: "working" });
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
