import { startAll } from "@haulbid/shared/runtime/bus";
import { expect, test } from "vitest";
import { MILL, pallets, SensedTruck, YARD } from "./testing/sensed-truck.ts";
import { WeightAlarm } from "./weight-alarm.ts";

function watchedTruck(toleranceKg?: number) {
  const truck = new SensedTruck();
  startAll([new WeightAlarm(truck.agent.context, truck.agent.journey, toleranceKg)]);
  truck.stand(YARD, 1);
  const hold = (kg: number, seconds: number) => {
    truck.weigh(kg);
    truck.wait(seconds);
  };
  const incidents = () => truck.reports.flatMap((report) => (report.kind === "incident" ? report.note : []));
  return { truck, hold, incidents };
}

test("a weight that differs from the books raises one incident, however long it stays", () => {
  const { hold, incidents } = watchedTruck();
  for (const kg of [600, 640, 590, 630]) hold(kg, 3600);
  expect(incidents()).toEqual(["The scale shows 600 kg more than the books."]);
});

test("a difference that is small, or soon gone, raises none", () => {
  const { hold, incidents } = watchedTruck(300);
  hold(280, 3600);
  hold(900, 50);
  hold(0, 3600);
  expect(incidents()).toEqual([]);
});

test("a scale that wanders raises at most four incidents an hour", () => {
  const { hold, incidents } = watchedTruck();
  for (let minute = 1; minute <= 60; minute++) hold(minute * 200, 60);
  expect(incidents()).toHaveLength(4);
});

test("cargo that goes missing is told, even if the truck drives on", () => {
  const { truck, hold, incidents } = watchedTruck();
  truck.assign(pallets("a", 3));
  truck.pullIn(MILL);
  for (const kg of [0, 1200, 800]) hold(kg, 1);
  for (let second = 0; second < 70; second++) truck.pass(MILL, second / 70);
  expect(incidents()).toEqual(["The scale shows 400 kg less than the books."]);
});

test("cargo that has no weight on the books is no incident", () => {
  const { truck, hold, incidents } = watchedTruck();
  truck.assign(pallets("a", 1, { load: { crates: 1 } }));
  truck.pullIn(MILL);
  truck.agent.driver.finish({ part: "a" });
  truck.pass(MILL, 5);
  truck.stand(MILL, 1, 5);
  hold(700, 3600);
  expect([truck.state.unbookedKg, incidents()]).toEqual([700, []]);
});
