import type { Period } from "@haulbid/shared/model/hours";
import type { MapDescription } from "@haulbid/shared/travel/map-schema";
import { checkScenario, MAX_TRUCKS, type ScenarioOrder } from "../scenario.ts";
import type { ForeignReading, Plan, Play, Run } from "./foreign-reading.ts";
import { LineError } from "./number-rows.ts";
import {
  playOneTrip,
  RELOADING_CAVEAT,
  scenarioOf,
  staysOnItsTrip,
  type TripProblem,
  type TripTruck,
} from "./one-trip.ts";
import { AT_START } from "./one-trip-map.ts";

// What the text formats of the research benchmarks share. One unit of distance is a kilometre, and one of time a minute.

const SECONDS_PER_UNIT = 60;
export const PLANE: MapDescription["travel"] = { kind: "plane", speedKmh: 3600 / SECONDS_PER_UNIT };
/** A matrix of this many places fills some 400 MB. */
export const MAX_MATRIX_PLACES = 5001;
export const FEWEST_VEHICLES_NOTE =
  "haulbid minimises that alone; the published records put the fewest vehicles first.";
/** A fleet of any size is first tried with this many times the trucks that its loads would fill, and a few more. */
const FLEET_SLACK = 1.3;
const SPARE_TRUCKS = 3;
/** Where windows keep trucks from filling up. */
const TIMED_ORDERS_PER_TRUCK = 4;

export interface Times {
  earliest: number;
  latest: number;
}

export interface Benchmark extends MapDescription {
  name: string;
  truck: Omit<TripTruck, "id">;
  /** Undefined where the format allows any number. */
  vehicles: number | undefined;
  orders: ScenarioOrder[];
}

export const placeIdOf = (node: number): string => `p${node}`;

export function checkWindow(row: Times & { line: number }): void {
  if (row.latest < row.earliest) throw new LineError(row, "latest is before earliest");
}

export function windowOf({ earliest, latest }: Times): Period {
  return [earliest * SECONDS_PER_UNIT, latest * SECONDS_PER_UNIT];
}

type Stop = Partial<Times> & { service: number };

export function jobOf(node: number, { earliest = 0, latest, service }: Stop): ScenarioOrder["pickup"] {
  const window = latest === undefined ? undefined : windowOf({ earliest, latest });
  return { place: placeIdOf(node), window, service: service * SECONDS_PER_UNIT };
}

/** A customer who is served from the depot. */
export function deliveryTo(node: number, customer: Stop & { demand: number }): ScenarioOrder {
  return {
    id: `o${node}`,
    load: { units: customer.demand },
    pickup: { place: AT_START },
    delivery: jobOf(node, customer),
  };
}

export function roundTripFrom(depot: number, capacity: number, hours?: Times): Benchmark["truck"] {
  return {
    capacity: { units: capacity },
    start: placeIdOf(depot),
    end: placeIdOf(depot),
    shift: hours && windowOf(hours),
  };
}

export function matrixOf(km: number[][]): MapDescription["travel"] {
  return { kind: "matrix", km, seconds: km.map((row): number[] => row.map((cell): number => cell * SECONDS_PER_UNIT)) };
}

function likelyFleet({ truck, orders }: Benchmark): number {
  const loaded = orders.filter(staysOnItsTrip).reduce((sum, { load }): number => sum + load.units, 0);
  const byLoad = (FLEET_SLACK * loaded) / truck.capacity.units || 0;
  return Math.ceil(Math.max(byLoad, truck.shift ? orders.length / TIMED_ORDERS_PER_TRUCK : 0)) + SPARE_TRUCKS;
}

/** A fleet of any size is doubled until a truck is left idle. */
export function readingOf(benchmark: Benchmark, path: string, objective: string, notes: string[]): ForeignReading {
  const { truck, vehicles, orders } = benchmark;
  const most = vehicles ?? Math.max(1, Math.min(orders.length, MAX_TRUCKS));
  const problemWith = (count: number): TripProblem => ({
    ...benchmark,
    trucks: Array.from({ length: Math.min(count, most) }, (_, index): TripTruck => ({ id: `t${index + 1}`, ...truck })),
    exchanges: [],
  });
  const first = vehicles ?? likelyFleet(benchmark);
  function solve<Kept extends Run>(play: Play<Kept>): Plan<Kept> {
    for (let count = first; ; count *= 2) {
      const plan = playOneTrip(problemWith(count), play);
      if (count >= most || plan.outcome.trucks.some(({ visits }): boolean => visits.length === 0)) return plan;
    }
  }
  const caveat = orders.some(staysOnItsTrip) ? RELOADING_CAVEAT : undefined;
  return { scenario: checkScenario(scenarioOf(problemWith(first)), path), notes, objective, solve, caveat };
}
