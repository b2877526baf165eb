import { expect, test } from "vitest";
import { inputFor } from "./form-inputs.ts";

test.each([
  ["pickup", "pickup"],
  ["pickup.place", "pickup"],
  ["pickup.window.0", "pickup.window.0"],
  ["pickup.window", "pickup.window.1"],
  ["pickup.needs.3", "pickup.needs"],
  ["pickups", undefined],
  ["", undefined],
])("the field %j is blamed on the input %s", (field, input) => {
  expect(inputFor(field, ["pickup", "pickup.window.0", "pickup.window.1", "pickup.needs"])).toBe(input);
});
