import { amountIn, LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import type { Place } from "@haulbid/shared/model/place";
import { DescribedMap } from "@haulbid/shared/travel/described-map";
import { type Leg, OPEN_ROADS } from "@haulbid/shared/travel/travel";
import { OUTCOME_FORMAT, type Outcome, type Visit } from "../../scenario/outcome.ts";
import type { Scenario, ScenarioOrder } from "../../scenario/scenario.ts";

interface Step {
  type: "start" | "pickup" | "delivery" | "end";
  id: number;
  location_index: number;
  arrival: number;
  waiting_time: number;
  service: number;
}

export interface VroomSolution {
  routes: { vehicle: number; steps: Step[] }[];
  unassigned: { id: number }[];
}

interface Part {
  order: ScenarioOrder;
  pieces: number;
}

// VROOM counts in whole numbers. These are fine enough to lose nothing, and are rounded so that its routes are valid.
const TICKS_PER_SECOND = 100;
const UNITS_PER_LOAD = 1000;
const METRES_PER_KM = 1000;
const LARGEST_NUMBER = 2 ** 32 - 1;

const ticksUp = (seconds: number): number => Math.ceil(seconds * TICKS_PER_SECOND - 1e-6);
const windowOf = ([opens, closes]: [number | null, number | null]): number[] => [
  ticksUp(opens ?? 0),
  closes === null ? LARGEST_NUMBER : Math.floor(closes * TICKS_PER_SECOND),
];

/** Why one solve of VROOM would not be the same problem, if so. */
export function whyNotForVroom({ travel, places, trucks, orders }: Scenario): string | undefined {
  if (orders.some(({ announced }): boolean => !!announced)) return "its orders arrive over time";
  if (orders.some(({ delivery }): boolean => delivery.due !== undefined)) return "it has due times";
  if (orders.some(({ truck, needs, minPieces, maxTrucks }): boolean => !!(truck || needs || minPieces || maxTrucks))) {
    return "it limits who may carry an order";
  }
  if (places.some(({ setup }): boolean => !!setup)) return "it has setup times";
  if (new Set(trucks.map(({ costPerKm = 1 }): number => costPerKm)).size > 1) return "its trucks differ in cost";
  const hasGaps =
    travel.kind === "matrix" && [...travel.km, ...travel.seconds].some((row): boolean => row.includes(null));
  return travel.kind === "graph" || hasGaps ? "its places may be cut off from one another" : undefined;
}

/** A scenario in VROOM's terms, with distance as the cost, and VROOM's answer in haulbid's. */
export class VroomProblem {
  private readonly parts: Part[];
  private readonly legs: Leg[][];
  private readonly indexOf: Map<string | undefined, number>;

  constructor(private readonly scenario: Scenario) {
    const { places, orders } = scenario;
    const travel = new DescribedMap(scenario).travel(OPEN_ROADS);
    this.legs = places.map((from): Leg[] => places.map((to): Leg => travel.leg(from, to)));
    this.indexOf = new Map(places.map(({ id }: Place, index): [string, number] => [id, index]));
    this.parts = orders.flatMap((order): Part[] => this.cut(order));
  }

  input(): object {
    const { trucks, orders } = this.scenario;
    const measures = [...new Set(orders.flatMap(({ load }): string[] => Object.keys(load)))];
    const vehicles = trucks.map(({ capacity, start, end, shift }, id): object => ({
      id,
      start_index: this.indexOf.get(start),
      end_index: this.indexOf.get(end),
      time_window: shift && windowOf(shift),
      capacity: measures.map((measure): number => {
        return Math.min(LARGEST_NUMBER, Math.floor((amountIn(capacity, measure) ?? Infinity) * UNITS_PER_LOAD));
      }),
    }));
    const shipments = this.parts.map(({ order, pieces }, id): object => {
      const share = pieces / (order.pieces ?? 1);
      const step = ({ place, service = 0, window }: ScenarioOrder["pickup"]): object => ({
        id,
        location_index: this.indexOf.get(place),
        service: ticksUp(service * share),
        time_windows: window && [windowOf(window)],
      });
      const amount = measures.map((measure): number => {
        return Math.max(0, Math.ceil((amountIn(order.load, measure) ?? 0) * share * UNITS_PER_LOAD - LOAD_TOLERANCE));
      });
      return { amount, pickup: step(order.pickup), delivery: step(order.delivery) };
    });
    const durations = this.legs.map((row): number[] => row.map(({ seconds }): number => ticksUp(seconds)));
    const costs = this.legs.map((row): number[] => row.map(({ km }): number => Math.round(km * METRES_PER_KM)));
    return { vehicles, shipments, matrices: { car: { durations, costs } } };
  }

  outcome({ routes, unassigned }: VroomSolution): Outcome {
    const trucks = routes.map(({ vehicle, steps }): Outcome["trucks"][number] => {
      const visits = steps.slice(1).map((step, index): Visit => this.visitOf(step, steps[index]));
      return { id: this.scenario.trucks[vehicle].id, visits };
    });
    const left = new Set(unassigned.map(({ id }): string => this.parts[id].order.id));
    const unserved = [...left].map((order): Outcome["unserved"][number] => ({ order, reason: "VROOM left it out" }));
    return { format: OUTCOME_FORMAT, trucks, unserved };
  }

  cost({ routes }: VroomSolution): number {
    const costs = routes.flatMap(({ vehicle, steps }): number[] => {
      const { costPerKm = 1 } = this.scenario.trucks[vehicle];
      const legs = steps.slice(1).map((to, index): Leg => this.legs[steps[index].location_index][to.location_index]);
      return legs.map(({ km }): number => km * costPerKm);
    });
    return costs.reduce((sum, cost): number => sum + cost, 0);
  }

  /** VROOM cannot divide an order, so one that no truck holds is cut into full loads and a rest. */
  private cut(order: ScenarioOrder): Part[] {
    const whole = order.pieces ?? 1;
    const fitting = this.scenario.trucks.map(({ capacity }): number => {
      const shares = Object.entries(order.load).map(([measure, amount]): number => {
        return ((amountIn(capacity, measure) ?? Infinity) + LOAD_TOLERANCE) / amount;
      });
      return Math.floor(whole * Math.min(1, ...shares));
    });
    const most = Math.max(1, ...fitting);
    return Array.from({ length: Math.ceil(whole / most) }, (_, index): Part => {
      return { order, pieces: Math.min(most, whole - index * most) };
    });
  }

  private visitOf(step: Step, before: Step): Visit {
    const place = this.scenario.places[step.location_index].id;
    const depart = (before.arrival + before.waiting_time + before.service) / TICKS_PER_SECOND;
    if (step.type !== "pickup" && step.type !== "delivery") return { place, depart, jobs: [] };
    const { order, pieces } = this.parts[step.id];
    const start = (step.arrival + step.waiting_time) / TICKS_PER_SECOND;
    return { place, depart, jobs: [{ order: order.id, action: step.type, pieces, start }] };
  }
}
