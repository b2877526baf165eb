import { expect, test } from "vitest";
import { savingText, tradesSentence } from "./trade-text.ts";

test.each([
  [12.5, 9, "saved 12.50 and 9.0 km"],
  [12.5, -9, "saved 12.50, with 9.0 km more"],
  [12.5, 0.01, "saved 12.50"],
  [-3.2, -2, "spent 3.20 to keep time in hand, with 2.0 km more"],
  [-3.2, 2, "spent 3.20 to keep time in hand, with 2.0 km less"],
  [-1e-9, -1e-9, "kept time in hand at no cost"],
])("a saving of %d and %d km is told with no minus sign", (savedCost, savedKm, text) => {
  expect(savingText({ savedCost, savedKm })).toBe(text);
});

test("trades that cost more than they saved are not said to have taken anything off", () => {
  expect(tradesSentence(1, 4)).toBe("1 trade took 4.00 off the planned cost.");
  expect(tradesSentence(2, -4)).toBe("2 trades added 4.00 to the planned cost, to keep time in hand.");
});
