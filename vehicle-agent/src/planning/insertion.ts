import { SEARCH } from "@haulbid/shared/model/tuning";
import type { Random } from "@haulbid/shared/runtime/random";
import type { NumberedRoute } from "./numbered-route.ts";
import type { Jobs } from "./problem.ts";
import { MAX_OPEN_STOPS } from "./route.ts";
import { type Insertion, Shortlist, TIE } from "./shortlist.ts";

/** How many slots are priced by the full rules, where the quick check is only a bound. */
const SHORTLIST_FOR_A_BID = 96;

/** A search is in a hurry: it overlooks a slot now and then, and unlikely ones always. */
export interface Haste {
  random: Random;
  blinkChance: number;
  /** Per job: a pickup that is marked is tried only where the route calls at its dock anyway, or begins or ends. */
  hubs: Uint8Array | undefined;
}

/** An insertion that any slot cheaper than `price` replaces. */
export function insertionBelow(price: number): Insertion {
  return { price, pickupAfter: 0, deliveryAfter: 0 };
}

/** The load in the first measure, for the inner loops. A load of nothing is −∞, since it fits even an overloaded truck. */
function firstLoad({ measures, loadPerPiece }: Jobs, order: number, pieces: number): number {
  return (measures > 0 && loadPerPiece[order * measures] * pieces) || -Infinity;
}

function fitsOtherMeasures(
  { jobs, room, maxStops }: NumberedRoute,
  point: number,
  order: number,
  pieces: number,
): boolean {
  for (let measure = 1; measure < jobs.measures; measure++) {
    const load = jobs.loadPerPiece[order * jobs.measures + measure] * pieces;
    if (load > room[measure * (maxStops + 2) + point] && load > 0) return false;
  }
  return true;
}

/** The most pieces that fit on every leg from the pickup slot to the delivery slot. */
export function piecesThatFit({ jobs, room, maxStops }: NumberedRoute, order: number, slots: Insertion): number {
  let most = Infinity;
  for (let measure = 0; measure < jobs.measures; measure++) {
    const load = jobs.loadPerPiece[order * jobs.measures + measure];
    for (let point = slots.pickupAfter; load > 0 && point <= slots.deliveryAfter; point++) {
      most = Math.min(most, room[measure * (maxStops + 2) + point] / load);
    }
  }
  return Math.floor(most);
}

/** How much more the lateness at one stop costs if it starts at `time`. */
function addedFine(route: NumberedRoute, point: number, time: number): number {
  const { jobs } = route;
  const job = route.job[point];
  const due = jobs.due[job];
  if (due === Infinity) return 0;
  const addedSeconds = Math.max(0, time - due) - Math.max(0, route.start[point] - due);
  return addedSeconds * jobs.lateCostPerPieceSecond[job] * route.pieces[point];
}

/** No more than what reaching a stop at `arrival` adds to the lateness from there on, and found at once. */
function leastFinesFrom(route: NumberedRoute, point: number, arrival: number): number {
  return route.lateCost > 0 && arrival > route.start[point]
    ? (arrival - route.start[point]) * route.finePerSecond[point]
    : 0;
}

/** What it does add. It stops counting at `limit`. */
function addedFinesFrom(route: NumberedRoute, first: number, arrival: number, limit: number): number {
  let fines = 0;
  let time = arrival;
  for (let point = first; point <= route.stops && fines <= limit; point++) {
    if (time < route.opens[point]) time = route.opens[point];
    if (time <= route.latestUnfined[point] && (time >= route.start[point] || route.lateCost === 0)) break;
    if (route.lateCost > 0 && time > route.start[point]) {
      const least = fines + leastFinesFrom(route, point, time);
      if (least > limit || time <= route.latestLinear[point]) return least;
    }
    fines += addedFine(route, point, time);
    time += route.service[point] + route.legSeconds[point];
  }
  return fines;
}

/** Per point: the least detour for the delivery alone, there or later. Shared, so that no call allocates. */
const deliveryFloorKm = new Float64Array(MAX_OPEN_STOPS + 3);

/** Fills `deliveryFloorKm`, and returns the last point that the delivery could follow, or −1. */
function surveyDeliveries(route: NumberedRoute, order: number, pieces: number): number {
  const { jobs, stops, site, finish, latest, legKm, room } = route;
  const { legs, sites } = route.truck;
  const job = 2 * order + 1;
  const dock = jobs.site[job];
  const closes = jobs.closes[job] + route.leeway;
  const service = jobs.servicePerPiece[job] * pieces;
  const soonestDone = jobs.opens[job] + service;
  const load = firstLoad(jobs, order, pieces);
  let least = Infinity;
  let last = -1;
  let point = stops;
  while (point >= 0 && finish[point] > closes) point--;
  deliveryFloorKm[point + 1] = least;
  for (; point >= 0 && soonestDone <= latest[point + 1]; point--) {
    if (load <= room[point]) {
      const toDock = 2 * (site[point] * sites + dock);
      const fromDock = 2 * (dock * sites + site[point + 1]);
      const km = legs[toDock] + legs[fromDock] - legKm[point];
      if (km < least) {
        const there = finish[point] + legs[toDock + 1];
        const done = Math.max(there + service, soonestDone);
        if (there <= closes && done + legs[fromDock + 1] <= latest[point + 1]) {
          least = km;
          if (last < 0) last = point;
        }
      }
    }
    deliveryFloorKm[point] = least;
  }
  if (last >= 0) for (; point >= 0; point--) deliveryFloorKm[point] = least;
  return last;
}

/** Tries each delivery slot after a pickup that follows `pickupAfter`, or for cargo on board if that is −1. */
function tryDeliveries(
  route: NumberedRoute,
  order: number,
  pieces: number,
  pickupAfter: number,
  last: number,
  floorKm: Float64Array,
  best: Insertion,
  haste: Haste | undefined,
  shortlist: Shortlist | undefined,
): boolean {
  const { jobs, site, latest, legKm, room } = route;
  const { legs, sites, costPerKm } = route.truck;
  const job = 2 * order + 1;
  const dock = jobs.site[job];
  const opens = jobs.opens[job];
  const closes = jobs.closes[job] + route.leeway;
  const service = jobs.servicePerPiece[job] * pieces;
  const load = firstLoad(jobs, order, pieces);
  let point = Math.max(pickupAfter, 0);
  let here = site[point];
  let time = route.finish[point];
  let pickupKm = 0;
  if (pickupAfter >= 0) {
    const toPickup = 2 * (here * sites + jobs.site[job - 1]);
    here = jobs.site[job - 1];
    time = Math.max(time + legs[toPickup + 1], jobs.opens[job - 1]) + jobs.servicePerPiece[job - 1] * pieces;
    pickupKm = legs[toPickup] - legKm[point];
  }
  let found = false;
  let fines = 0;
  while (time <= closes) {
    const next = site[point + 1];
    // Directly after the pickup, the two share one detour.
    const adjacent = point === pickupAfter;
    if (opens + service <= latest[point + 1]) {
      const toDock = 2 * (here * sites + dock);
      const fromDock = 2 * (dock * sites + next);
      let price = (pickupKm + legs[toDock] + legs[fromDock] - (adjacent ? 0 : legKm[point])) * costPerKm + fines;
      const start = Math.max(time + legs[toDock + 1], opens);
      const arrival = start + service + legs[fromDock + 1];
      if (price < best.price - TIE && start <= closes && arrival <= latest[point + 1]) {
        if (start > jobs.due[job]) price += (start - jobs.due[job]) * jobs.lateCostPerPieceSecond[job] * pieces;
        if (arrival > route.latestUnfined[point + 1] || route.lateCost > 0) {
          price += addedFinesFrom(route, point + 1, arrival, best.price - price);
        }
        if (price < best.price - TIE && !(haste && haste.random.next() < haste.blinkChance)) {
          shortlist?.add(route, order, pieces, price, pickupAfter, point);
          best.price = shortlist ? shortlist.limit - route.openingCost : price;
          best.pickupAfter = pickupAfter;
          best.deliveryAfter = point;
          found = true;
        }
      }
    }
    if (++point > last) break;
    const onward = 2 * (here * sites + next);
    if (adjacent) pickupKm += legs[onward];
    time += legs[onward + 1];
    if ((pickupKm + floorKm[point]) * costPerKm + fines + leastFinesFrom(route, point, time) >= best.price) break;
    if (time < route.opens[point]) time = route.opens[point];
    if (time > latest[point] || load > room[point] || !fitsOtherMeasures(route, point, order, pieces)) break;
    if (time > route.latestUnfined[point] || route.lateCost > 0) fines += addedFine(route, point, time);
    time += route.service[point];
    here = next;
  }
  return found;
}

const NO_FLOOR = new Float64Array(MAX_OPEN_STOPS + 3);

/** Joins a trip that loads at the dock, or makes one of its own. A full trip is ruled out at one look. */
function tryHubPickups(
  route: NumberedRoute,
  order: number,
  pieces: number,
  best: Insertion,
  haste: Haste,
  shortlist: Shortlist | undefined,
): boolean {
  const { jobs, stops, site, job: jobAt, finish, latest, legKm, room } = route;
  const { legs, sites, costPerKm } = route.truck;
  const job = 2 * order;
  const dock = jobs.site[job];
  const closes = jobs.closes[job] + route.leeway;
  const soonestDone = jobs.opens[job] + jobs.servicePerPiece[job] * pieces;
  const load = firstLoad(jobs, order, pieces);
  const acrossKm = legs[2 * (dock * sites + jobs.site[job + 1])];
  let found = false;
  for (let point = 0; point <= stops && finish[point] <= closes; point++) {
    const loadsOn = site[point + 1] === dock;
    const isThere = site[point] === dock;
    const isTried = isThere ? !loadsOn || (jobAt[point] & 1) === 1 : loadsOn || point === 0 || point === stops;
    if (!isTried || load > room[point] || soonestDone > latest[point + 1]) continue;
    const toDock = 2 * (site[point] * sites + dock);
    if (finish[point] + legs[toDock + 1] > closes || !fitsOtherMeasures(route, point, order, pieces)) continue;
    const isOwnTrip = loadsOn || point === stops;
    if (isOwnTrip && (legs[toDock] + acrossKm - legKm[point]) * costPerKm >= best.price) continue;
    if (tryDeliveries(route, order, pieces, point, isOwnTrip ? point : stops, NO_FLOOR, best, haste, shortlist))
      found = true;
  }
  return found;
}

/** Tries each pair of slots by the quick check. */
function tryPickups(
  route: NumberedRoute,
  order: number,
  pieces: number,
  best: Insertion,
  haste: Haste | undefined,
  shortlist: Shortlist | undefined,
): boolean {
  if (route.stops + 2 > route.maxStops) return false;
  if (haste?.hubs?.[2 * order]) return tryHubPickups(route, order, pieces, best, haste, shortlist);
  const last = surveyDeliveries(route, order, pieces);
  const { legs, sites, costPerKm, placeOf } = route.truck;
  if (last < 0 || deliveryFloorKm[0] * costPerKm >= best.price) return false;
  const { jobs, site, finish, latest, legKm, room } = route;
  const job = 2 * order;
  const dock = jobs.site[job];
  const deliveryDock = jobs.site[job + 1];
  const acrossKm = legs[2 * (dock * sites + deliveryDock)];
  const closes = jobs.closes[job] + route.leeway;
  const service = jobs.servicePerPiece[job] * pieces;
  const soonestDone = jobs.opens[job] + service;
  const load = firstLoad(jobs, order, pieces);
  let found = false;
  for (let point = 0; point <= last && finish[point] <= closes; point++) {
    if (soonestDone > latest[point + 1] || load > room[point]) continue;
    const next = site[point + 1];
    // Loading last at a dock has the most room and delays the fewest, so an earlier turn is only for a trip of its own.
    const loadsOn =
      point < last &&
      placeOf[next] === placeOf[dock] &&
      finish[point + 1] <= closes &&
      ((haste && route.isPlain) || route.start[point + 1] <= finish[point] + route.legSeconds[point] + TIE);
    if (loadsOn && (haste || shortlist) && point > 0 && (route.job[point] & 1) === 0) continue;
    const toDock = 2 * (site[point] * sites + dock);
    const fromDock = 2 * (dock * sites + next);
    const togetherKm = acrossKm + legs[2 * (deliveryDock * sites + next)];
    const apartKm = loadsOn ? Infinity : legs[fromDock] + deliveryFloorKm[point + 1];
    const leastKm = legs[toDock] - legKm[point] + Math.min(togetherKm, apartKm);
    if (leastKm * costPerKm >= best.price) continue;
    const there = finish[point] + legs[toDock + 1];
    if (there > closes || (haste && there + service + legs[fromDock + 1] > latest[point + 1])) continue;
    if (!fitsOtherMeasures(route, point, order, pieces)) continue;
    if (tryDeliveries(route, order, pieces, point, loadsOn ? point : last, deliveryFloorKm, best, haste, shortlist))
      found = true;
  }
  return found;
}

const ownShortlist = new Shortlist();
const bound = insertionBelow(0);

/** Puts a route's slots on the shortlist. Pieces that are on board at the origin need only a delivery. */
export function shortlistSlots(
  route: NumberedRoute,
  order: number,
  pieces: number,
  aboard: boolean,
  shortlist: Shortlist,
  haste?: Haste,
): void {
  bound.price = shortlist.limit - route.openingCost;
  trySlots(route, order, pieces, aboard, bound, haste, shortlist);
}

function trySlots(
  route: NumberedRoute,
  order: number,
  pieces: number,
  aboard: boolean,
  best: Insertion,
  haste: Haste | undefined,
  shortlist: Shortlist | undefined,
): boolean {
  if (!aboard) return tryPickups(route, order, pieces, best, haste, shortlist);
  const last = surveyDeliveries(route, order, pieces);
  return last >= 0 && tryDeliveries(route, order, pieces, -1, last, deliveryFloorKm, best, haste, shortlist);
}

/**
 * Lowers `best` to the cheapest route points for these pieces, and says whether it did.
 */
export function findInsertion(
  route: NumberedRoute,
  order: number,
  pieces: number,
  best: Insertion,
  haste?: Haste,
  aboard = false,
): boolean {
  if (route.isPlainWith(order)) return trySlots(route, order, pieces, aboard, best, haste, undefined);
  ownShortlist.clear(haste ? SEARCH.shortlist : SHORTLIST_FOR_A_BID, best.price);
  shortlistSlots(route, order, pieces, aboard, ownShortlist, haste);
  return ownShortlist.settle(order, pieces, best) !== undefined;
}
