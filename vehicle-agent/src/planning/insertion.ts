import type { Random } from "@haulbid/shared/runtime/random";
import type { Schedule } from "./schedule.ts";

/** The points after which the pickup and the delivery go, and what that adds to the route's cost. */
export interface Insertion {
  price: number;
  pickupAfter: number;
  deliveryAfter: number;
}

/** A slot must be this much cheaper to beat an earlier one, so that rounding decides no ties. */
const TIE = 1e-9;
const BLINK_CHANCE = Number(process.env.BLINK ?? 0.02);

/** An insertion that any slot cheaper than `price` replaces. */
export function insertionBelow(price: number): Insertion {
  return { price, pickupAfter: 0, deliveryAfter: 0 };
}

function fitsOnLeg({ jobs, room }: Schedule, point: number, order: number, pieces: number): boolean {
  const { measures, loadPerPiece } = jobs;
  for (let measure = 0; measure < measures; measure++) {
    const load = loadPerPiece[order * measures + measure] * pieces;
    if (load > room[point * measures + measure] && load > 0) return false;
  }
  return true;
}

/** The most pieces that fit on every leg from the pickup slot to the delivery slot. */
export function piecesThatFit({ jobs, room }: Schedule, order: number, slots: Insertion): number {
  let most = Infinity;
  for (let measure = 0; measure < jobs.measures; measure++) {
    const load = jobs.loadPerPiece[order * jobs.measures + measure];
    for (let point = slots.pickupAfter; load > 0 && point <= slots.deliveryAfter; point++) {
      most = Math.min(most, room[point * jobs.measures + measure] / load);
    }
  }
  return Math.floor(most);
}

/** How much more the lateness at one stop costs if it starts at `time`. */
function addedFine(schedule: Schedule, point: number, time: number): number {
  const { jobs } = schedule;
  const job = schedule.job[point];
  const due = jobs.due[job];
  if (due === Infinity) return 0;
  const addedSeconds = Math.max(0, time - due) - Math.max(0, schedule.start[point] - due);
  return addedSeconds * jobs.lateCostPerPieceSecond[job] * schedule.pieces[point];
}

/** The same for that stop and all after it, if the truck reaches it at `arrival`. */
function addedFinesFrom(schedule: Schedule, first: number, arrival: number): number {
  let fines = 0;
  let time = arrival;
  for (let point = first; point <= schedule.stops; point++) {
    if (time < schedule.opens[point]) time = schedule.opens[point];
    if (time <= schedule.latestUnfined[point] && (time >= schedule.start[point] || schedule.lateCost === 0)) break;
    fines += addedFine(schedule, point, time);
    time += schedule.service[point] + schedule.legSeconds[point];
  }
  return fines;
}

/** Tries every delivery slot for a truck that leaves `fromSite` at `leavesAt`, loaded, to rejoin after `after`. */
function tryDeliveries(
  schedule: Schedule,
  order: number,
  pieces: number,
  pickupAfter: number,
  fromSite: number,
  leavesAt: number,
  pickupKm: number,
  best: Insertion,
  blinks: Random | undefined,
): boolean {
  const { jobs, stops, site, latest, legKm } = schedule;
  const { legs, sites, costPerKm } = schedule.vehicle;
  const job = 2 * order + 1;
  const dock = jobs.site[job];
  const opens = jobs.opens[job];
  const closes = jobs.closes[job];
  const service = jobs.servicePerPiece[job] * pieces;
  let found = false;
  let here = fromSite;
  let time = leavesAt;
  let fines = 0;
  for (let point = pickupAfter < 0 ? 0 : pickupAfter; time <= closes; ) {
    const next = site[point + 1];
    const onward = 2 * (here * sites + next);
    // Directly after the pickup, the leg that the delivery replaces is the one from the pickup.
    const adjacent = point === pickupAfter;
    if (opens + service <= latest[point + 1]) {
      const toDock = 2 * (here * sites + dock);
      const fromDock = 2 * (dock * sites + next);
      const km = pickupKm + legs[toDock] + legs[fromDock] - (adjacent ? 0 : legKm[point]);
      let price = km * costPerKm + fines;
      if (price < best.price - TIE) {
        const start = time + legs[toDock + 1] > opens ? time + legs[toDock + 1] : opens;
        const arrival = start + service + legs[fromDock + 1];
        if (start <= closes && arrival <= latest[point + 1]) {
          if (start > jobs.due[job]) price += (start - jobs.due[job]) * jobs.lateCostPerPieceSecond[job] * pieces;
          price += addedFinesFrom(schedule, point + 1, arrival);
          if (price < best.price - TIE && !(blinks && blinks.next() < BLINK_CHANCE)) {
            best.price = price;
            best.pickupAfter = pickupAfter;
            best.deliveryAfter = point;
            found = true;
          }
        }
      }
    }
    if (++point > stops) break;
    if (adjacent) pickupKm += legs[onward];
    time += legs[onward + 1];
    if (time < schedule.opens[point]) time = schedule.opens[point];
    if (time > latest[point] || !fitsOnLeg(schedule, point, order, pieces)) break;
    if (time > schedule.latestUnfined[point] || schedule.lateCost > 0) fines += addedFine(schedule, point, time);
    time += schedule.service[point];
    here = next;
  }
  return found;
}

/**
 * Lowers `best` to the cheapest four route points for these pieces, and says whether it did.
 * A search passes `blinks`: then a slot is overlooked now and then, and no detour is expected to be a shortcut.
 */
export function findInsertion(
  schedule: Schedule,
  order: number,
  pieces: number,
  best: Insertion,
  blinks?: Random,
): boolean {
  const { jobs, stops, site, start, latest, legKm } = schedule;
  if (stops + 2 > schedule.maxStops) return false;
  const { legs, sites, costPerKm } = schedule.vehicle;
  const job = 2 * order;
  const dock = jobs.site[job];
  const opens = jobs.opens[job];
  const closes = jobs.closes[job];
  const service = jobs.servicePerPiece[job] * pieces;
  let found = false;
  for (let point = 0; point <= stops; point++) {
    if (opens + service > latest[point + 1]) continue;
    const free = start[point] + schedule.service[point];
    if (free > closes) break;
    const toDock = 2 * (site[point] * sites + dock);
    const pickupKm = legs[toDock] - legKm[point];
    if (blinks && (pickupKm + legs[2 * (dock * sites + site[point + 1])]) * costPerKm >= best.price) continue;
    const begins = free + legs[toDock + 1] > opens ? free + legs[toDock + 1] : opens;
    if (begins > closes || !fitsOnLeg(schedule, point, order, pieces)) continue;
    if (tryDeliveries(schedule, order, pieces, point, dock, begins + service, pickupKm, best, blinks)) found = true;
  }
  return found;
}

/** The same for pieces that are on board at the origin. */
export function findDelivery(
  schedule: Schedule,
  order: number,
  pieces: number,
  best: Insertion,
  blinks?: Random,
): boolean {
  return tryDeliveries(schedule, order, pieces, -1, schedule.site[0], schedule.start[0], 0, best, blinks);
}
