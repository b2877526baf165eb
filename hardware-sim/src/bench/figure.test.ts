import { expect, test } from "vitest";
import { isMissed, percentile } from "./figure.ts";

test("a percentile is a sample, by its rank in numeric order", () => {
  const samples = Array.from({ length: 200 }, (_, index) => 200 - index);
  expect([0.5, 0.99, 1].map((share) => percentile(samples, share))).toEqual([100, 198, 200]);
});

test("a figure misses its limit unless it is a number below it", () => {
  const misses = [1.9, 2, Number.NaN].map((value) => isMissed({ name: "bid", value, unit: "ms", limit: 2 }));
  expect(misses).toEqual([false, true, true]);
});
