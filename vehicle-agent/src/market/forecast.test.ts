import { totalOf } from "@haulbid/shared/model/cost";
import fc from "fast-check";
import { expect, test } from "vitest";
import type { OpenRoute } from "../planning/route.ts";
import { anyOrder, anyWorkingRoute, at, order, route, travel } from "../planning/testing/routes.ts";
import { forecastOf } from "./forecast.ts";
import { PriceList } from "./pricing.ts";

const pricesOn = (open: OpenRoute) => new PriceList({ fixed: [], open } as never, travel as never);

test("a forecast tells when the jobs begin, and what lateness adds", () => {
  const late = order("a", at(10), at(40), { lateCostPerHour: 60 });
  late.delivery.due = 600;
  const forecast = forecastOf(pricesOn(route([])), { order: late, pieces: late.pieces });
  expect(forecast).toMatchObject({
    pickupAt: 600,
    deliveryAt: 2400,
    costParts: { distance: 40, lateness: expect.closeTo(30) },
  });
});

test("the parts of a forecast add up to its price", () => {
  fc.assert(
    fc.property(anyWorkingRoute(), anyOrder("new"), (open, added) => {
      const forecast = forecastOf(pricesOn(open), { order: added, pieces: added.pieces });
      fc.pre(forecast !== undefined);
      expect(totalOf(forecast.costParts)).toBeCloseTo(forecast.price, 4);
    }),
  );
});
