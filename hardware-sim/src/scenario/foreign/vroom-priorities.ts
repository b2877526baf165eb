import type { ScenarioOrder } from "../scenario.ts";
import type { Plan, Play, Run } from "./foreign-reading.ts";
import { playOneTrip, staysOnItsTrip, type TripProblem } from "./one-trip.ts";

/**
 * Where not all fit, VROOM serves the highest sum of priorities, and then the most tasks; a shipment is two. Revenue
 * adds up in the same way, so it stands in for both.
 */
function worthsOf({ orders, exchanges }: TripProblem): Map<string, number> {
  const halves = new Set(exchanges.flat());
  const perPriority = 2 * orders.length + 1;
  return new Map(
    orders.map((order): [string, number] => {
      const tasks = halves.has(order.id) ? 0.5 : staysOnItsTrip(order) ? 1 : 2;
      return [order.id, tasks * (1 + perPriority * (order.priority ?? 0))];
    }),
  );
}

/** Only trading heeds revenue. So if an order with a priority is left out, awarding them by rank is tried too. */
export function playByPriority<Kept extends Run>(problem: TripProblem, play: Play<Kept>): Plan<Kept> {
  const worths = worthsOf(problem);
  if (new Set(worths.values()).size <= 1) return playOneTrip(problem, play);
  const playWith = (keepsRanks: boolean): Plan<Kept> => {
    const weigh = (order: ScenarioOrder): ScenarioOrder => {
      return { ...order, revenue: worths.get(order.id), priority: keepsRanks ? order.priority : undefined };
    };
    return playOneTrip(
      problem,
      (scenario, map): Kept => play({ ...scenario, orders: scenario.orders.map(weigh) }, map),
    );
  };
  const exchanged = new Set(problem.exchanges.flat());
  const lossOf = ({ outcome }: Plan): number =>
    outcome.unserved.reduce(
      (sum, { order }): number => sum + (worths.get(order) ?? 0) * (exchanged.has(order) ? 2 : 1),
      0,
    );
  const summed = playWith(false);
  const urgent = new Set(problem.orders.flatMap(({ id, priority }): string[] => (priority ? [id] : [])));
  if (!summed.outcome.unserved.some(({ order }): boolean => urgent.has(order))) return summed;
  const ranked = playWith(true);
  return lossOf(ranked) < lossOf(summed) ? ranked : summed;
}
