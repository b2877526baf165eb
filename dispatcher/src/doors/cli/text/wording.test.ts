import { expect, test } from "vitest";
import { amount, distance, money } from "./wording.ts";

test.each([
  [0, "0", "0.00", "0.0"],
  [-0.001, "0", "0.00", "0.0"],
  [1000, "1,000", "1,000.00", "1,000.0"],
  [-1234567.5, "-1,234,567.5", "-1,234,567.50", "-1,234,567.5"],
])("%d is written with thousands marks, and no sign on a zero", (value, ...written) => {
  expect([amount(value), money(value), distance(value)]).toEqual(written);
});
