import { DescribedMap } from "@haulbid/shared/travel/described-map";
import { OPEN_ROADS } from "@haulbid/shared/travel/travel";
import { expect, test } from "vitest";
import { replayOf } from "../replay/testing/scenarios.ts";
import { checkScenario, SCENARIO_FORMAT, type ScenarioOrder } from "../scenario/scenario.ts";
import { townScript } from "./town.ts";

const DAY_SECONDS = 86_400;

test("every place in town can be reached, and one-way streets make some ways back longer", () => {
  const { map } = townScript();
  const travel = new DescribedMap(map).travel(OPEN_ROADS);
  const legs = map.places.flatMap((a) => map.places.map((b) => [travel.leg(a, b).km, travel.leg(b, a).km]));
  expect(legs.flat().every(Number.isFinite)).toBe(true);
  expect(legs.some(([there, back]) => back > 2 * there)).toBe(true);
});

function townUntil(seconds: number) {
  const { map, trucks, lateCostPerHour, announcements } = townScript();
  const orders: ScenarioOrder[] = [];
  for (const [time, announced] of announcements) {
    if (time > seconds) break;
    orders.push(...announced);
  }
  return checkScenario({ format: SCENARIO_FORMAT, ...map, trucks, lateCostPerHour, orders }, "the town");
}

test("within the town's first two hours, drivers earn wages and stop on the way for a break", () => {
  const replay = replayOf(townUntil(7200), true).run({ until: 7200 });
  const visits = replay.outcome().trucks.flatMap((truck) => truck.visits);
  expect(visits.filter(({ pauses }) => pauses).length).toBeGreaterThan(1);
  expect(replay.ledger.trucks.totals().wages).toBeGreaterThan(0);
});

test("the town's fleet keeps up with a day's orders, splits some and makes a profit", () => {
  const scenario = townUntil(DAY_SECONDS);
  const { orders } = scenario;
  const { ledger, clock } = replayOf(scenario).run();
  expect(ledger.orders.count("delivered")).toBe(orders.length);
  expect(clock.now()).toBeLessThan(1.1 * DAY_SECONDS);
  expect(orders.some(({ id }) => ledger.parts.ofOrder(id).length > 1)).toBe(true);
  expect(ledger.trucks.totals().revenue).toBeGreaterThan(ledger.trucks.totals().cost);
});
