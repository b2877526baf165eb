import type { Random } from "@haulbid/shared/runtime/random";
import type { NumberedRoute } from "../numbered-route.ts";
import type { Draft } from "./draft.ts";
import type { SearchTask } from "./task.ts";

const MOST_ROUTES = 3;
/** Stops are near in time as well as in space; an hour apart counts as up to this share of an hour's drive. */
const MOST_TIME_WEIGHT = 0.3;
/** Now and then a short route is emptied, since its last stop is what keeps a truck on the road. */
const EMPTYING_CHANCE = 0.05;
const LONGEST_EMPTIED = 24;

/** Takes strings of adjacent stops out of neighbouring routes, each stop with the rest of its bundle. */
export class Ruin {
  /** The bundles that the last `apply` took out. */
  readonly taken: number[] = [];
  private readonly marks: Uint8Array;
  private readonly nearestPoint: Int32Array;
  private readonly distance: Float64Array;

  constructor(
    task: SearchTask,
    private readonly draft: Draft,
    private readonly random: Random,
    private readonly longestString: number,
  ) {
    this.marks = new Uint8Array(task.bundles.length);
    this.nearestPoint = new Int32Array(task.trucks.length);
    this.distance = new Float64Array(task.trucks.length);
  }

  apply(): void {
    const { random, marks, taken, distance } = this;
    const { routes } = this.draft;
    while (taken.length > 0) marks[taken.pop() as number] = 0;
    let stops = 0;
    for (const route of routes) stops += route.stops;
    let point = random.below(stops) + 1;
    let first = 0;
    while (point > routes[first].stops) point -= routes[first++].stops;
    this.markString(routes[first], point);

    const others = random.below(MOST_ROUTES);
    if (others > 0) this.measureFrom(first, point);
    for (let count = 0; count < others; count++) {
      let nearest = first;
      for (let index = 0; index < routes.length; index++) if (distance[index] < distance[nearest]) nearest = index;
      if (nearest === first) break;
      distance[nearest] = Infinity;
      this.markString(routes[nearest], this.nearestPoint[nearest]);
    }
    for (let index = 0; index < routes.length; index++) {
      if (this.holdsMarked(routes[index])) this.draft.remove(index, marks);
    }
  }

  /** Finds each other route's stop that is nearest to the given one. */
  private measureFrom(first: number, seedPoint: number): void {
    const { routes } = this.draft;
    const { legs, sites } = routes[first].truck;
    const row = routes[first].site[seedPoint] * sites;
    const time = routes[first].start[seedPoint];
    const timeWeight = MOST_TIME_WEIGHT * this.random.next();
    for (let index = 0; index < routes.length; index++) {
      const { stops, site, start } = routes[index];
      let least = Infinity;
      for (let point = 1; point <= stops && index !== first; point++) {
        const seconds = legs[2 * (row + site[point]) + 1] + timeWeight * Math.abs(start[point] - time);
        if (seconds < least) {
          least = seconds;
          this.nearestPoint[index] = point;
        }
      }
      this.distance[index] = (least + 1) * (1 + this.random.next());
    }
  }

  private markString(route: NumberedRoute, through: number): void {
    const { random, marks } = this;
    const length =
      random.next() < EMPTYING_CHANCE && route.stops <= LONGEST_EMPTIED
        ? route.stops
        : 1 + random.below(Math.min(route.stops, this.longestString));
    const from = Math.min(Math.max(1, through - random.below(length)), route.stops - length + 1);
    for (let point = from; point < from + length; point++) {
      const bundle = route.part[point];
      if (!marks[bundle]) this.taken.push(bundle);
      marks[bundle] = 1;
    }
  }

  private holdsMarked({ stops, part }: NumberedRoute): boolean {
    for (let point = 1; point <= stops; point++) if (this.marks[part[point]]) return true;
    return false;
  }
}
