import { DescribedMap } from "@haulbid/shared/travel/described-map";
import type { MapDescription } from "@haulbid/shared/travel/map-schema";
import type { Outcome, Visit } from "../outcome.ts";
import { SCENARIO_FORMAT, type Scenario, type ScenarioOrder, type ScenarioTruck } from "../scenario.ts";
import type { Plan, Play, Run } from "./foreign-reading.ts";
import { AT_END, AT_START, type Bay, type Ends, garageOf, OneTripMap } from "./one-trip-map.ts";

export type TripTruck = Omit<ScenarioTruck, "start"> & Ends;

/** The ids of a delivery from the start and of a pickup for the end that are one task: both in one call, or neither. */
export type Exchange = [delivery: string, pickup: string];

/** Like a scenario, but its orders may begin `AT_START` or finish `AT_END`, and its trucks need no start. */
export interface TripProblem extends MapDescription {
  name: string;
  trucks: TripTruck[];
  orders: ScenarioOrder[];
  exchanges: Exchange[];
}

type Unserved = Outcome["unserved"][number];

export const RELOADING_CAVEAT =
  "As a haulbid scenario, each load has one fixed depot and trucks may go back for more, which the file does not allow.";
const NO_TRIP = "no truck has the room and the time for it on its one trip";
/** The charge for a call at a bay, in mean distances between places. A higher one holds better, and blunts the search. */
const BAY_CHARGES = [1, 6, 1000];
const GENTLE_CUTS = 3;
const SAMPLED_PLACES = 50;

export function staysOnItsTrip({ pickup, delivery }: ScenarioOrder): boolean {
  return pickup.place === AT_START || delivery.place === AT_END;
}

/** An order from a truck's start, or to its end, gets those of its carrier, or else of the first truck. */
export function scenarioOf({ name, travel, places, trucks, orders }: TripProblem, outcome?: Outcome): Scenario {
  const visitsOf = new Map(outcome?.trucks.map(({ id, visits }): [string, Visit[]] => [id, visits]));
  const carriers = new Map<string, Required<Ends>>();
  const placed = trucks.map((truck): ScenarioTruck => {
    const visits = visitsOf.get(truck.id) ?? [];
    const start = truck.start ?? visits[0]?.place ?? (truck.end as string);
    const ends = { id: truck.id, start, end: visits.at(-1)?.place ?? start };
    for (const { jobs } of visits) for (const { order } of jobs) carriers.set(order, ends);
    return { ...truck, start };
  });
  const [{ start, end = start }] = placed;
  const withPlaces = (order: ScenarioOrder): ScenarioOrder => {
    const { pickup, delivery } = order;
    const carrier = carriers.get(order.id) ?? { start, end };
    return {
      ...order,
      pickup: pickup.place === AT_START ? { ...pickup, place: carrier.start } : pickup,
      delivery: delivery.place === AT_END ? { ...delivery, place: carrier.end } : delivery,
    };
  };
  return { format: SCENARIO_FORMAT, name, travel, places, trucks: placed, orders: orders.map(withPlaces) };
}

/** Visits that fall on one place of the file become one. */
function realVisits(visits: Visit[], truck: Ends, map: OneTripMap): Visit[] {
  const places = visits.map(({ place }): string | undefined => map.realId(place, truck));
  const first = places.find((place): boolean => place !== undefined);
  const real: Visit[] = [];
  visits.forEach((visit, index): void => {
    const last = real.at(-1);
    const place = places[index] ?? last?.place ?? first;
    if (last && last.place === place) last.jobs = [...last.jobs, ...visit.jobs];
    else if (place !== undefined) real.push({ ...visit, place });
  });
  return real;
}

function meanKm(description: MapDescription): number {
  const [map, { places }] = [new DescribedMap(description), description];
  const step = Math.ceil(places.length / SAMPLED_PLACES);
  const sample = places.filter((_, index): boolean => index % step === 0);
  const lengths = sample.flatMap((from): number[] => sample.map((to): number => map.roughKm(from, to)));
  return lengths.filter(Number.isFinite).reduce((sum, km): number => sum + km / lengths.length, 0) || 1;
}

const bayOf = ([delivery]: Exchange): string => `bay ${delivery}`;

/** Plays the problem on a map of its own. */
function playOnce<Kept extends Run>(
  problem: TripProblem,
  kmPerBayCall: number,
  play: Play<Kept>,
): { run: Kept; map: OneTripMap } {
  const { exchanges, trucks } = problem;
  const bayIds = new Map(exchanges.flatMap((pair): [string, string][] => pair.map((id) => [id, bayOf(pair)])));
  const bays: Bay[] = [];
  const orders = problem.orders.map((order): ScenarioOrder => {
    const id = bayIds.get(order.id);
    if (id === undefined) return order;
    const side = order.pickup.place === AT_START ? "delivery" : "pickup";
    if (side === "delivery") bays.push({ id, place: order.delivery.place as string });
    return { ...order, [side]: { ...order[side], place: id } };
  });
  const map = new OneTripMap(problem, trucks, bays, kmPerBayCall);
  const parked = trucks.map((truck): ScenarioTruck => ({ ...truck, start: garageOf(truck), end: AT_END }));
  return { run: play({ ...scenarioOf(problem), trucks: parked, orders }, map), map };
}

/** The exchanges that took two calls, those of which one half was served, and those of which neither was. */
function tornIn({ trucks, unserved }: Outcome, exchanges: Exchange[]): Record<"split" | "halved" | "left", Exchange[]> {
  const calls = new Map<string, number>();
  for (const { place } of trucks.flatMap(({ visits }): Visit[] => visits))
    calls.set(place, (calls.get(place) ?? 0) + 1);
  const left = new Set(unserved.map(({ order }): string => order));
  const missing = (pair: Exchange): number => pair.filter((id): boolean => left.has(id)).length;
  return {
    split: exchanges.filter((pair): boolean => missing(pair) === 0 && calls.get(bayOf(pair)) !== 1),
    halved: exchanges.filter((pair): boolean => missing(pair) === 1),
    left: exchanges.filter((pair): boolean => missing(pair) === 2),
  };
}

function without(problem: TripProblem, dropped: Exchange[]): TripProblem {
  const ids = new Set(dropped.flat());
  return {
    ...problem,
    orders: problem.orders.filter(({ id }): boolean => !ids.has(id)),
    exchanges: problem.exchanges.filter(([id]): boolean => !ids.has(id)),
  };
}

/** Plays until no exchange is torn: with a higher charge for a second call, and at last without those that still are. */
function playWhole<Kept extends Run>(whole: TripProblem, play: Play<Kept>): { run: Kept; map: OneTripMap } {
  const unit = whole.exchanges.length > 0 ? meanKm(whole) : 0;
  const priorities = new Map(whole.orders.map(({ id, priority = 0 }): [string, number] => [id, priority]));
  for (let [problem, level, cuts] = [whole, 0, 0]; ; ) {
    const played = playOnce(problem, unit * BAY_CHARGES[level], play);
    const { split, halved, left } = tornIn(played.run.outcome, problem.exchanges);
    const torn = [...split, ...halved].sort(([a], [b]): number => (priorities.get(a) ?? 0) - (priorities.get(b) ?? 0));
    if (torn.length === 0) return played;
    if (split.length > 0 && level < BAY_CHARGES.length - 1) level++;
    // The room that some leave may make the others whole. In the end none gets another turn at being halved.
    else if (cuts++ < GENTLE_CUTS) problem = without(problem, torn.slice(0, Math.ceil(torn.length / 2)));
    else problem = without(problem, [...torn, ...left]);
  }
}

/** An exchange is listed once, and the map's missing roads are no reason that a user could act on. */
function unservedOf({ travel, orders, exchanges }: TripProblem, { trucks, unserved }: Outcome): Unserved[] {
  const reasons = new Map(unserved.map(({ order, reason }): [string, string] => [order, reason]));
  const hasGaps = travel.kind === "matrix" && [...travel.km, ...travel.seconds].some((row) => row.includes(null));
  const blamesMap = (reason: string): boolean => reason.includes(hasGaps ? `pickup at ${AT_START}` : "no road leads");
  const unlisted = new Set(exchanges.map(([, pickup]): string => pickup));
  for (const { jobs } of trucks.flatMap(({ visits }): Visit[] => visits))
    for (const { order } of jobs) if (!reasons.has(order)) unlisted.add(order);
  return orders
    .filter(({ id }): boolean => !unlisted.has(id))
    .map(({ id }): Unserved => {
      const reason = reasons.get(id) ?? NO_TRIP;
      return { order: id, reason: blamesMap(reason) ? NO_TRIP : reason };
    });
}

export function playOneTrip<Kept extends Run>(problem: TripProblem, play: Play<Kept>): Plan<Kept> {
  const { trucks, orders } = problem;
  if (!orders.some(staysOnItsTrip) && trucks.every(({ start }): boolean => start !== undefined)) {
    const scenario = scenarioOf(problem);
    const run = play(scenario);
    return { run, scenario, outcome: run.outcome };
  }
  const { run, map } = playWhole(problem, play);
  const outcome: Outcome = {
    ...run.outcome,
    trucks: run.outcome.trucks.map(({ id, visits }, index) => ({ id, visits: realVisits(visits, trucks[index], map) })),
    unserved: unservedOf(problem, run.outcome),
  };
  const left = new Set(outcome.unserved.map(({ order }): string => order));
  const unloaded = new Set(problem.exchanges.flatMap(([delivery, pickup]) => (left.has(delivery) ? [pickup] : [])));
  const listed = orders.filter(({ id }): boolean => !unloaded.has(id));
  const halves = problem.exchanges.length - unloaded.size;
  return { run, scenario: scenarioOf({ ...problem, orders: listed }, outcome), outcome, halves };
}
