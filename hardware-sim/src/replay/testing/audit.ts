import type { Place } from "@haulbid/shared/model/place";
import { DescribedMap } from "@haulbid/shared/travel/described-map";
import { OPEN_ROADS } from "@haulbid/shared/travel/travel";
import { expect } from "vitest";
import type { Outcome } from "../../scenario/outcome.ts";
import type { Scenario, ScenarioOrder, ScenarioTruck } from "../../scenario/scenario.ts";

const SLACK = 0.01;

/** Asserts that an outcome keeps its scenario's rules, without the planner's help, and returns its cost. */
export function audit(scenario: Scenario, outcome: Outcome): number {
  const map = new DescribedMap(scenario);
  const placeOf = (id: string) => map.places.get(id) as Place;
  const delivered = new Map<string, { pieces: number; trucks: Set<string> }>();
  let cost = 0;
  for (const { id, visits } of outcome.trucks) {
    const truck = scenario.trucks.find((other) => other.id === id) as ScenarioTruck;
    const aboard = new Map<ScenarioOrder, number>();
    let [here, time] = [truck.start, truck.shift?.[0] ?? 0];
    for (const { place, depart, jobs } of visits) {
      expect(depart).toBeGreaterThan(time - SLACK);
      const leg = map.travel(OPEN_ROADS).leg(placeOf(here), placeOf(place));
      cost += leg.km * (truck.costPerKm ?? 1);
      [here, time] = [place, depart + leg.seconds + (jobs.length > 0 ? (placeOf(place).setup ?? 0) : 0)];
      for (const { action, pieces, start, order: orderId } of jobs) {
        const order = scenario.orders.find((other) => other.id === orderId) as ScenarioOrder;
        const share = pieces / (order.pieces ?? 1);
        expect(order[action].place).toBe(here);
        expect(start).toBeGreaterThan(Math.max(time, order.announced ?? 0, order[action].window?.[0] ?? 0) - SLACK);
        expect(start).toBeLessThan((order[action].window?.[1] ?? Infinity) + SLACK);
        expect(pieces).toBeGreaterThanOrEqual(order.minPieces ?? 1);
        expect(order.truck ?? id).toBe(id);
        expect(truck.skills ?? []).toEqual(expect.arrayContaining(order.needs ?? []));
        time = start + (order[action].service ?? 0) * share;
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
        cost +=
          (Math.max(0, start - (order.delivery.due ?? Infinity)) / 3600) * share * (scenario.lateCostPerHour ?? 0);
      }
    }
    expect([...aboard.values()].filter((pieces) => pieces !== 0)).toEqual([]);
    if (visits.length > 0) expect(here).toBe(truck.end ?? here);
    expect(time).toBeLessThan((truck.shift?.[1] ?? Infinity) + SLACK);
  }
  for (const order of scenario.orders) {
    const unserved = outcome.unserved.some((entry) => entry.order === order.id);
    expect(delivered.get(order.id)?.pieces ?? 0).toBe(unserved ? 0 : (order.pieces ?? 1));
    expect(delivered.get(order.id)?.trucks.size ?? 0).toBeLessThanOrEqual(order.maxTrucks ?? Infinity);
  }
  return cost;
}
