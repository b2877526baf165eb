import { SEARCH } from "@haulbid/shared/model/tuning";
import type { Random } from "@haulbid/shared/runtime/random";
import { findInsertion, type Haste, insertionBelow, piecesThatFit, shortlistSlots } from "../insertion.ts";
import { NewPart } from "../route-point.ts";
import { type Insertion, Shortlist } from "../shortlist.ts";
import type { Draft } from "./draft.ts";
import { Floors } from "./floors.ts";
import type { Bundle, SearchTask } from "./task.ts";
import type { Unplaced } from "./unplaced.ts";

function leastStopsOf({ aboard, giveAwayCost }: Bundle): number {
  return aboard ? 1 : giveAwayCost === undefined ? 2 : 0;
}

/** Puts bundles back one by one, each where it is cheapest, in an order that varies. */
export class Recreate {
  private readonly whole = insertionBelow(Infinity);
  private readonly partial = insertionBelow(Infinity);
  /** Per bundle, all of it; and some pieces of one. */
  private readonly parts: NewPart[];
  private readonly some = new NewPart();
  private readonly floors: Floors;
  private readonly random: Random;
  private readonly shortlist = new Shortlist();
  private readonly waiting: number[] = [];
  /** Per way of ordering, then per bundle; the highest goes first. */
  private readonly priorities: Float64Array[];

  constructor(
    private readonly task: SearchTask,
    private readonly draft: Draft,
    private readonly unplaced: Unplaced,
    private readonly haste: Haste,
  ) {
    this.random = haste.random;
    const { jobs, bundles, trucks } = task;
    const { legs, sites, originSite } = trucks[0];
    this.parts = bundles.map(({ order, pieces }, number): NewPart => new NewPart().set(jobs, order, pieces, number));
    this.floors = new Floors(draft, bundles.length);
    const km = (from: number, to: number): number => legs[2 * (from * sites + to)];
    const by = (priority: (pickup: number, delivery: number, bundle: Bundle) => number): Float64Array =>
      Float64Array.from(bundles, (bundle): number => priority(2 * bundle.order, 2 * bundle.order + 1, bundle));
    const span = (job: number): number => Math.min(jobs.closes[job], jobs.due[job], 1e12) - jobs.opens[job];
    this.priorities = [
      by((_pickup, _delivery, { order, pieces }): number => pieces * (jobs.loadPerPiece[order * jobs.measures] ?? 0)),
      by((pickup, delivery): number => km(originSite, jobs.site[pickup]) + km(originSite, jobs.site[delivery])),
      by((pickup, delivery): number => km(jobs.site[pickup], jobs.site[delivery])),
      by((pickup, delivery): number => -span(pickup) - span(delivery)),
    ];
  }

  /**
   * Gives up as soon as the draft and what is given away are sure to cost `limit` or more. The first bundle that can go
   * on the route `opened`, if one is given, does.
   */
  apply(taken: number[], limit: number, opened: number | undefined): boolean {
    const { unplaced, random, waiting, draft } = this;
    const { bundles, costPerStop } = this.task;
    const { guests } = unplaced;
    const guestsGoFirst = guests.length > 0 && random.next() < 0.5;
    waiting.length = 0;
    for (const bundle of taken) waiting.push(bundle);
    if (!guestsGoFirst) for (const guest of guests) waiting.push(guest);
    this.arrange(waiting);
    if (guestsGoFirst) waiting.unshift(...guests);

    let stopsToCome = 0;
    for (const bundle of waiting) stopsToCome += leastStopsOf(bundles[bundle]);
    // Cargo on board has one truck to go in, so it goes first.
    for (const bundle of waiting) {
      if (bundles[bundle].aboard && !this.placeCargo(bundle, limit - unplaced.cost - stopsToCome-- * costPerStop))
        return false;
    }
    const mayDivide = random.next() < SEARCH.divideChance;
    let isBold = guests.length > 0 && random.next() < SEARCH.boldChance;
    let toOpen = opened;
    for (const number of waiting) {
      const bundle = bundles[number];
      if (bundle.aboard) continue;
      const budget = limit - unplaced.cost - stopsToCome * costPerStop;
      const worth = bundle.giveAwayCost === undefined || isBold ? Infinity : draft.cost + bundle.giveAwayCost;
      stopsToCome -= leastStopsOf(bundle);
      if (toOpen !== undefined && this.placeOn(toOpen, number, budget)) toOpen = undefined;
      else {
        const left = this.place(number, Math.min(budget, worth), mayDivide);
        if (left > 0 && (left < bundle.pieces || !unplaced.leave(number) || draft.cost + unplaced.cost >= limit))
          return false;
      }
      isBold &&= bundle.giveAwayCost === undefined;
    }
    return true;
  }

  private arrange(taken: number[]): void {
    const { random } = this;
    const priority = random.next() < SEARCH.sortChance ? random.pick(this.priorities) : undefined;
    for (let index = 1; index < taken.length; index++) {
      const other = random.below(index + 1);
      const bundle = taken[index];
      taken[index] = taken[other];
      taken[other] = bundle;
    }
    for (let index = 1; priority && index < taken.length; index++) {
      const bundle = taken[index];
      let slot = index;
      for (; slot > 0 && priority[taken[slot - 1]] < priority[bundle]; slot--) taken[slot] = taken[slot - 1];
      taken[slot] = bundle;
    }
  }

  private placeCargo(bundle: number, limit: number): boolean {
    const { draft, whole, parts } = this;
    const [index] = this.task.bundles[bundle].trucks;
    whole.price = limit - draft.cost;
    if (!findInsertion(draft.routes[index], parts[bundle], whole, this.haste, true)) return false;
    draft.insert(index, parts[bundle], whole);
    return true;
  }

  private placeOn(index: number, bundle: number, limit: number): boolean {
    const { draft, whole, parts } = this;
    whole.price = limit - draft.cost;
    const mayGo = this.task.bundles[bundle].trucks.includes(index);
    if (!mayGo || !findInsertion(draft.routes[index], parts[bundle], whole, this.haste)) return false;
    draft.insert(index, parts[bundle], whole);
    return true;
  }

  /** It holds until the next call. */
  private partOf(bundle: number, pieces: number): NewPart {
    const all = this.parts[bundle];
    return pieces === all.pieces ? all : this.some.set(this.task.jobs, all.order, pieces, bundle);
  }

  /** Returns how many pieces found no place. */
  private place(number: number, limit: number, mayDivide: boolean): number {
    const { draft, whole } = this;
    const bundle = this.task.bundles[number];
    for (let left = bundle.pieces, parts = 1; ; parts++) {
      whole.price = limit - draft.cost;
      const route = this.cheapestRoute(number, left, whole);
      const divisible = parts < bundle.maxParts && left >= 2 * bundle.least && (mayDivide || route < 0);
      const placed = divisible
        ? this.placeSome(number, left, limit - draft.cost, route < 0 ? Infinity : whole.price)
        : 0;
      if (placed === 0) {
        if (route >= 0) draft.insert(route, this.partOf(number, left), whole);
        return route >= 0 ? 0 : left;
      }
      left -= placed;
    }
  }

  /** Places some of the pieces if that is cheaper per piece than `wholePrice`, and returns how many. */
  private placeSome(number: number, left: number, budget: number, wholePrice: number): number {
    const { draft, partial, random } = this;
    const { order, least } = this.task.bundles[number];
    const most = left - least;
    // The cheapest slot for a few pieces, often a gap that others left, is then filled.
    let pieces = least + Math.floor(random.next() ** 2 * (most - least + 1));
    partial.price = Math.min(budget, (wholePrice * most) / left);
    const index = this.cheapestRoute(number, pieces, partial);
    if (index < 0) return 0;
    const route = draft.routes[index];
    const filled = Math.min(most, piecesThatFit(route, order, partial));
    if (!((partial.price + 2 * this.task.costPerStop) / filled < wholePrice / left)) return 0;
    if (filled > pieces) {
      const { price } = partial;
      partial.price = price + this.task.costPerStop + 1e-6;
      if (findInsertion(route, this.partOf(number, filled), partial, this.haste)) pieces = filled;
    }
    draft.insert(index, this.partOf(number, pieces), partial);
    return pieces;
  }

  /** Lowers `best` to the cheapest slots for these pieces, and returns their route, or −1. */
  private cheapestRoute(bundle: number, pieces: number, best: Insertion): number {
    const { floors, haste } = this;
    const { routes } = this.draft;
    const { trucks } = this.task.bundles[bundle];
    const part = this.partOf(bundle, pieces);
    const hasFloors = part !== this.some && (haste.keepsTrips || !part.pickup.isAtHub);
    const shortlist = this.shortlist.clear(SEARCH.shortlist, best.price);
    let cheapest = -1;
    // Idle trucks are tried first, so that of equal plans the one that is done sooner wins. The others take
    // turns at being first, or every new trip would go into the same gap.
    const first = this.random.below(trucks.length);
    for (let turn = 0; turn < 2 * trucks.length; turn++) {
      const index = trucks[turn < trucks.length ? turn : (first + turn) % trucks.length];
      const route = routes[index];
      if (route.stops > 0 === turn < trucks.length) continue;
      if (!route.isPlainWith(part)) shortlistSlots(route, part, false, shortlist, haste);
      else if (!hasFloors || floors.mayBeat(bundle, index, best)) {
        const { blinks } = haste;
        if (findInsertion(route, part, best, haste)) cheapest = index;
        // A slot that was overlooked once must not stay hidden.
        if (hasFloors && haste.blinks === blinks) floors.note(bundle, index, best);
      }
    }
    const settled = shortlist.settle(part, best);
    return settled ? routes.indexOf(settled) : cheapest;
  }
}
