import type { Order } from "@haulbid/shared/model/order";
import { expect, test } from "vitest";
import { lateSecondsOf } from "./lateness.ts";

const ORDER: Order = {
  id: "a",
  load: { kg: 100 },
  pieces: 2,
  pickup: { place: { id: "depot" }, service: 0, closes: 1000 },
  delivery: { place: { id: "market" }, service: 600, due: 2000, closes: 3000 },
};

test.each([
  ["just in time", { expectedPickupAt: 1000, expectedDeliveryAt: 2000 }, undefined],
  ["not yet planned", {}, undefined],
  ["past its due time", { expectedDeliveryAt: 2030 }, 30],
  ["past its pickup window", { expectedPickupAt: 1200, expectedDeliveryAt: 1900 }, 200],
  ["unloaded from its due time on", { deliveredAt: 2310 }, undefined],
  ["delivered late", { deliveredAt: 2700 }, 400],
])("a part that is %s", (_, times, seconds) => {
  expect(lateSecondsOf(ORDER, { pieces: 1, ...times })).toBe(seconds);
});

const TWICE = {
  opens: 1000,
  closes: 6000,
  windows: [
    [1000, 2000],
    [5000, 6000],
  ] as [number, number][],
};

test.each([
  ["in the first window", { expectedDeliveryAt: 2000 }, undefined],
  ["between the windows", { expectedDeliveryAt: 2500 }, 500],
  ["in the second window", { expectedDeliveryAt: 5000 }, undefined],
  ["past the last window", { expectedDeliveryAt: 6100 }, 100],
  ["picked up between the windows", { expectedPickupAt: 2200, expectedDeliveryAt: 5000 }, 200],
  ["unloaded between the windows", { deliveredAt: 3300 }, 1000],
  ["unloaded faster than planned as the second window opens", { deliveredAt: 5100 }, undefined],
])("with several windows, a part that is %s", (_, times, seconds) => {
  const job = { place: { id: "market" }, service: 600, ...TWICE };
  expect(lateSecondsOf({ ...ORDER, pickup: job, delivery: job }, { pieces: 1, ...times })).toBe(seconds);
});
