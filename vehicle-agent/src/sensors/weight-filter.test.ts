import { expect, test } from "vitest";
import { WeightFilter } from "./weight-filter.ts";

test("cargo is what the scale shows less the tare, times the factor", () => {
  const filter = new WeightFilter({ port: "-", protocol: "and", tareKg: 7000, factor: 1.5 });
  expect(filter.accept({ kg: 9000, stable: true })).toEqual({ kg: 3000, stable: true });
});

test("a scale with no motion flag is stable once three readings agree", () => {
  const filter = new WeightFilter({ port: "-", protocol: "rightweigh" });
  const stability = [0, 500, 1000, 1005, 995, 1200].map((kg) => filter.accept({ kg, stable: true }).stable);
  expect(stability).toEqual([false, false, false, false, true, false]);
});
