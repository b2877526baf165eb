import type { CostParts } from "@haulbid/shared/model/cost";
import type { Period } from "@haulbid/shared/model/hours";
import type { Job } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import type { Origin } from "@haulbid/shared/protocol/trade";
import type { Travel } from "@haulbid/shared/travel/travel";
import { type Evaluation, evaluate } from "@haulbid/vehicle-agent/planning/evaluate";
import { type OpenRoute, placeOf } from "@haulbid/vehicle-agent/planning/route";
import { OUTCOME_FORMAT, type Outcome, type Visit } from "../scenario/outcome.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { type ScenarioTruck, termsOf } from "../scenario/scenario-truck.ts";
import { SLACK_SECONDS } from "../world/duties.ts";
import { type Planning, standingAt, within } from "./planning.ts";
import type { ListedTruck } from "./sheets.ts";
import type { Tour, Turn } from "./tours.ts";
import { stopsInTrips } from "./trips.ts";

/** The tours that the sheet tells of, timed and priced by the `evaluate` that every bid comes from. */
export interface Driven {
  /** Its trucks have a shift on each day off on which they drove. */
  scenario: Scenario;
  outcome: Outcome;
  costParts: CostParts;
}

interface Timed {
  route: OpenRoute;
  evaluation: Evaluation;
}

const overlaps = ([from, until]: Period, [opens, closes]: Period): boolean => opens < until && closes > from;

const jobsOf = ({ order, at, isHalf }: Turn): Job[] => (isHalf && at ? [order[at]] : [order.pickup, order.delivery]);

function withDaysWorked(truck: ScenarioTruck, days: Period[]): ScenarioTruck {
  const { shifts } = truck;
  if (!shifts) return truck;
  const daysOff = days.filter((day): boolean => !shifts.some((shift): boolean => overlaps(day, shift)));
  return { ...truck, shifts: [...shifts, ...daysOff].sort(([a], [b]): number => a - b) };
}

/** A tour of one day is finished on that day, however late: putting its end off would charge a duty that nobody worked. */
function timed(
  truck: Truck,
  origin: Origin,
  turns: Turn[],
  dayEnds: number,
  sleepsAway: boolean,
  travel: Travel,
): Timed {
  const shifts = truck.shifts?.filter(([opens]): boolean => opens < dayEnds);
  const period: Period = [origin.readyAt, Math.max(dayEnds, shifts?.at(-1)?.[1] ?? 0)];
  const isOneDay = !sleepsAway && turns.flatMap(jobsOf).every(({ opens = 0 }): boolean => opens < period[1]);
  const clipped = turns.map(({ order, ...turn }): Turn => {
    return {
      ...turn,
      order: { ...order, pickup: within(order.pickup, period), delivery: within(order.delivery, period) },
    };
  });
  const empty = { truck: isOneDay && shifts?.length ? { ...truck, shifts } : truck, origin, stops: [] };
  const route = { ...empty, stops: stopsInTrips(empty, isOneDay ? clipped : turns, travel) };
  return { route, evaluation: evaluate(route, travel) };
}

function visitsOf({ route: { truck, origin, stops }, evaluation }: Timed, travel: Travel): Visit[] {
  const [visits, homewards]: [Visit[], number[]] = [[], [...evaluation.homewards]];
  let here = origin.place;
  const driveTo = (place: Place, depart: number): void => {
    let [moving, left] = [depart, travel.leg(here, place).seconds];
    const pauses: Period[] = [];
    for (const { from, until } of evaluation.pauses) {
      if (from <= moving + SLACK_SECONDS || from >= moving + left - SLACK_SECONDS) continue;
      pauses.push([from, until]);
      [moving, left] = [until, left - (from - moving)];
    }
    visits.push({ place: place.id, depart, ...(pauses.length > 0 && { pauses }), jobs: [] });
    here = place;
  };
  const goHome = (): void => {
    if (truck.end && here.id !== truck.end.id && (visits.length > 0 || origin.moved))
      driveTo(truck.end, homewards.shift() as number);
  };
  for (const [index, stop] of stops.entries()) {
    const { departure, start, afterNight } = evaluation.stops[index];
    if (afterNight) goHome();
    if (afterNight || index === 0 || placeOf(stop).id !== here.id) driveTo(placeOf(stop), departure);
    visits[visits.length - 1].jobs.push({ order: stop.order.id, action: stop.action, pieces: stop.pieces, start });
  }
  goHome();
  return visits;
}

/** Where and how the driver stands once a tour is over. */
function originAfter({ route: { truck, stops }, evaluation: { endsAt, stops: planned } }: Timed): Origin {
  const { duty } = planned[planned.length - 1];
  const place = truck.end ?? placeOf(stops[stops.length - 1]);
  return { ...standingAt(place, endsAt), duty: duty && { ...duty, activeUntil: endsAt, restingSince: endsAt } };
}

function driveAll(
  { zone, travel }: Planning,
  terms: Truck,
  { start, truck: { nightsAway = false } }: ListedTruck,
  tours: Tour[],
): Timed[] {
  let origin = standingAt(start, 0);
  return tours.map(({ day, turns }, index): Timed => {
    // A truck that may sleep away goes straight on to the next day's work.
    const staysOut = nightsAway && tours[index + 1]?.day === day + 1;
    const truck = staysOut ? { ...terms, end: undefined } : terms;
    const from = (time: number): Timed =>
      timed(
        truck,
        { ...origin, readyAt: Math.max(origin.readyAt, time) },
        turns,
        zone.startOf(day + 1),
        nightsAway,
        travel,
      );
    const [usual, early] = [
      zone.startOf(day),
      Math.min(zone.startOf(day), ...turns.map(({ announced }) => announced)),
    ].map(from);
    // It has the same leave as the fleet to set off on an earlier day, where that is the only way to be on time.
    const harmOf = ({ evaluation }: Timed): number => evaluation.missedSeconds + evaluation.costParts.lateness;
    const chosen = harmOf(early) < harmOf(usual) - SLACK_SECONDS ? early : usual;
    origin = originAfter(chosen);
    return chosen;
  });
}

export function asDriven(planning: Planning, tours: Tour[]): Driven {
  const { scenario, zone, travel, roads } = planning;
  const places = new Map(roads.places.map((place): [string, Place] => [place.id, place]));
  const costParts: CostParts = { distance: 0, wages: 0, shifts: 0, lateness: 0 };
  const outcome: Outcome = { format: OUTCOME_FORMAT, trucks: [], unserved: [] };
  const trucks = scenario.trucks.map((listed, index): ScenarioTruck => {
    const own = tours.filter(({ truck }): boolean => truck === index);
    const truck = withDaysWorked(
      listed,
      own.map(({ day }): Period => [zone.startOf(day), zone.startOf(day + 1)]),
    );
    const all = driveAll(planning, termsOf(truck, places)(0), planning.trucks[index], own);
    for (const { evaluation } of all)
      for (const part of Object.keys(costParts) as (keyof CostParts)[]) costParts[part] += evaluation.costParts[part];
    outcome.trucks.push({ id: truck.id, visits: all.flatMap((tour): Visit[] => visitsOf(tour, travel)) });
    return truck;
  });
  return { scenario: { ...scenario, trucks }, outcome, costParts };
}
