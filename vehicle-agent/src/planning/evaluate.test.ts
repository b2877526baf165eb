import { NAMED_HOURS } from "@haulbid/shared/model/hours";
import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "./evaluate.ts";
import { Quoter } from "./quoter.ts";
import { type OpenRoute, placeOf, serviceSeconds } from "./route.ts";
import { inspect } from "./testing/inspector.ts";
import {
  anyLateRoute,
  anyOrderWithWindows,
  anyWorkingRoute,
  at,
  insertions,
  isFeasible,
  order,
  route,
  stopsOf,
  travel,
} from "./testing/routes.ts";

const RUNS = { seed: 1, numRuns: 1000 };
const HOUR = 3600;
const DAYS: [number, number][] = [0, 24, 48].map((day) => [(day + 8) * HOUR, (day + 16) * HOUR]);
const startsOf = (open: OpenRoute) => evaluate(open, travel).stops.map(({ start }) => start / HOUR);

test("a plan that misses nothing is legal, and costs what its duties cost", () => {
  const seen = new Set<string>();
  const property = fc.property(anyWorkingRoute(), (open) => {
    const { cost, costParts, pauses } = evaluate(open, travel);
    const inspection = inspect(open);
    expect(inspection.faults).toEqual([]);
    expect(inspection.cost).toBeCloseTo(cost - costParts.lateness, 5);
    for (const { kind } of pauses) seen.add(kind);
  });
  fc.assert(property, { ...RUNS, numRuns: 3000 });
  expect([...seen].sort()).toEqual(["break", "off-shift", "rest", "set-break"]);
});

test("the inspector finds fault with plans that miss a limit", () => {
  const haul = stopsOf(order("far", at(0), at(600)));
  expect(inspect(route(haul, { shift: [0, HOUR] })).faults).toEqual(["shift"]);
  expect(
    inspect(
      route(stopsOf(order("long", at(0), at(1), { pickup: { place: at(0), service: 14 * HOUR } })), {
        hours: NAMED_HOURS.eu,
      }),
    ).faults,
  ).toEqual(["hours"]);
});

test("a bid is the route's true growth under every rule, is legal, and makes a late truck no later", () => {
  let [bids, late] = [0, 0];
  const property = fc.property(anyLateRoute(), anyOrderWithWindows("new"), (open, added) => {
    const quoter = new Quoter(open, travel);
    const quote = quoter.quote(added, added.pieces);
    if (!quote) return;
    const { stops } = quoter.insert(
      added,
      quote.trips.map(({ pieces }, index) => ({ part: `p${index}`, pieces })),
    );
    const [before, after] = [evaluate(open, travel), evaluate({ ...open, stops }, travel)];
    expect(quote.price).toBeCloseTo(after.cost - before.cost, 5);
    expect(after.missedSeconds).toBeLessThanOrEqual(before.missedSeconds + 1e-4);
    if (before.missedSeconds > 0) late++;
    else expect(inspect({ ...open, stops }).faults).toEqual([]);
    bids++;
  });
  fc.assert(property, { ...RUNS, numRuns: 3000 });
  expect(bids).toBeGreaterThan(1000);
  expect(late).toBeGreaterThan(20);
});

test("a bid under every rule is nearly always the cheapest that brute force finds", () => {
  let [possible, cheapest] = [0, 0];
  const property = fc.property(anyWorkingRoute(), anyOrderWithWindows("new"), (open, added) => {
    const costs = [...insertions(open, added, 1)].filter(isFeasible).map((changed) => evaluate(changed, travel).cost);
    const best = Math.min(...costs) - evaluate(open, travel).cost;
    const price = new Quoter(open, travel).quote(added, 1)?.price ?? Infinity;
    expect(price).toBeGreaterThanOrEqual(best - 1e-6);
    if (best < Infinity) possible++;
    if (best < Infinity && price <= best + 1e-6) cheapest++;
  });
  fc.assert(property, RUNS);
  expect(cheapest / possible).toBeGreaterThan(0.95);
});

test("the rest of a plan still holds when it is worked out again after any stop", () => {
  const property = fc.property(anyWorkingRoute(), (open) => {
    evaluate(open, travel).stops.forEach(({ start, duty }, index) => {
      const done = open.stops[index];
      const origin = {
        ...open.origin,
        place: placeOf(done),
        readyAt: start + serviceSeconds(done),
        docked: true,
        moved: true,
        duty,
      };
      const stops = open.stops.slice(index + 1);
      expect(evaluate({ ...open, origin: { ...origin, boundFor: origin.place.id }, stops }, travel).missedSeconds).toBe(
        0,
      );
    });
  });
  fc.assert(property, { ...RUNS, numRuns: 3000 });
});

test("a truck that reaches its last dock after its shift unloads, and goes home", () => {
  const cargo = stopsOf(order("last", at(0), at(30))).slice(1);
  const origin = { place: at(30), readyAt: 16 * HOUR + 60, docked: true, moved: true, boundFor: at(30).id };
  const { stops, overrunSeconds } = evaluate(route(cargo, { end: at(0), shifts: DAYS }, origin), travel);
  expect([stops[0].start, overrunSeconds]).toEqual([16 * HOUR + 60, 60 + 1800]);
});

test("goods for a later day are loaded on that day, unless the morning has no time for it", () => {
  const wanted = (opens: number, closes: number) => {
    const jobs = {
      pickup: { place: at(0), service: HOUR },
      delivery: { place: at(60), service: 0, opens: opens * HOUR, closes: closes * HOUR },
    };
    return route(stopsOf(order("later", at(0), at(60), jobs)), { end: at(0), shifts: DAYS, costPerShift: 50 });
  };
  expect(startsOf(wanted(56, 64))).toEqual([56, 58]);
  expect(startsOf(wanted(32, 33))).toEqual([8, 33]);
});

test("a start is put off for wages only so far that the reserve stays in hand", () => {
  const jobs = {
    pickup: { place: at(60), service: 0, closes: 3 * HOUR },
    delivery: { place: at(120), service: 0, opens: 6 * HOUR },
  };
  const stops = stopsOf(order("tight", at(60), at(120), jobs));
  expect(startsOf(route(stops, { costPerHour: 20 }))).toEqual([3, 6]);
  expect(startsOf(route(stops, { costPerHour: 20, margins: { reserve: HOUR / 2 } }))).toEqual([2.5, 6]);
});

test("a driver who pulls up a little before the break is due is taking it, and arrives no later for each minute stood", () => {
  const stoodAt = 4.2 * HOUR;
  const duty = {
    activeUntil: stoodAt,
    restingSince: stoodAt,
    dayBegan: 0,
    drivenSinceBreak: stoodAt,
    drivenToday: stoodAt,
    halfBreak: false,
    breaksDoneBefore: 0,
  };
  const arrivalSeenAfter = (minutes: number) => {
    const origin = { place: at(60), leadSeconds: HOUR, readyAt: stoodAt + 60 * minutes + HOUR, moved: true, duty };
    const truck = { hours: NAMED_HOURS.eu, margins: { reserve: 600 } };
    return startsOf(route(stopsOf(order("on board", at(0), at(60))).slice(1), truck, origin))[0];
  };
  for (const minutes of [2, 10, 40]) expect(arrivalSeenAfter(minutes)).toBeCloseTo(4.2 + 0.75 + 1);
});
