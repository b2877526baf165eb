import type { Measures } from "@haulbid/shared/model/units";
import { expect, test } from "vitest";
import { chooseKgPer } from "./weights.ts";

const order = (load: Measures, pieces = 1) => ({ id: "o", load, pieces, pickup: {}, delivery: {} });
const trucks = [{ id: "t", capacity: { pallets: 15, litres: 20_000 }, start: "A" }];

test("the smallest piece weighs 100 kg, leaving out loads that state their weight", () => {
  const orders = [order({ pallets: 1 }, 4), order({ pallets: 3 }), order({ pallets: 0.01, kg: 5 }), order({ m3: 0 })];
  expect(chooseKgPer({ orders, trucks })).toEqual({ pallets: 400 });
});

test("a full truck stays within the scale's range, even if the smallest piece is then too light to see", () => {
  expect(chooseKgPer({ orders: [order({ litres: 50_000 }, 50_000)], trucks })).toEqual({ litres: 25 });
});
