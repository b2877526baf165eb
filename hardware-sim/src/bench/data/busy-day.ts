import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Place } from "@haulbid/shared/model/place";
import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import { Random } from "@haulbid/shared/runtime/random";
import { readScenario } from "../../scenario/read-scenario.ts";
import { SCENARIO_FORMAT, type Scenario, type ScenarioOrder, type ScenarioTruck } from "../../scenario/scenario.ts";
import { pointInRegion } from "../region.ts";

const REAL_DAY = resolve("../shared/scenarios/factory/day57-4000.json");
const [TRUCKS, ORDERS, PLACES] = [100, 4000, 150];
const DUE_SECONDS = 4 * 3600;

function generatedDay(): Scenario {
  const random = new Random(1);
  const places = Array.from({ length: PLACES }, (_, index): Place => ({ id: `p${index}`, ...pointInRegion(random) }));
  const trucks = Array.from({ length: TRUCKS }, (_, index): ScenarioTruck => {
    return { id: `t${index}`, capacity: { pallets: 15 }, start: random.pick(places).id };
  });
  const orders = Array.from({ length: ORDERS }, (_, index): ScenarioOrder => {
    const [announced, pieces, from] = [
      Math.floor((DAY_SECONDS * index) / ORDERS),
      1 + random.below(4),
      random.below(PLACES),
    ];
    const to = (from + 1 + random.below(PLACES - 1)) % PLACES;
    const pickup = { place: places[from].id, service: 120 };
    const delivery = { place: places[to].id, service: 120, due: announced + DUE_SECONDS };
    return { id: `o${index}`, announced, load: { pallets: pieces }, pieces, pickup, delivery };
  });
  const travel = { kind: "great-circle", speedKmh: 40 } as const;
  return { format: SCENARIO_FORMAT, lateCostPerHour: 100, travel, places, trucks, orders };
}

/** A day of 100 trucks and 4,000 orders: a real one where the reference folder is at hand. */
export function busyDay(): Scenario {
  if (existsSync(REAL_DAY)) return readScenario(REAL_DAY);
  console.error(`${REAL_DAY} is missing, so a generated day of its size is played.`);
  return generatedDay();
}
