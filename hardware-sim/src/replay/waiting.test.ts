import { expect, test } from "vitest";
import type { Replay } from "./replay.ts";
import { onPlane, replayOf } from "./testing/scenarios.ts";

const HOUR = 3600;
const visitsOf = (replay: Replay) => replay.outcome().trucks[0].visits;
const HOME = { end: "0", shift: [0, 12 * HOUR] };
const stream = [0, 1, 2, 3].map((index) => ({ from: "30", to: "31", announced: index * 1200 }));

/** How long the truck stood after its last job before it drove home. */
function idleAtTheEnd(truck: object, orders: Record<string, unknown>[]): number {
  const visits = visitsOf(replayOf(onPlane([{ ...HOME, ...truck }], orders), true).run());
  return (visits.at(-1)?.depart ?? 0) - Math.max(...visits.flatMap(({ jobs }) => jobs.map(({ start }) => start)));
}

test("with its work done and no flow of orders, a truck goes home at once", () => {
  expect(idleAtTheEnd({}, [{ from: "30", to: "31" }])).toBe(0);
});

test("while orders keep coming it stays out, but not for long once they have stopped", () => {
  expect(idleAtTheEnd({}, stream)).toBeGreaterThan(HOUR / 2);
  expect(idleAtTheEnd({}, stream)).toBeLessThan(2 * HOUR);
});

test("it does not stay out where the drives that it may spare would not pay its wage", () => {
  expect(idleAtTheEnd({ costPerHour: 10 }, stream)).toBeGreaterThan(0);
  expect(idleAtTheEnd({ costPerHour: 500, start: "30", end: "32" }, stream)).toBe(0);
});

test("it does not sit at a customer's with cargo for an open window", () => {
  const order = { from: { place: "30", window: [0, HOUR] }, to: { place: "60", window: [0, 10 * HOUR] } };
  const [loading, unloading] = visitsOf(replayOf(onPlane([HOME], [order]), true).run());
  expect(unloading.depart).toBe(loading.jobs[0].start);
});

test("a truck held up past its shift finishes at its last dock, goes home, and raises one alert", () => {
  const truck = {
    end: "0",
    shifts: [
      [0, 2 * HOUR],
      [24 * HOUR, 26 * HOUR],
    ],
  };
  const replay = replayOf(onPlane([truck], [{ from: "0", to: "50" }]), true).run({ until: 600 });
  const { agent } = replay.trucks.get("t1") ?? {};
  // As in a jam: the road ahead turns out to take much longer.
  agent?.journey.approach({ place: { id: "50", x: 50, y: 0 }, seconds: 2 * HOUR + 600 - replay.clock.now() });
  agent?.context.logbook.recover();
  replay.run({ until: 700 });
  expect(replay.dispatcher.context.fleet.get("t1")?.route?.stops.map(({ start }) => start)).toEqual([2 * HOUR + 600]);
  expect(replay.run().ledger.alerts.all()).toMatchObject([
    { kind: "hours", why: { code: "hours.overrun", values: { minutes: 60 } } },
  ]);
});
