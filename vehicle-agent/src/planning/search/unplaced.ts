import { type Claim, compareClaims } from "@haulbid/shared/model/claim";
import { SEARCH } from "@haulbid/shared/model/tuning";
import type { Random } from "@haulbid/shared/runtime/random";
import type { SearchTask } from "./task.ts";

/** The bundles that are on no route, with one step of undo. */
export class Unplaced {
  bundles: number[];
  /** Of those that are given away. */
  cost = 0;
  /** Of the step under way: the bundles that it tries to place, and those that it has left out. */
  readonly guests: number[] = [];
  private readonly leftOut: number[] = [];
  private keptCost: number;
  /** Per bundle, the steps after which it was unplaced. */
  private readonly absences: Int32Array;

  constructor(
    private readonly task: SearchTask,
    private readonly random: Random,
  ) {
    this.bundles = [...task.unplaced];
    for (const bundle of this.bundles) this.cost += task.bundles[bundle].giveAwayCost ?? 0;
    this.keptCost = this.cost;
    this.absences = new Int32Array(task.bundles.length);
  }

  /** Whether the step may leave out orders that must be served, in favour of others. */
  get hasClaimants(): boolean {
    return this.guests.some((bundle): boolean => this.task.bundles[bundle].claim !== undefined);
  }

  /** Takes one at random as a guest of the next step, with a few of its neighbours. */
  invite(): void {
    const { random, bundles, guests, task } = this;
    const first = random.pick(bundles);
    const count = Math.min(bundles.length, 1 + random.below(SEARCH.mostGuests));
    const { legs, sites } = task.trucks[0];
    const siteOf = (bundle: number, side: number): number => task.jobs.site[2 * task.bundles[bundle].order + side];
    const kmTo = (other: number): number =>
      legs[2 * (siteOf(first, 0) * sites + siteOf(other, 0))] + legs[2 * (siteOf(first, 1) * sites + siteOf(other, 1))];
    guests.push(first);
    while (guests.length < count) {
      let [nearest, least] = [-1, Infinity];
      for (const other of bundles) {
        const km = guests.includes(other) ? Infinity : (kmTo(other) + 1e-3) * (1 + random.next());
        if (km < least) [nearest, least] = [other, km];
      }
      if (nearest < 0) break;
      guests.push(nearest);
    }
    for (const guest of guests) this.cost -= task.bundles[guest].giveAwayCost ?? 0;
  }

  /** Returns whether the step can still end with no worse claims left out than it began with. */
  leave(bundle: number): boolean {
    const { giveAwayCost, claim } = this.task.bundles[bundle];
    this.leftOut.push(bundle);
    this.cost += giveAwayCost ?? 0;
    return giveAwayCost !== undefined || (claim !== undefined && this.progress >= 0);
  }

  /** Above 0 if the step serves better claims. */
  get progress(): number {
    return this.guests.length + this.leftOut.length > 0 ? this.compare(this.guests, this.leftOut) : 0;
  }

  /** Among equal claims, leaving out those that were seldom left out gives the hard ones their turn. */
  get rotates(): boolean {
    const absencesOf = (bundles: number[]): number =>
      bundles.reduce((sum, bundle): number => sum + (this.task.bundles[bundle].claim ? this.absences[bundle] : 0), 0);
    return this.guests.length > 0 && absencesOf(this.leftOut) < absencesOf(this.guests);
  }

  /** Above 0 if the first have the better claims. */
  compare(these: number[], those: number[]): number {
    const claimsOf = (bundles: number[]): Claim[] =>
      bundles.flatMap((bundle): Claim | [] => this.task.bundles[bundle].claim ?? []);
    return these === those ? 0 : compareClaims(claimsOf(these), claimsOf(those));
  }

  /** The list is replaced when it changes, so one that was taken earlier stays as it was. */
  keep(): void {
    const { guests, leftOut } = this;
    if (guests.length !== leftOut.length || guests.some((guest): boolean => !leftOut.includes(guest))) {
      this.bundles = [...this.bundles.filter((bundle): boolean => !guests.includes(bundle)), ...leftOut];
    }
    this.keptCost = this.cost;
    this.undo();
  }

  undo(): void {
    for (const guest of this.guests) this.absences[guest]++;
    this.cost = this.keptCost;
    if (this.guests.length + this.leftOut.length > 0) this.guests.length = this.leftOut.length = 0;
  }
}
