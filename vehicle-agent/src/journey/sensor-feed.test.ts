import { expect, test } from "vitest";
import { pallets, SensedTruck, YARD } from "./testing/sensed-truck.ts";

test("a truck whose GPS has failed says so and does not bid, until it is back", () => {
  const truck = new SensedTruck();
  truck.stand(YARD, 1);
  truck.feed.gps.health("The GPS is silent.");
  truck.wait(10);
  expect(truck.sent("position").at(-1)?.problems).toEqual(["The GPS is silent."]);
  expect(truck.bidOn(pallets("a", 1)).steps).toEqual([]);
  truck.feed.gps.health(undefined);
  expect(truck.sent("route").at(-1)?.cause).toBe("freed");
  expect(truck.bidOn(pallets("b", 1)).steps).toHaveLength(1);
});

test("a parked truck repeats its position seldom, and tells a change in the next period", () => {
  const truck = new SensedTruck();
  truck.stand(YARD, 300);
  expect(truck.sent("position").length).toBeLessThan(8);
  truck.weigh(500);
  truck.wait(10);
  expect(truck.sent("position").at(-1)?.scaleKg).toBe(500);
});
