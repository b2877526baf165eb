import { BIDS, SEARCH } from "@haulbid/shared/model/tuning";
import type { Random } from "@haulbid/shared/runtime/random";
import { addedFine, addedFinesFrom, leastFinesFrom } from "./fines.ts";
import type { NumberedRoute } from "./numbered-route.ts";
import type { NewPart } from "./route-point.ts";
import { type Insertion, Shortlist, TIE } from "./shortlist.ts";

/** A search is in a hurry: it overlooks a slot now and then, and unlikely ones always. */
export interface Haste {
  random: Random;
  blinkChance: number;
  /** How many it has overlooked. */
  blinks: number;
  /** A pickup at a hub is tried only where the route calls there anyway, or begins or ends. */
  keepsTrips: boolean;
}

/** An insertion that any slot cheaper than `price` replaces. */
export function insertionBelow(price: number): Insertion {
  return { price, pickupAfter: 0, deliveryAfter: 0 };
}

function blinks(haste: Haste | undefined): boolean {
  if (haste === undefined || haste.random.next() >= haste.blinkChance) return false;
  haste.blinks++;
  return true;
}

function fitsOtherMeasures(route: NumberedRoute, index: number, { order, pieces }: NewPart): boolean {
  const { measures, loadPerPiece } = route.jobs;
  for (let measure = 1; measure < measures; measure++) {
    const load = loadPerPiece[order * measures + measure] * pieces;
    if (load > route.roomAfter(index, measure) && load > 0) return false;
  }
  return true;
}

/** The most pieces that fit on every leg from the pickup slot to the delivery slot. */
export function piecesThatFit(route: NumberedRoute, order: number, slots: Insertion): number {
  const { measures, loadPerPiece } = route.jobs;
  let most = Infinity;
  for (let measure = 0; measure < measures; measure++) {
    const load = loadPerPiece[order * measures + measure];
    for (let index = slots.pickupAfter; load > 0 && index <= slots.deliveryAfter; index++) {
      most = Math.min(most, route.roomAfter(index, measure) / load);
    }
  }
  return Math.floor(most);
}

/** Fills in each `deliveryFloorKm`, and returns the last point that the delivery could follow, or −1. */
function surveyDeliveries(route: NumberedRoute, { delivery, size }: NewPart): number {
  const { points } = route;
  const { legs, sites } = route.truck;
  const { site: dock, service } = delivery;
  const closes = delivery.closes + route.leeway;
  const soonestDone = delivery.opens + service;
  let least = Infinity;
  let last = -1;
  let index = route.stops;
  while (index >= 0 && points[index].finish > closes) index--;
  let next = points[index + 1];
  next.deliveryFloorKm = least;
  for (; index >= 0 && soonestDone <= next.latest; index--) {
    const point = points[index];
    if (size <= point.room) {
      const toDock = 2 * (point.site * sites + dock);
      const fromDock = 2 * (dock * sites + next.site);
      const km = legs[toDock] + legs[fromDock] - point.legKm;
      if (km < least) {
        const there = point.finish + legs[toDock + 1];
        const done = Math.max(there + service, soonestDone);
        if (there <= closes && done + legs[fromDock + 1] <= next.latest) {
          least = km;
          if (last < 0) last = index;
        }
      }
    }
    point.deliveryFloorKm = least;
    next = point;
  }
  if (last >= 0) for (; index >= 0; index--) points[index].deliveryFloorKm = least;
  return last;
}

/** Tries each delivery slot up to `last`, after a pickup that follows `pickupAfter`, or for cargo on board if that is −1. */
function tryDeliveries(
  route: NumberedRoute,
  part: NewPart,
  pickupAfter: number,
  last: number,
  isSurveyed: boolean,
  best: Insertion,
  haste: Haste | undefined,
  shortlist: Shortlist | undefined,
): boolean {
  const { points, hasDues } = route;
  const { legs, sites, costPerKm } = route.truck;
  const { pickup, delivery, size } = part;
  const { site: dock, opens, service } = delivery;
  const closes = delivery.closes + route.leeway;
  const hasOtherMeasures = route.jobs.measures > 1;
  let index = Math.max(pickupAfter, 0);
  const first = points[index];
  // The stop that the delivery would follow, which at first is the pickup itself, and the leg that leaves it.
  let { site: here, finish: time, legKm, legSeconds } = first;
  let pickupKm = 0;
  if (pickupAfter >= 0) {
    const toPickup = 2 * (here * sites + pickup.site);
    const onward = 2 * (pickup.site * sites + points[index + 1].site);
    here = pickup.site;
    time += legs[toPickup + 1];
    time = Math.max(time, pickup.opens) + pickup.service;
    pickupKm = legs[toPickup] - legKm;
    legKm = 0;
    legSeconds = legs[onward + 1];
  }
  let found = false;
  let fines = 0;
  while (time <= closes) {
    const next = points[index + 1];
    if (opens + service <= next.latest) {
      const toDock = 2 * (here * sites + dock);
      const fromDock = 2 * (dock * sites + next.site);
      let price = (pickupKm + legs[toDock] + legs[fromDock] - legKm) * costPerKm + fines;
      if (price < best.price - TIE) {
        const there = time + legs[toDock + 1];
        const start = Math.max(there, opens);
        const arrival = start + service + legs[fromDock + 1];
        if (start <= closes && arrival <= next.latest) {
          if (start > delivery.due) price += (start - delivery.due) * delivery.lateCostPerSecond;
          if (hasDues) price += addedFinesFrom(route, index + 1, arrival, best.price - price);
          if (price < best.price - TIE && !blinks(haste)) {
            shortlist?.add(route, part, price, pickupAfter, index);
            best.price = shortlist ? shortlist.limit - route.openingCost : price;
            best.pickupAfter = pickupAfter;
            best.deliveryAfter = index;
            found = true;
          }
        }
      }
    }
    if (index >= last) break;
    // Directly after the pickup, the two shared one detour.
    if (index++ === pickupAfter) pickupKm += legs[2 * (here * sites + next.site)];
    time += legSeconds;
    const leastKm = isSurveyed ? pickupKm + next.deliveryFloorKm : pickupKm;
    if (leastKm * costPerKm + (hasDues ? fines + leastFinesFrom(route, next, time) : 0) >= best.price) break;
    if (time < next.notBefore) time = next.notBefore;
    if (time > next.latest || size > next.room || (hasOtherMeasures && !fitsOtherMeasures(route, index, part))) break;
    if (hasDues) fines += addedFine(next, time);
    time += next.service;
    ({ site: here, legKm, legSeconds } = next);
  }
  return found;
}

/** Whether the part could be loaded after this point at all. */
function mayLoadAfter(route: NumberedRoute, part: NewPart, index: number): boolean {
  const { legs, sites } = route.truck;
  const { pickup } = part;
  const point = route.points[index];
  return (
    part.size <= point.room &&
    point.finish + legs[2 * (point.site * sites + pickup.site) + 1] <= pickup.closes + route.leeway &&
    pickup.opens + pickup.service <= route.points[index + 1].latest &&
    fitsOtherMeasures(route, index, part)
  );
}

/** Joins a trip that loads at the dock, or makes one of its own. A full trip is ruled out at one look. */
function tryHubPickups(
  route: NumberedRoute,
  part: NewPart,
  best: Insertion,
  haste: Haste,
  shortlist: Shortlist | undefined,
): boolean {
  const { points, stops, tripFirst, tripLast } = route;
  const { legs, sites, costPerKm } = route.truck;
  const dock = part.pickup.site;
  let found = false;
  for (let trip = route.trips - 1, last = stops; trip >= 0; trip--) {
    const before = tripFirst[trip] - 1;
    if (points[tripLast[trip] + 1].site === dock) last = tripLast[trip];
    const joins = (before === 0 || points[before].site === dock) && mayLoadAfter(route, part, before);
    if (joins && tryDeliveries(route, part, before, last, false, best, haste, shortlist)) found = true;
  }
  const drop = part.delivery.site;
  const acrossKm = legs[2 * (dock * sites + drop)];
  if (acrossKm * costPerKm >= best.price) return found;
  for (let trip = -1; trip <= route.trips; trip++) {
    const after = trip < 0 ? 0 : trip < route.trips ? tripLast[trip] : stops;
    const point = points[after];
    const next = points[after + 1];
    if (trip < route.trips && next.site !== dock) continue;
    const km = legs[2 * (point.site * sites + dock)] + acrossKm + legs[2 * (drop * sites + next.site)] - point.legKm;
    const isTried = km * costPerKm < best.price - TIE && mayLoadAfter(route, part, after);
    if (isTried && tryDeliveries(route, part, after, after, false, best, haste, shortlist)) found = true;
  }
  return found;
}

/** Tries each pair of slots by the quick check. */
function tryPickups(
  route: NumberedRoute,
  part: NewPart,
  best: Insertion,
  haste: Haste | undefined,
  shortlist: Shortlist | undefined,
): boolean {
  const last = surveyDeliveries(route, part);
  const { points } = route;
  const { legs, sites, costPerKm, placeOf } = route.truck;
  if (last < 0 || points[0].deliveryFloorKm * costPerKm >= best.price) return false;
  const { pickup, size } = part;
  const { site: dock, service } = pickup;
  const drop = part.delivery.site;
  const acrossKm = legs[2 * (dock * sites + drop)];
  const closes = pickup.closes + route.leeway;
  const soonestDone = pickup.opens + service;
  const place = placeOf[dock];
  let found = false;
  for (let index = 0; index <= last; index++) {
    const point = points[index];
    const next = points[index + 1];
    if (point.finish > closes) break;
    if (soonestDone > next.latest || size > point.room) continue;
    // Loading last at a dock has the most room and delays the fewest, so an earlier turn is only for a trip of its own.
    const loadsOn =
      placeOf[next.site] === place &&
      index < last &&
      next.finish <= closes &&
      ((haste !== undefined && route.isPlain) || next.start <= point.finish + point.legSeconds + TIE);
    if (loadsOn && (haste !== undefined || shortlist !== undefined) && index > 0 && (point.job & 1) === 0) continue;
    const toDock = 2 * (point.site * sites + dock);
    const fromDock = 2 * (dock * sites + next.site);
    const togetherKm = acrossKm + legs[2 * (drop * sites + next.site)];
    const apartKm = loadsOn ? Infinity : legs[fromDock] + next.deliveryFloorKm;
    const leastKm = legs[toDock] - point.legKm + Math.min(togetherKm, apartKm);
    if (leastKm * costPerKm >= best.price) continue;
    const there = point.finish + legs[toDock + 1];
    if (there > closes || (haste !== undefined && there + service + legs[fromDock + 1] > next.latest)) continue;
    if (!fitsOtherMeasures(route, index, part)) continue;
    if (tryDeliveries(route, part, index, loadsOn ? index : last, true, best, haste, shortlist)) found = true;
  }
  return found;
}

function trySlots(
  route: NumberedRoute,
  part: NewPart,
  aboard: boolean,
  best: Insertion,
  haste: Haste | undefined,
  shortlist: Shortlist | undefined,
): boolean {
  if (aboard) {
    const last = surveyDeliveries(route, part);
    return last >= 0 && tryDeliveries(route, part, -1, last, true, best, haste, shortlist);
  }
  if (route.stops + 2 > route.maxStops) return false;
  return haste?.keepsTrips && part.pickup.isAtHub
    ? tryHubPickups(route, part, best, haste, shortlist)
    : tryPickups(route, part, best, haste, shortlist);
}

const ownShortlist = new Shortlist();
const bound = insertionBelow(Infinity);

/** Puts a route's slots on the shortlist. Pieces that are on board at the origin need only a delivery. */
export function shortlistSlots(
  route: NumberedRoute,
  part: NewPart,
  aboard: boolean,
  shortlist: Shortlist,
  haste?: Haste,
): void {
  bound.price = shortlist.limit - route.openingCost;
  trySlots(route, part, aboard, bound, haste, shortlist);
}

/** Lowers `best` to the cheapest route points for the part, and says whether it did. */
export function findInsertion(
  route: NumberedRoute,
  part: NewPart,
  best: Insertion,
  haste?: Haste,
  aboard = false,
): boolean {
  if (route.isPlainWith(part)) return trySlots(route, part, aboard, best, haste, undefined);
  ownShortlist.clear(haste ? SEARCH.shortlist : BIDS.shortlist, best.price);
  shortlistSlots(route, part, aboard, ownShortlist, haste);
  return ownShortlist.settle(part, best) !== undefined;
}
