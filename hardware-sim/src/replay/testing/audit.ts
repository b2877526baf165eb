import { windowsIn } from "@haulbid/shared/model/order-request";
import type { Place } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import { DescribedMap } from "@haulbid/shared/travel/described-map";
import { OPEN_ROADS } from "@haulbid/shared/travel/travel";
import { expect } from "vitest";
import type { Outcome } from "../../scenario/outcome.ts";
import type { Scenario, ScenarioOrder, ScenarioTruck } from "../../scenario/scenario.ts";
import { termsOf } from "../../scenario/scenario-truck.ts";
import { breachesOf } from "../../world/breaches.ts";
import { dutiesOf, SLACK_SECONDS as SLACK, type Spell, secondsOn, shiftAt } from "../../world/duties.ts";

/** With the place at which it ends, unless that is on the way. */
type PlacedSpell = Spell & { place?: string };

/** Asserts that a driver's time keeps the rules, and returns what it costs. */
function auditTime(truck: Truck, spells: PlacedSpell[]): number {
  expect(breachesOf(truck, spells), truck.id).toEqual([]);
  const lastOfShift = new Map(spells.map((spell) => [shiftAt(truck, spell.from), spell]));
  if (truck.end && !truck.nightsAway) {
    for (const { place } of lastOfShift.values()) expect(place, `${truck.id} as a shift closes`).toBe(truck.end.id);
  }
  const duties = dutiesOf(truck, spells);
  return duties.length * (truck.costPerShift ?? 0) + (secondsOn(duties) / 3600) * (truck.costPerHour ?? 0);
}

/** Asserts that an outcome keeps its scenario's rules, without the planner's help, and returns its cost. */
export function audit(scenario: Scenario, outcome: Outcome): number {
  const map = new DescribedMap(scenario);
  const placeOf = (id: string) => map.places.get(id) as Place;
  const delivered = new Map<string, { pieces: number; trucks: Set<string> }>();
  let cost = 0;
  for (const { id, visits } of outcome.trucks) {
    const truck = scenario.trucks.find((other) => other.id === id) as ScenarioTruck;
    const aboard = new Map<ScenarioOrder, number>();
    const spells: PlacedSpell[] = [];
    let [here, time] = [truck.start, 0];
    const spend = (from: number, seconds: number, driving: boolean, place?: string) => {
      expect(from).toBeGreaterThan(time - SLACK);
      expect(seconds).toBeGreaterThan(-SLACK);
      time = from + seconds;
      if (seconds > 0 || !driving) spells.push({ from, until: time, driving, place });
    };
    for (const { place, depart, pauses = [], jobs } of visits) {
      const leg = map.travel(OPEN_ROADS).leg(placeOf(here), placeOf(place));
      cost += leg.km * (truck.costPerKm ?? 1);
      let [moving, left] = [depart, leg.seconds];
      for (const [from, until] of pauses) {
        spend(moving, from - moving, true);
        [moving, left] = [until, left - (from - moving)];
      }
      spend(moving, left, true, place);
      here = place;
      const { setup = 0 } = placeOf(place);
      if (jobs.length > 0) spend(jobs[0].start - setup, setup, false, here);
      for (const { action, pieces, start, order: orderId } of jobs) {
        const order = scenario.orders.find((other) => other.id === orderId) as ScenarioOrder;
        const share = pieces / (order.pieces ?? 1);
        expect(order[action].place).toBe(here);
        expect(start).toBeGreaterThan((order.announced ?? 0) - SLACK);
        const isOpen = windowsIn(order[action]).some(
          ([opens, closes]) => opens - SLACK < start && start < closes + SLACK,
        );
        expect(isOpen, `a window for the ${action} of ${orderId} at ${start}`).toBe(true);
        expect(pieces).toBeGreaterThanOrEqual(order.minPieces ?? 1);
        expect(order.truck ?? id).toBe(id);
        expect(truck.skills ?? []).toEqual(expect.arrayContaining(order.needs ?? []));
        spend(start, (order[action].service ?? 0) * share, false, here);
        aboard.set(order, (aboard.get(order) ?? 0) + (action === "pickup" ? pieces : -pieces));
        expect(aboard.get(order)).toBeGreaterThanOrEqual(0);
        for (const [measure, capacity] of Object.entries(truck.capacity)) {
          const load = [...aboard].reduce(
            (sum, [each, count]) => sum + ((each.load[measure] ?? 0) * count) / (each.pieces ?? 1),
            0,
          );
          expect(load).toBeLessThan(capacity + 1e-6);
        }
        if (action === "pickup") continue;
        const { pieces: before = 0, trucks = new Set<string>() } = delivered.get(orderId) ?? {};
        delivered.set(orderId, { pieces: before + pieces, trucks: trucks.add(id) });
        const lateHours = Math.max(0, start - (order.delivery.due ?? Infinity)) / 3600;
        cost += lateHours * share * (order.lateCostPerHour ?? scenario.lateCostPerHour ?? 0);
      }
    }
    expect([...aboard.values()].filter((pieces) => pieces !== 0)).toEqual([]);
    if (visits.length > 0) expect(here).toBe(truck.end ?? here);
    cost += auditTime(termsOf(truck, map.places)(0), spells);
  }
  for (const order of scenario.orders) {
    const unserved = outcome.unserved.some((entry) => entry.order === order.id);
    expect(delivered.get(order.id)?.pieces ?? 0, order.id).toBe(unserved ? 0 : (order.pieces ?? 1));
    expect(delivered.get(order.id)?.trucks.size ?? 0).toBeLessThanOrEqual(order.maxTrucks ?? Infinity);
    if (unserved) cost += order.subcontractCost ?? 0;
  }
  return cost;
}
