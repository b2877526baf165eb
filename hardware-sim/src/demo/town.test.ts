import { DescribedMap } from "@haulbid/shared/travel/described-map";
import { OPEN_ROADS } from "@haulbid/shared/travel/travel";
import { expect, test } from "vitest";
import { Replay } from "../replay/replay.ts";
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

test("the town's fleet keeps up with a day's orders, splits some and makes a profit", () => {
  const { map, trucks, lateCostPerHour, announcements } = townScript();
  const orders: ScenarioOrder[] = [];
  for (const [time, announced] of announcements) {
    if (time > DAY_SECONDS) break;
    orders.push(...announced);
  }
  const scenario = checkScenario({ format: SCENARIO_FORMAT, ...map, trucks, lateCostPerHour, orders }, "the town");
  const { ledger, clock } = new Replay(scenario, { trading: undefined, seed: 1 }).run();
  expect(ledger.orders.count("delivered")).toBe(orders.length);
  expect(clock.now()).toBeLessThan(1.1 * DAY_SECONDS);
  expect(orders.some(({ id }) => ledger.parts.ofOrder(id).length > 1)).toBe(true);
  expect(ledger.trucks.totals().revenue).toBeGreaterThan(ledger.trucks.totals().cost);
});
