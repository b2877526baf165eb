import { SEARCH } from "@haulbid/shared/model/tuning";
import type { Random } from "@haulbid/shared/runtime/random";
import { Crossing, type Cut } from "./crossing.ts";
import type { Draft } from "./draft.ts";
import type { SearchTask } from "./task.ts";

/**
 * Takes strings of adjacent stops out of neighbouring trips, each stop with the rest of its bundle. Stops at a hub are
 * passed over, and part one trip from the next. Two of the routes may also swap their tails.
 */
export class Ruin {
  /** The bundles that the last `apply` took out. */
  readonly taken: number[] = [];
  private readonly marks: Uint8Array;
  /** Per trip: its route, its first and last point, and its point nearest to the seed. */
  private readonly tripRoute: Int32Array;
  private readonly tripFirst: Int32Array;
  private readonly tripLast: Int32Array;
  private readonly nearestPoint: Int32Array;
  private readonly distance: Float64Array;
  private trips = 0;
  /** The step's first two strings. */
  private readonly cuts: Cut[] = [0, 1].map((): Cut => ({ route: 0, from: 0, until: 0 }));
  private strings = 0;
  private readonly crossing: Crossing;

  constructor(
    private readonly task: SearchTask,
    private readonly draft: Draft,
    private readonly random: Random,
    private readonly longestString: number,
  ) {
    this.marks = new Uint8Array(task.bundles.length);
    const mostTrips = task.bundles.reduce((sum, { maxParts }): number => sum + 2 * maxParts, 0);
    this.tripRoute = new Int32Array(mostTrips);
    this.tripFirst = new Int32Array(mostTrips);
    this.tripLast = new Int32Array(mostTrips);
    this.nearestPoint = new Int32Array(mostTrips);
    this.distance = new Float64Array(mostTrips);
    this.crossing = new Crossing(task, draft, this.marks, (bundle): void => this.takeOut(bundle));
  }

  /** Around a stop, or around where `guest` would go. With `empties`, short routes go whole. */
  apply(guest: number | undefined, empties: boolean): void {
    const { random, marks, taken, distance } = this;
    const { routes } = this.draft;
    while (taken.length > 0) marks[taken.pop() as number] = 0;
    this.strings = 0;
    const stops = this.findTrips();
    if (stops === 0) return;

    let strings = 1 + random.below(SEARCH.mostStrings);
    if (guest !== undefined) this.measureFromGuest(guest);
    else {
      let trip = 0;
      let skipped = random.below(stops);
      while (skipped > this.tripLast[trip] - this.tripFirst[trip])
        skipped -= 1 + this.tripLast[trip] - this.tripFirst[trip++];
      const seed = routes[this.tripRoute[trip]].points[this.tripFirst[trip] + skipped];
      this.markString(trip, this.tripFirst[trip] + skipped, empties);
      if (--strings > 0) this.measureFrom(seed.site, seed.start, trip);
    }
    for (; strings > 0; strings--) {
      let nearest = 0;
      for (let trip = 1; trip < this.trips; trip++) if (distance[trip] < distance[nearest]) nearest = trip;
      if (!(distance[nearest] < Infinity)) break;
      distance[nearest] = Infinity;
      this.markString(nearest, this.nearestPoint[nearest], empties);
    }
    const [one, other] = this.cuts;
    const crosses =
      this.strings > 1 && !empties && random.next() < SEARCH.crossChance && this.crossing.apply(one, other);
    let cut = 0;
    for (const bundle of taken) cut |= this.draft.holders[bundle];
    if (crosses) cut &= ~((1 << one.route) | (1 << other.route));
    for (let index = 0; index < routes.length; index++) {
      if ((cut >> index) & 1) this.draft.remove(index, marks);
    }
  }

  /** Returns how many stops they have. */
  private findTrips(): number {
    const { routes } = this.draft;
    let trips = 0;
    let stops = 0;
    for (let index = 0; index < routes.length; index++) {
      const { trips: own, tripFirst, tripLast } = routes[index];
      for (let trip = 0; trip < own; trip++) {
        this.tripRoute[trips] = index;
        this.tripFirst[trips] = tripFirst[trip];
        this.tripLast[trips++] = tripLast[trip];
        stops += tripLast[trip] - tripFirst[trip] + 1;
      }
    }
    this.trips = trips;
    return stops;
  }

  private measureFromGuest(guest: number): void {
    const { jobs, bundles } = this.task;
    const side = 2 * bundles[guest].order + this.random.below(2);
    const job = jobs.atHub[side] ? side ^ 1 : side;
    const span = jobs.closes[job] < Infinity ? jobs.closes[job] - jobs.opens[job] : 0;
    this.measureFrom(jobs.site[job], jobs.opens[job] + span * this.random.next(), -1);
  }

  /** Finds each trip's stop that is nearest to a site at a time, but for the trip `own`. */
  private measureFrom(from: number, time: number, own: number): void {
    const { routes } = this.draft;
    const { legs, sites } = routes[0].truck;
    const row = from * sites;
    const timeWeight = SEARCH.mostTimeWeight * this.random.next();
    for (let trip = 0; trip < this.trips; trip++) {
      const { points } = routes[this.tripRoute[trip]];
      let least = Infinity;
      for (let point = this.tripFirst[trip], last = trip === own ? 0 : this.tripLast[trip]; point <= last; point++) {
        const { site, start } = points[point];
        const seconds = legs[2 * (row + site) + 1] + timeWeight * Math.abs(start - time);
        if (seconds < least) {
          least = seconds;
          this.nearestPoint[trip] = point;
        }
      }
      this.distance[trip] = (least + 1) * (1 + this.random.next());
    }
  }

  private markString(trip: number, through: number, empties: boolean): void {
    const { random } = this;
    const route = this.draft.routes[this.tripRoute[trip]];
    const first = this.tripFirst[trip];
    const last = this.tripLast[trip];
    const stops = last - first + 1;
    const goesWhole = (empties || random.next() < SEARCH.emptyingChance) && stops <= SEARCH.longestEmptied;
    const length = goesWhole ? stops : 1 + random.below(Math.min(stops, this.longestString));
    // A string may spare some stops in its middle, so that both ends of a stretch can be joined to other trips.
    const isSplit = length > 1 && length < stops && random.next() < SEARCH.splitChance;
    const spared = isSplit ? 1 + random.below(Math.min(stops - length, SEARCH.mostSpared)) : 0;
    const span = length + spared;
    let from = Math.min(Math.max(first, through - random.below(span)), last - span + 1);
    let until = from + span;
    const gap = isSplit ? from + 1 + random.below(length - 1) : -1;
    if (empties && route.stops <= 2 * SEARCH.longestEmptied) [from, until] = [1, route.stops + 1];
    for (let point = from; point < until; point++) {
      if (point === gap && !empties) point += spared;
      this.takeOut(route.points[point].part);
    }
    if (this.strings < this.cuts.length) {
      const cut = this.cuts[this.strings];
      cut.route = this.tripRoute[trip];
      cut.from = from;
      cut.until = isSplit ? gap : until;
    }
    this.strings++;
  }

  private takeOut(bundle: number): void {
    if (!this.marks[bundle]) this.taken.push(bundle);
    this.marks[bundle] = 1;
  }
}
