import { PRICE_TOLERANCE } from "@haulbid/shared/model/amounts";
import { BIDS } from "@haulbid/shared/model/tuning";
import { findInsertion, insertionBelow, piecesThatFit } from "./insertion.ts";
import type { NumberedRoute } from "./numbered-route.ts";
import { NewPart } from "./route-point.ts";
import type { Insertion } from "./shortlist.ts";

/** One trip: the cheapest slots for exactly this many pieces. */
export interface Trip extends Insertion {
  pieces: number;
}

const MAX_STEPS_PER_TRIP = 8;

const part = new NewPart();

export function cheapestTrip(route: NumberedRoute, order: number, pieces: number): Trip | undefined {
  const best = insertionBelow(Infinity);
  if (!Number.isFinite(route.cost) || !findInsertion(route, part.set(route.jobs, order, pieces), best))
    return undefined;
  return { price: best.price, pickupAfter: best.pickupAfter, deliveryAfter: best.deliveryAfter, pieces };
}

/** The trip with the most pieces, from `known` up to `most`, that passes `test`. More pieces never cost less. */
function largestWhere(
  route: NumberedRoute,
  order: number,
  known: Trip,
  most: number,
  test: (trip: Trip) => boolean,
): Trip {
  let largest = known;
  for (let limit = most; largest.pieces < limit; ) {
    const pieces = Math.ceil((largest.pieces + limit) / 2);
    const trip = cheapestTrip(route, order, pieces);
    if (trip && test(trip)) largest = trip;
    else limit = pieces - 1;
  }
  return largest;
}

export function largestTrip(route: NumberedRoute, order: number, least: number, wanted: number): Trip | undefined {
  // A route ends empty, so its last leg has the most room.
  const lastLeg = { price: 0, pickupAfter: route.stops, deliveryAfter: route.stops };
  const most = Math.min(wanted, piecesThatFit(route, order, lastLeg));
  if (most < least) return undefined;
  const whole = cheapestTrip(route, order, most);
  if (whole || most === least) return whole;
  const smallest = cheapestTrip(route, order, least);
  return smallest && largestWhere(route, order, smallest, most - 1, (): boolean => true);
}

/** The cheapest ways alone, each filled to its room. A truck is asked for the exact price of any other amount. */
function roughSteps(route: NumberedRoute, order: number, least: number, largest: Trip): Trip[] {
  const steps: Trip[] = [];
  for (let pieces = least; pieces < largest.pieces && steps.length < BIDS.roughSteps; ) {
    const first = cheapestTrip(route, order, pieces);
    if (!first || largest.price <= first.price + PRICE_TOLERANCE) break;
    const room = Math.min(piecesThatFit(route, order, first), largest.pieces - 1);
    const price = route.priceWith(order, room, first.pickupAfter, first.deliveryAfter);
    const step = price < largest.price - PRICE_TOLERANCE ? { ...first, pieces: room, price } : first;
    steps.push(step);
    pieces = room + 1;
  }
  return steps;
}

/** For each way of making one trip, the most pieces that it takes, from the cheapest to the largest. */
export function oneTripSteps(
  route: NumberedRoute,
  order: number,
  least: number,
  most: number,
  isFirst: boolean,
): Trip[] {
  const largest = largestTrip(route, order, least, most);
  if (!largest) return [];
  if (route.stops >= BIDS.longRouteStops && !route.isPlainWith(part.set(route.jobs, order, least))) {
    return isFirst ? [...roughSteps(route, order, least, largest), largest] : [largest];
  }
  const steps: Trip[] = [];
  for (let pieces = least; pieces < largest.pieces && steps.length < MAX_STEPS_PER_TRIP - 1; ) {
    const first = cheapestTrip(route, order, pieces);
    if (!first || largest.price <= first.price + PRICE_TOLERANCE) break;
    const alike = (trip: Trip): boolean =>
      trip.price <= first.price + PRICE_TOLERANCE ||
      (trip.pickupAfter === first.pickupAfter && trip.deliveryAfter === first.deliveryAfter);
    const step = largestWhere(route, order, first, largest.pieces, alike);
    // Lateness can grow with every piece, and then the small end of the step is worth quoting too.
    if (step.price > first.price + PRICE_TOLERANCE) steps.push(first);
    if (step.pieces < largest.pieces) steps.push(step);
    pieces = step.pieces + 1;
  }
  return [...steps, largest];
}
