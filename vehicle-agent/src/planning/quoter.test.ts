import { NAMED_HOURS } from "@haulbid/shared/model/hours";
import type { Order } from "@haulbid/shared/model/order";
import { textOf } from "@haulbid/shared/reasons/words";
import { MatrixTravel } from "@haulbid/shared/travel/direct";
import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "./evaluate.ts";
import { Quoter } from "./quoter.ts";
import { refusalFor } from "./refusal.ts";
import type { OpenRoute } from "./route.ts";
import { anyOrder, anyRoute, at, insertions, isFeasible, order, route, stopsOf, travel } from "./testing/routes.ts";

const RUNS = { seed: 1, numRuns: 1500 };
const costOf = (open: OpenRoute) => evaluate(open, travel).cost;

function bruteForce(open: OpenRoute, added: Order, pieces: number): number {
  return Math.min(...[...insertions(open, added, pieces)].filter(isFeasible).map(costOf)) - costOf(open);
}

test("each step of a bid equals the true growth of the route", () => {
  let [steps, severalTrips] = [0, 0];
  const property = fc.property(anyRoute(), anyOrder("new"), (open, added) => {
    const quoter = new Quoter(open, travel);
    for (const step of quoter.staircase(added, added.pieces)) {
      const trips = quoter.quote(added, step.pieces)?.trips ?? [];
      const { stops, unfit } = quoter.insert(
        added,
        trips.map(({ pieces }, index) => ({ part: `p${index}`, pieces })),
      );
      expect(unfit).toEqual([]);
      expect(trips).toHaveLength(step.trips);
      expect(isFeasible({ ...open, stops })).toBe(true);
      expect(step.price).toBeCloseTo(costOf({ ...open, stops }) - costOf(open), 6);
      expect(stops.filter((stop) => stop.order !== added)).toEqual(open.stops);
      steps++;
      if (step.trips > 1) severalTrips++;
    }
  });
  fc.assert(property, RUNS);
  expect(steps).toBeGreaterThan(1000);
  expect(severalTrips).toBeGreaterThan(5);
});

test("a bid matches brute force at each step, and bounds it below the step", () => {
  const property = fc.property(anyRoute(), anyOrder("new"), (open, added) => {
    const steps = new Quoter(open, travel).staircase(added, added.pieces).filter((step) => step.trips === 1);
    for (let pieces = 1; pieces <= added.pieces; pieces++) {
      const best = bruteForce(open, added, pieces);
      const step = steps.find((candidate) => candidate.pieces >= pieces);
      if (!step) expect(best).toBe(Infinity);
      else if (
        step.pieces === pieces ||
        (!added.lateCostPerHour && open.stops.every((stop) => !stop.order.lateCostPerHour))
      )
        expect(step.price).toBeCloseTo(best, 6);
      else expect(step.price).toBeGreaterThanOrEqual(best - 1e-6);
    }
  });
  fc.assert(property, RUNS);
});

test("a bid finds a shortcut in a matrix that breaks the triangle rule", () => {
  const places = [at(0), at(1), at(2), at(3)];
  const km = [
    [0, 50, 1, 60],
    [50, 0, 50, 50],
    [60, 60, 0, 1],
    [60, 1, 60, 0],
  ];
  const matrix = new MatrixTravel(places, km, km);
  const open = route([stopsOf(order("aboard", places[0], places[1]))[1]]);
  expect(new Quoter(open, matrix).staircase(order("new", places[2], places[3]), 1)[0].price).toBe(3 - 50);
});

test("the load must fit on every leg, not only at the pickup", () => {
  const open = route(stopsOf(order("old", at(40), at(60), { load: { pallets: 8 } })));
  const steps = new Quoter(open, travel).staircase(
    order("new", at(20), at(80), { load: { pallets: 5 }, pieces: 5 }),
    5,
  );
  expect(steps).toEqual([
    { pieces: 2, price: 20, trips: 1, points: ["0,0", "40,0", "60,0", null] },
    { pieces: 5, price: 80, trips: 1, points: ["0,0", "40,0", "0,0", "40,0"] },
  ]);
});

test("further trips are evened out so that none is below the smallest part", () => {
  const large = order("large", at(0), at(10), { load: { pallets: 21 }, pieces: 21, minPieces: 7 });
  const quoter = new Quoter(route([]), travel);
  expect(quoter.quote(large, 21)?.trips.map((trip) => trip.pieces)).toEqual([7, 7, 7]);
  expect(quoter.staircase(large, 21).at(-1)).toMatchObject({ pieces: 21, trips: 3, price: 50 });
});

test("a truck that has fallen behind still bids, but makes nothing later", () => {
  const late = order("late", at(0), at(30), { delivery: { place: at(30), service: 0, closes: 600 } });
  const quoter = new Quoter(route([stopsOf(late)[1]]), travel);
  expect(quoter.staircase(order("on the way", at(10), at(20)), 1)[0].price).toBeCloseTo(0);
  expect(quoter.staircase(order("behind", at(-5), at(20)), 1)[0].points[0]).toBe("30,0");
});

test("a measure named like a property of every object is an ordinary measure", () => {
  const added = order("new", at(0), at(10), { load: { constructor: 3 } });
  expect(new Quoter(route([]), travel).staircase(added, 1)).toHaveLength(1);
  expect(new Quoter(route([], { capacity: { constructor: 2 } }), travel).staircase(added, 1)).toEqual([]);
});

test.each([
  [route([]), { load: { pallets: 11 } }, "the smallest part is 11 pallets; the truck holds 10"],
  [route([], {}, { unbooked: { pallets: 4 } }), { load: { pallets: 7 } }, "the scale shows 4 taken"],
  [route([]), { pickup: { place: at(10), service: 0, closes: 599 } }, "pickup before its window closes"],
  [route([]), { delivery: { place: at(20), service: 0, closes: 1199 } }, "delivery before its window closes"],
  [route([], { end: at(0), shift: [0, 2399] }), {}, "shift closes"],
  [route([], { shifts: [[0, 9000]] }), { pickup: { place: at(10), service: 0, opens: 20_000 } }, "no shift"],
  [
    route([], { hours: NAMED_HOURS.eu }),
    { delivery: { place: at(300), service: 0, closes: 19_000 } },
    "breaks and rests",
  ],
  [
    route(stopsOf(order("old", at(0), at(40), { pickup: { place: at(0), service: 3000, closes: 0 } }))),
    {
      pickup: { place: at(10), service: 0, opens: 700, closes: 800 },
      delivery: { place: at(20), service: 0, closes: 1200 },
    },
    "its own windows leave no time for the 10 min",
  ],
  [
    route(stopsOf(order("old", at(0), at(40), { pickup: { place: at(0), service: 3000, closes: 0 } }))),
    { pickup: { place: at(10), service: 0, closes: 800 } },
    "order old leaves no time",
  ],
  [
    route(stopsOf(order("old", at(0), at(40), { load: { pallets: 10 } })).slice(1)),
    { pickup: { place: at(10), service: 0, closes: 800 } },
    "no room",
  ],
])("a refusal names its cause: %#", (open, terms, reason) => {
  const added = order("new", at(10), at(20), terms);
  expect(new Quoter(open, travel).staircase(added, 1)).toEqual([]);
  expect(textOf(refusalFor(open, added, travel))).toContain(reason);
});

test("on a long route with hours, each step of a bid is a price that the truck will keep", () => {
  const stops = Array.from({ length: 12 }, (_, index) => {
    const load = { pallets: 9 - (index % 4) * 2 };
    return stopsOf(order(`o${index}`, at(20 * index), at(20 * index + 15), { load }));
  }).flat();
  const open = route(stops, { hours: NAMED_HOURS.eu, costPerHour: 20 });
  const added = order("new", at(2), at(12), { load: { pallets: 25 }, pieces: 25 });
  const quoter = new Quoter(open, travel);
  const steps = quoter.staircase(added, 25);
  expect(steps.map(({ pieces }) => pieces)).toEqual([1, 10, 20, 25]);
  for (const { pieces, price } of steps) expect(quoter.quote(added, pieces)?.price).toBeCloseTo(price, 6);
});
