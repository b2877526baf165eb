import { amountIn, LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import type { Place } from "@haulbid/shared/model/place";
import { DescribedMap } from "@haulbid/shared/travel/described-map";
import { type Leg, OPEN_ROADS } from "@haulbid/shared/travel/travel";
import { OUTCOME_FORMAT, type Outcome, type Visit } from "../../scenario/outcome.ts";
import type { Scenario, ScenarioOrder } from "../../scenario/scenario.ts";
import { isLoadedAtDawn } from "./vroom-fit.ts";

interface Step {
  type: "start" | "job" | "pickup" | "delivery" | "end";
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
const FINEST_UNITS_PER_COST = 1000;
const LARGEST_NUMBER = 2 ** 32 - 1;

const ticksUp = (seconds: number): number => Math.ceil(seconds * TICKS_PER_SECOND - 1e-6);
const windowOf = ([opens, closes]: [number | null, number | null]): number[] => [
  ticksUp(opens ?? 0),
  closes === null ? LARGEST_NUMBER : Math.floor(closes * TICKS_PER_SECOND),
];

/** A scenario in VROOM's terms, with the costs of distance and of using a truck, and VROOM's answer in haulbid's. */
export class VroomProblem {
  private readonly parts: Part[];
  private readonly legs: Leg[][];
  private readonly indexOf: Map<string | undefined, number>;
  private readonly hasJobs: boolean;

  constructor(private readonly scenario: Scenario) {
    const { places, orders } = scenario;
    const travel = new DescribedMap(scenario).travel(OPEN_ROADS);
    this.legs = places.map((from): Leg[] => places.map((to): Leg => travel.leg(from, to)));
    this.indexOf = new Map(places.map(({ id }: Place, index): [string, number] => [id, index]));
    this.parts = orders.flatMap((order): Part[] => this.cut(order));
    this.hasJobs = isLoadedAtDawn(scenario);
  }

  input(): object {
    const { trucks, orders } = this.scenario;
    const measures = [...new Set(orders.flatMap(({ load }): string[] => Object.keys(load)))];
    const rates = [...new Set(trucks.map(({ costPerKm = 1 }): number => costPerKm))];
    const profileOf = (rate: number): string => (rate === rates[0] ? "car" : `at ${rate}`);
    const units = this.unitsPerCost(Math.max(...rates));
    const vehicles = trucks.map(({ capacity, start, end, shift, costPerKm = 1, costPerShift }, id): object => ({
      id,
      profile: profileOf(costPerKm),
      costs: costPerShift ? { fixed: Math.round(costPerShift * units) } : undefined,
      start_index: this.indexOf.get(start),
      end_index: this.indexOf.get(end),
      time_window: shift && windowOf(shift),
      capacity: measures.map((measure): number => {
        return Math.min(LARGEST_NUMBER, Math.floor((amountIn(capacity, measure) ?? Infinity) * UNITS_PER_LOAD));
      }),
    }));
    const tasks = this.parts.map(({ order, pieces }, id): object => {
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
      if (this.hasJobs) return { ...step(order.delivery), delivery: amount };
      return { amount, pickup: step(order.pickup), delivery: step(order.delivery) };
    });
    const durations = this.legs.map((row): number[] => row.map(({ seconds }): number => ticksUp(seconds)));
    const matrices = rates.map((rate): [string, object] => {
      const costs = this.legs.map((row): number[] => row.map(({ km }): number => Math.round(km * rate * units)));
      return [profileOf(rate), { durations, costs }];
    });
    return { vehicles, [this.hasJobs ? "jobs" : "shipments"]: tasks, matrices: Object.fromEntries(matrices) };
  }

  outcome({ routes, unassigned }: VroomSolution): Outcome {
    const trucks = routes.map(({ vehicle, steps }): Outcome["trucks"][number] => {
      const visits = steps.slice(1).map((step, index): Visit => this.visitOf(step, steps[index]));
      const { id, start, shift } = this.scenario.trucks[vehicle];
      const dawn = shift?.[0] ?? 0;
      const loads = visits.flatMap(({ jobs }) =>
        jobs.map((job) => ({ ...job, action: "pickup" as const, start: dawn })),
      );
      return { id, visits: this.hasJobs ? [{ place: start, depart: dawn, jobs: loads }, ...visits] : visits };
    });
    const left = new Set(unassigned.map(({ id }): string => this.parts[id].order.id));
    const unserved = [...left].map((order): Outcome["unserved"][number] => ({ order, reason: "VROOM left it out" }));
    return { format: OUTCOME_FORMAT, trucks, unserved };
  }

  cost({ routes }: VroomSolution): number {
    const costs = routes.flatMap(({ vehicle, steps }): number[] => {
      const { costPerKm = 1, costPerShift = 0 } = this.scenario.trucks[vehicle];
      const legs = steps.slice(1).map((to, index): Leg => this.legs[steps[index].location_index][to.location_index]);
      return [costPerShift, ...legs.map(({ km }): number => km * costPerKm)];
    });
    return costs.reduce((sum, cost): number => sum + cost, 0);
  }

  /** VROOM refuses a problem whose every stop and truck, at the longest leg, would overflow its numbers. */
  private unitsPerCost(highestRate: number): number {
    const longestKm = Math.max(...this.legs.map((row): number => Math.max(...row.map(({ km }): number => km))));
    const bound = 2 * (this.parts.length + this.scenario.trucks.length) * longestKm * highestRate;
    return Math.min(FINEST_UNITS_PER_COST, Math.floor(LARGEST_NUMBER / bound));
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
    if (step.type === "start" || step.type === "end") return { place, depart, jobs: [] };
    const { order, pieces } = this.parts[step.id];
    const start = (step.arrival + step.waiting_time) / TICKS_PER_SECOND;
    const action = step.type === "job" ? "delivery" : step.type;
    return { place, depart, jobs: [{ order: order.id, action, pieces, start }] };
  }
}
