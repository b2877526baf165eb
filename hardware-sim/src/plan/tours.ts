import { placeKey } from "@haulbid/dispatcher/features/places/place-name";
import type { Action } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import { straightKm } from "@haulbid/shared/travel/direct";
import type { LeftOut } from "../report/comparison.ts";
import { shiftsOf } from "../scenario/scenario-truck.ts";
import { dayOfJob, openingDay, SPARE_DAYS } from "./days.ts";
import type { DatedOrder, Planning } from "./planning.ts";

/** One order of a tour. `at` is the job that its number counts; with none, it is taken straight from end to end. */
export interface Turn extends DatedOrder {
  at?: Action;
  number?: number;
  /** The order's other job has a turn of its own. */
  isHalf?: boolean;
}

/** What one truck drove on one day, in order. */
export interface Tour {
  /** Its place in the fleet list. */
  truck: number;
  day: number;
  turns: Turn[];
}

const SAME_GROUNDS_KM = 0.1;

/** By its name, or else by its driver's, if that drives only one. */
function truckNamed({ trucks }: Planning, name: string): number | undefined {
  const fitting = (field: "id" | "driver"): number[] =>
    trucks.flatMap(({ truck }, index): number | [] => (placeKey(truck[field] ?? "") === placeKey(name) ? index : []));
  return [fitting("id"), fitting("driver")].find(({ length }): boolean => length === 1)?.[0];
}

function jobAwayFromDepot({ depot, trucks }: Planning, { order, row }: DatedOrder): Action | undefined {
  if (row.depot) return row.depot === "pickup" ? "delivery" : "pickup";
  const depots = [depot ?? [], ...trucks.map(({ start, base }): Place[] => [start, base ?? start])].flat();
  const isDepot = (place: Place): boolean =>
    depots.some((other): boolean => other.id === place.id || straightKm(other, place) < SAME_GROUNDS_KM);
  if (isDepot(order.pickup.place)) return "delivery";
  return isDepot(order.delivery.place) ? "pickup" : undefined;
}

/** The day on which the shift began in which it was done. */
function dayOfTurn({ zone, firstDay, scenario }: Planning, truck: number, { row, order, at = "pickup" }: Turn): number {
  const other = at === "pickup" ? "delivery" : "pickup";
  const day = dayOfJob(row.order[at], zone) ?? dayOfJob(row.order[other], zone) ?? firstDay;
  const [shifts, begins] = [shiftsOf(scenario.trucks[truck]), zone.startOf(day)];
  const night = shifts.find(([from, until]): boolean => from < begins && begins < until && until < Infinity);
  if (night && (order[at].closes ?? Infinity) <= night[1]) return day - 1;
  if ((openingDay(row.order[at], zone) ?? openingDay(row.order[other], zone)) !== undefined) return day;
  // What is only due by a day off went out before it.
  const last = shifts.findLast(([from]): boolean => from < zone.startOf(day + 1));
  const worked = last ? zone.dayAt(Math.min(last[1] - 1, begins)) : day;
  return worked >= day - SPARE_DAYS ? worked : day;
}

/** A place at which several orders of a tour are loaded, or unloaded, serves it as a depot does. */
function withSharedEnds(turns: Turn[]): Turn[] {
  const isShared = (turn: Turn, action: Action): boolean =>
    turns.some((other): boolean => other !== turn && other.order[action].place.id === turn.order[action].place.id);
  return turns.map((turn): Turn => {
    const at = turn.at ?? (isShared(turn, "pickup") ? "delivery" : isShared(turn, "delivery") ? "pickup" : undefined);
    return { ...turn, at };
  });
}

/** As where a second trip counts from 1 again. */
function hasDoubtfulOrder(turns: Turn[]): boolean {
  const placeOf = ({ order, at = "pickup" }: Turn): string => order[at].place.id;
  return turns
    .slice(1)
    .some(
      (turn, index): boolean =>
        turn.number !== undefined && turn.number === turns[index].number && placeOf(turn) !== placeOf(turns[index]),
    );
}

function whyNotDriven(planning: Planning, { row, order }: DatedOrder, truck: number | undefined): string | undefined {
  if (row.drivenBy === undefined) return "its row names no truck";
  if (truck === undefined) return `the fleet list has no one truck or driver "${row.drivenBy}"`;
  const round = [planning.trucks[truck].start, order.pickup.place, order.delivery.place, planning.trucks[truck].start];
  const hasRoad = round.slice(1).every((to, index): boolean => planning.travel.leg(round[index], to).km < Infinity);
  return hasRoad ? undefined : "the map has no road there and back";
}

function turnsOf(planning: Planning, dated: DatedOrder): Turn[] {
  const { turn, pickupTurn } = dated.row;
  if (pickupTurn === undefined) return [{ ...dated, at: jobAwayFromDepot(planning, dated), number: turn }];
  return [
    { ...dated, at: "pickup", number: pickupTurn, isHalf: true },
    { ...dated, at: "delivery", number: turn, isHalf: true },
  ];
}

/** Why a turn cannot be placed among its truck's others, if so. `tours` are that truck's. */
function doubtAbout({ zone }: Planning, turn: Turn, tour: Tour, tours: Tour[]): string | undefined {
  const { order, row, at, number, isHalf } = turn;
  if (number === undefined && tour.turns.length > 1) return "its row has no stop number";
  if (hasDoubtfulOrder(tour.turns)) return "its truck has one stop number for two places on that day";
  if (isHalf) {
    const first = tours.flatMap(({ turns }): Turn[] => turns).find((other): boolean => other.order === order);
    return first?.at === "pickup" ? undefined : "its delivery is numbered before its pickup";
  }
  const ends = at === "delivery" ? tour.day : (openingDay(row.order.delivery, zone) ?? tour.day);
  const isOvertaken =
    tours.some(({ day }) => tour.day < day && day < ends) || (!at && ends > tour.day && tour.turns.at(-1) !== turn);
  return isOvertaken ? "it is delivered on a later day, and its row has only one stop number" : undefined;
}

export function without(tours: Tour[], orders: Pick<Set<string>, "has">): Tour[] {
  return tours
    .map((tour): Tour => ({ ...tour, turns: tour.turns.filter(({ order }): boolean => !orders.has(order.id)) }))
    .filter(({ turns }): boolean => turns.length > 0);
}

/** Nothing is guessed: an order whose truck or turn is not known is left out. Each truck's tours are in order. */
export function toursOf(planning: Planning): { tours: Tour[]; leftOut: LeftOut[] } {
  const [found, reasons] = [new Map<string, Tour>(), new Map<string, string>()];
  for (const dated of planning.orders) {
    const truck = dated.row.drivenBy === undefined ? undefined : truckNamed(planning, dated.row.drivenBy);
    const reason = whyNotDriven(planning, dated, truck);
    if (reason !== undefined) reasons.set(dated.order.id, reason);
    if (reason !== undefined || truck === undefined) continue;
    for (const turn of turnsOf(planning, dated)) {
      const day = dayOfTurn(planning, truck, turn);
      if (!found.get(`${truck} ${day}`)?.turns.push(turn)) found.set(`${truck} ${day}`, { truck, day, turns: [turn] });
    }
  }
  const tours = [...found.values()].sort((a, b): number => a.day - b.day);
  for (const tour of tours)
    tour.turns = withSharedEnds(tour.turns).sort((a, b): number => (a.number ?? 0) - (b.number ?? 0));
  for (const tour of tours) {
    const own = tours.filter(({ truck }): boolean => truck === tour.truck);
    for (const turn of tour.turns) {
      const doubt = doubtAbout(planning, turn, tour, own);
      if (doubt !== undefined) reasons.set(turn.order.id, doubt);
    }
  }
  return {
    tours: without(tours, reasons),
    leftOut: [...reasons].map(([order, reason]): LeftOut => ({ order, reason })),
  };
}
