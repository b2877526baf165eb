import { expect, test } from "vitest";
import { handOverTerms, leaveTerms, returnTerms } from "./follow-on.ts";
import type { Order } from "./order.ts";

const [MILL, SHOP, LAY_BY] = ["mill", "shop", "lay-by"].map((id, x) => ({ id, x, y: 0 }));
const ORDER = {
  id: "a",
  load: { pallets: 4 },
  pieces: 4,
  pickup: { place: MILL, service: 400, opens: 10, closes: 20, tailLift: true },
  delivery: { place: SHOP, service: 800, closes: 90, forkLift: true },
  truck: "t1",
  minPieces: 2,
  maxTrucks: 2,
  keepBelowCelsius: 4,
};
const handedOver = handOverTerms(ORDER, "h1", 2, LAY_BY, 50);

test.each<[string, Order]>([
  ["a hand-over", handedOver],
  ["a part put down", leaveTerms(ORDER, 2, LAY_BY, "h1")],
  ["a return", returnTerms(ORDER, { id: "p1", pieces: 2 }, MILL)],
  ["a return after a hand-over", returnTerms(handedOver, { id: "p2", pieces: 1 }, MILL)],
])("the terms of %s keep a field that they do not know", (_, terms) => {
  expect(terms).toMatchObject({ keepBelowCelsius: 4, pickup: { tailLift: true }, follows: { order: "a" } });
});

test("a hand-over keeps all of the delivery, and drops the limits on the first pickup", () => {
  expect(handedOver.delivery).toEqual({ ...ORDER.delivery, service: 400 });
  expect(handedOver.pickup).toEqual({ place: LAY_BY, service: 200, opens: 50, tailLift: true });
  expect([handedOver.truck, handedOver.minPieces, handedOver.maxTrucks]).toEqual([undefined, undefined, undefined]);
});
