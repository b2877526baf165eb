import type { RouteStop } from "../../route-stop.ts";
import { type Evaluation, latestStarts } from "../evaluate.ts";
import { jobOf, type OpenRoute, placeOf } from "../route.ts";
import { missCost, type Outlook, urgency } from "../rules/cost.ts";
import { dayRulesOf, lastClose } from "../rules/day.ts";
import { cargoOf } from "../rules/load.ts";

/** Per part on board, its turn to come off. Parts for one visit share theirs. */
export function turnsOf(stops: RouteStop[]): Map<string, number> {
  let turn = 0;
  return new Map(
    cargoOf(stops).map((stop, index, cargo): [string, number] => {
      if (index > 0 && placeOf(cargo[index - 1]).id !== placeOf(stop).id) turn++;
      return [stop.part, turn];
    }),
  );
}

function outOfTurn(stops: RouteStop[], turns: Map<string, number>): number {
  let latest = 0;
  return stops.filter(({ part }): boolean => {
    const turn = turns.get(part) ?? latest;
    latest = Math.max(latest, turn);
    return turn < latest;
  }).length;
}

function urgentKm(route: OpenRoute, evaluation: Evaluation, now: number): number {
  const { legKm, approachSeconds, soonest } = evaluation;
  const deadlineOf = (stop: RouteStop, index: number): number => {
    const { closes = Infinity, due = Infinity } = jobOf(stop);
    return Math.min(closes, stop.order.lateCostPerHour ? Math.max(soonest[index], due) : Infinity);
  };
  const latest = latestStarts(route, evaluation, deadlineOf, lastClose(dayRulesOf(route.truck)));
  return legKm.reduce((sum, km, index): number => sum + km * urgency(latest[index] - approachSeconds[index] - now), 0);
}

/** What a truck gains by driving one route in place of another, as a trade weighs it. */
export function gainOf(
  [route, evaluation]: [OpenRoute, Evaluation],
  [changed, evaluated]: [OpenRoute, Evaluation],
  outlook: Outlook,
): number {
  // For a truck that is late already, nothing can wait.
  const foresight = evaluation.missedSeconds > 0 ? 0 : outlook.foresight * route.truck.costPerKm;
  const burdenOf = (open: OpenRoute, its: Evaluation): number =>
    its.cost + missCost(outlook, its.missedSeconds) + (foresight && foresight * urgentKm(open, its, outlook.now));
  const reordering = outlook.reorderCost * outOfTurn(changed.stops, turnsOf(route.stops));
  return burdenOf(route, evaluation) - burdenOf(changed, evaluated) - reordering;
}
