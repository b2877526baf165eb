import type { Order } from "@haulbid/shared/model/order";
import { because } from "@haulbid/shared/reasons/reason";
import type { Travel } from "@haulbid/shared/travel/travel";
import type { RouteStop } from "../route-stop.ts";
import { evaluate, overloads } from "./evaluate.ts";
import { withStopAtItsBest } from "./forcing.ts";
import { Quoter } from "./quoter.ts";
import { barFrom, type OpenRoute, placeOf } from "./route.ts";
import { TIME_TOLERANCE } from "./rules/day.ts";
import { cargoOf } from "./rules/load.ts";
import { type Salvage, salvage } from "./salvage.ts";

const UNFIT = because("truck.unfit-after-change");

const isPickup = ({ action }: RouteStop): boolean => action === "pickup";

function without(stops: RouteStop[], pickups: RouteStop[]): RouteStop[] {
  const parts = new Set(pickups.map(({ part }): string => part));
  return stops.filter(({ part }): boolean => !parts.has(part));
}

function firstOverloading(route: OpenRoute): RouteStop | undefined {
  if (!overloads(route)) return undefined;
  const pickups = route.stops.filter(isPickup);
  return pickups.find((_, index) => overloads({ ...route, stops: without(route.stops, pickups.slice(index + 1)) }));
}

/** What is left of a route whose truck or orders have changed, once the uncollected work that no longer fits is given back. */
export function shed(before: OpenRoute, route: OpenRoute, travel: Travel): Salvage {
  const wasBarred = (part: string): boolean =>
    before.stops.some((stop): boolean => stop.part === part && barFrom(before.truck, stop.order) !== undefined);
  const unfit = route.stops.filter(
    (stop) => isPickup(stop) && barFrom(route.truck, stop.order) && !wasBarred(stop.part),
  );
  const left = (): OpenRoute => ({ ...route, stops: without(route.stops, unfit) });
  for (let pickup = firstOverloading(left()); pickup; pickup = firstOverloading(left())) unfit.push(pickup);
  // What the cargo would miss even alone is no reason to give up other work.
  const missed = [before, { ...route, stops: cargoOf(route.stops) }].map((one) => evaluate(one, travel).missedSeconds);
  const { stops, lost } = salvage(left(), travel, Math.max(0, ...missed.filter(Number.isFinite)));
  return { stops, lost: [...unfit, ...lost.map(({ pickup }) => pickup)].map((pickup) => ({ pickup, why: UNFIT })) };
}

function isWorse(before: OpenRoute, after: OpenRoute, travel: Travel): boolean {
  const [was, is] = [before, after].map((route): number => evaluate(route, travel).missedSeconds);
  return !(is <= was + TIME_TOLERANCE) || overloads(after);
}

/** The open stops under an order's new terms. Its own are placed afresh if they no longer fit, or have moved and may. */
export function refit(before: OpenRoute, amended: OpenRoute, order: Order, travel: Travel, mayMove: boolean): Salvage {
  const hasMoved = amended.stops.some((stop, index): boolean => placeOf(stop).id !== placeOf(before.stops[index]).id);
  if (!(hasMoved && mayMove) && !isWorse(before, amended, travel)) return shed(before, amended, travel);
  const isOwn = (stop: RouteStop): boolean => stop.order === order;
  const pickups = amended.stops.filter((stop): boolean => isOwn(stop) && isPickup(stop));
  let stops = without(amended.stops, pickups);
  for (const stop of stops.filter(isOwn)) stops = withStopAtItsBest({ ...amended, stops }, stop, travel);
  const placed = new Quoter({ ...amended, stops }, travel).insert(
    order,
    pickups.map(({ part, pieces }) => ({ part, pieces })),
  );
  const unfit = pickups.filter((pickup): boolean => placed.unfit.some(({ part }) => part === pickup.part));
  const kept = shed(before, { ...amended, stops: placed.stops }, travel);
  return { stops: kept.stops, lost: [...unfit.map((pickup) => ({ pickup, why: UNFIT })), ...kept.lost] };
}
