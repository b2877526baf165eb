import type { Random } from "@haulbid/shared/runtime/random";
import { findDelivery, findInsertion, type Insertion, insertionBelow, piecesThatFit } from "../insertion.ts";
import type { Draft } from "./draft.ts";
import type { Bundle, SearchTask } from "./task.ts";

const DIVIDE_CHANCE = 0.5;
const SORT_CHANCE = 0.6;

/** Puts bundles back one by one, each where it is cheapest, in an order that varies. */
export class Recreate {
  private readonly whole = insertionBelow(0);
  private readonly partial = insertionBelow(0);
  /** Per way of ordering, then per bundle; the highest goes first. */
  private readonly priorities: Float64Array[];

  constructor(
    private readonly task: SearchTask,
    private readonly draft: Draft,
    private readonly random: Random,
  ) {
    const { jobs, bundles, trucks } = task;
    const { legs, sites, originSite } = trucks[0];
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

  /** Gives up as soon as the draft is sure to cost `limit` or more. */
  apply(taken: number[], limit: number): boolean {
    const { bundles, costPerStop } = this.task;
    this.arrange(taken);
    let stopsToCome = 0;
    for (const bundle of taken) stopsToCome += bundles[bundle].aboard ? 1 : 2;
    // Cargo on board has one truck to go in, so it goes first.
    for (const bundle of taken) {
      if (bundles[bundle].aboard && !this.placeCargo(bundle, limit - stopsToCome-- * costPerStop)) return false;
    }
    const mayDivide = this.random.next() < DIVIDE_CHANCE;
    for (const bundle of taken) {
      if (bundles[bundle].aboard) continue;
      if (!this.place(bundle, limit - stopsToCome * costPerStop, mayDivide)) return false;
      stopsToCome -= 2;
    }
    return true;
  }

  private arrange(taken: number[]): void {
    const { random } = this;
    const priority = random.next() < SORT_CHANCE ? random.pick(this.priorities) : undefined;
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
    const { draft, whole } = this;
    const { order, pieces, trucks } = this.task.bundles[bundle];
    whole.price = limit - draft.cost;
    if (!findDelivery(draft.routes[trucks[0]], order, pieces, whole, this.random)) return false;
    draft.insert(trucks[0], bundle, pieces, whole);
    return true;
  }

  private place(number: number, limit: number, mayDivide: boolean): boolean {
    const { draft, whole } = this;
    const bundle = this.task.bundles[number];
    for (let left = bundle.pieces, parts = 1; ; parts++) {
      const route = this.cheapestRoute(bundle, left, whole, limit - draft.cost);
      const divisible = parts < bundle.maxParts && left >= 2 * bundle.least && (mayDivide || route < 0);
      const placed = divisible
        ? this.placeSome(number, left, limit - draft.cost, route < 0 ? Infinity : whole.price)
        : 0;
      if (placed === 0) {
        if (route >= 0) draft.insert(route, number, left, whole);
        return route >= 0;
      }
      left -= placed;
    }
  }

  /** Places some of the pieces if that is cheaper per piece than `wholePrice`, and returns how many. */
  private placeSome(number: number, left: number, budget: number, wholePrice: number): number {
    const { draft, partial, random } = this;
    const bundle = this.task.bundles[number];
    const { order, least } = bundle;
    const most = left - least;
    // The cheapest slot for a few pieces, often a gap that others left, is then filled.
    let pieces = least + Math.floor(random.next() ** 2 * (most - least + 1));
    const index = this.cheapestRoute(bundle, pieces, partial, Math.min(budget, (wholePrice * most) / left));
    if (index < 0) return 0;
    const route = draft.routes[index];
    const filled = Math.min(most, piecesThatFit(route, order, partial));
    if (!((partial.price + 2 * this.task.costPerStop) / filled < wholePrice / left)) return 0;
    if (filled > pieces) {
      const { price } = partial;
      partial.price = price + this.task.costPerStop + 1e-6;
      if (findInsertion(route, order, filled, partial, random)) pieces = filled;
    }
    draft.insert(index, number, pieces, partial);
    return pieces;
  }

  /** Returns the route that is cheapest for these pieces, below `budget`, or −1. */
  private cheapestRoute({ order, trucks }: Bundle, pieces: number, best: Insertion, budget: number): number {
    const { routes } = this.draft;
    let cheapest = -1;
    best.price = budget;
    for (let position = 0; position < trucks.length; position++) {
      if (findInsertion(routes[trucks[position]], order, pieces, best, this.random)) cheapest = trucks[position];
    }
    return cheapest;
  }
}
