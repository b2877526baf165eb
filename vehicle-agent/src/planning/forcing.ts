import { amountIn, LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import type { Order } from "@haulbid/shared/model/order";
import type { Travel } from "@haulbid/shared/travel/travel";
import type { RouteStop } from "../route-stop.ts";
import { evaluate, overloads } from "./evaluate.ts";
import { Quoter } from "./quoter.ts";
import { type OpenRoute, roomIn } from "./route.ts";
import { TIME_TOLERANCE } from "./rules/day.ts";
import { TIE } from "./shortlist.ts";

// Placing stops that must go somewhere, whatever windows that breaks.

/** Of some routes: one that is not overloaded, then the one that misses least, then the cheapest. */
function leastBad(route: OpenRoute, choices: RouteStop[][], travel: Travel): RouteStop[] {
  const bearable = choices.filter((stops): boolean => !overloads({ ...route, stops }));
  let best = { stops: choices[choices.length - 1], missed: Infinity, cost: Infinity };
  for (const stops of bearable.length > 0 ? bearable : choices) {
    const { missedSeconds: missed, cost } = evaluate({ ...route, stops }, travel);
    const missesAlike = missed <= best.missed + TIME_TOLERANCE;
    if (missed < best.missed - TIME_TOLERANCE || (missesAlike && cost < best.cost - TIE))
      best = { stops, missed, cost };
  }
  return best.stops;
}

/** The stops with one of them in its best place, on its own side of its part's other stop. */
export function withStopAtItsBest(route: OpenRoute, stop: RouteStop, travel: Travel): RouteStop[] {
  const others = route.stops.filter((other): boolean => other !== stop);
  const partner = others.findIndex(({ part }): boolean => part === stop.part);
  const [first, last] = stop.action === "pickup" ? [0, partner] : [partner + 1, others.length];
  const choices = Array.from({ length: last - first + 1 }, (_, step) => others.toSpliced(first + step, 0, stop));
  return leastBad(route, choices, travel);
}

/** The stops with each part at its cheapest slots, or where it fits nowhere, at those that do least harm. */
export function forceIn(
  route: OpenRoute,
  order: Order,
  parts: { part: string; pieces: number }[],
  travel: Travel,
): RouteStop[] {
  let { stops, unfit } = new Quoter(route, travel).insert(order, parts);
  for (const part of unfit) {
    const pair = (["pickup", "delivery"] as const).map((action): RouteStop => ({ ...part, order, action }));
    const together = Array.from({ length: stops.length + 1 }, (_, gap) => stops.toSpliced(gap, 0, ...pair));
    stops = leastBad(route, together, travel);
    for (const stop of pair.toReversed()) stops = withStopAtItsBest({ ...route, stops }, stop, travel);
  }
  return stops;
}

/** The pieces of each trip, were the truck empty for them. None if not even one piece fits. */
export function fullLoads(route: OpenRoute, order: Order, pieces: number): number[] {
  const fitting = Object.keys(route.truck.capacity).map((measure): number => {
    const perPiece = (amountIn(order.load, measure) ?? 0) / order.pieces;
    return perPiece > 0 ? Math.floor((roomIn(route, measure) + LOAD_TOLERANCE) / perPiece) : pieces;
  });
  const most = Math.min(pieces, ...fitting);
  if (most < 1) return [];
  const trips = Math.ceil(pieces / most);
  return Array.from({ length: trips }, (_, trip): number => Math.floor((pieces + trip) / trips));
}
