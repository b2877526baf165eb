import { type Claim, compareClaims } from "@haulbid/shared/model/claim";
import type { NumberedStop } from "../problem.ts";
import type { Bundle } from "./task.ts";

/** One way of sharing out a group's work. */
export interface Arrangement {
  /** Per bundle, a bit for each route that has some of it. */
  readonly holders: Int32Array;
  /** Per route. */
  readonly costs: Float64Array;
  stopsOf(route: number): NumberedStop[];
}

const lowestOf = (bits: number): number => 31 - Math.clz32(bits & -bits);

/**
 * The best that has been met. Routes that exchange pieces form a circle, which stands or falls together. Each circle is
 * judged apart, so that a gain in one corner of the group is not lost among the search's wanderings in another.
 */
export class Best implements Arrangement {
  readonly holders: Int32Array;
  readonly costs: Float64Array;
  private readonly routes: NumberedStop[][];
  /** Per route, a bit for each route of its circle. */
  private readonly circles: Int32Array;
  /** The bundles that only one of two arrangements serves. */
  private readonly contested: number[] = [];

  constructor(
    private readonly bundles: Bundle[],
    first: Arrangement,
  ) {
    this.holders = first.holders.slice();
    this.costs = first.costs.slice();
    this.routes = Array.from(first.costs, (_cost, route): NumberedStop[] => first.stopsOf(route));
    this.circles = new Int32Array(this.routes.length);
  }

  stopsOf(route: number): NumberedStop[] {
    return this.routes[route];
  }

  /** Takes over each circle that serves better claims, or equal ones and gains enough. Returns a bit per route taken. */
  adopt(other: Arrangement, leastGain: number): number {
    const { holders: theirs } = other;
    const { holders, circles, costs } = this;
    this.findCircles(theirs);
    let taken = 0;
    for (let route = 0; route < circles.length; route++) {
      const circle = circles[route];
      if (lowestOf(circle) === route && this.isBetter(other, theirs, circle, leastGain)) taken |= circle;
    }
    if (taken === 0) return taken;
    for (let rest = taken; rest !== 0; rest &= rest - 1) {
      const route = lowestOf(rest);
      this.routes[route] = other.stopsOf(route);
      costs[route] = other.costs[route];
    }
    for (let bundle = 0; bundle < holders.length; bundle++) {
      if ((holders[bundle] | theirs[bundle]) & taken) holders[bundle] = theirs[bundle];
    }
    return taken;
  }

  private findCircles(theirs: Int32Array): void {
    const { holders, circles, contested } = this;
    if (contested.length > 0) contested.length = 0;
    for (let route = 0; route < circles.length; route++) circles[route] = 1 << route;
    for (let bundle = 0; bundle < holders.length; bundle++) {
      const touched = holders[bundle] | theirs[bundle];
      if (touched === 0) continue;
      if (holders[bundle] === 0 || theirs[bundle] === 0) contested.push(bundle);
      if ((circles[lowestOf(touched)] & touched) === touched) continue;
      let circle = 0;
      for (let rest = touched; rest !== 0; rest &= rest - 1) circle |= circles[lowestOf(rest)];
      for (let rest = circle; rest !== 0; rest &= rest - 1) circles[lowestOf(rest)] = circle;
    }
  }

  private isBetter(other: Arrangement, theirs: Int32Array, circle: number, leastGain: number): boolean {
    let gain = 0;
    for (let rest = circle; rest !== 0; rest &= rest - 1)
      gain += this.costs[lowestOf(rest)] - other.costs[lowestOf(rest)];
    if (this.contested.length === 0) return gain >= leastGain;
    const [taken, left]: Claim[][] = [[], []];
    for (const bundle of this.contested) {
      if (((this.holders[bundle] | theirs[bundle]) & circle) === 0) continue;
      const { claim, giveAwayCost = 0 } = this.bundles[bundle];
      gain += theirs[bundle] ? giveAwayCost : -giveAwayCost;
      if (claim) (theirs[bundle] ? taken : left).push(claim);
    }
    const served = taken.length + left.length > 0 ? compareClaims(taken, left) : 0;
    return served > 0 || (served === 0 && gain >= leastGain);
  }
}
