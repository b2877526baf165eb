import { SEARCH } from "@haulbid/shared/model/tuning";
import type { NumberedRoute } from "../numbered-route.ts";
import type { NumberedStop } from "../problem.ts";
import type { RoutePoint } from "../route-point.ts";
import type { Draft } from "./draft.ts";
import type { SearchTask } from "./task.ts";

/** Where a string is taken out of a route: its first point, and the point after its last. */
export interface Cut {
  route: number;
  from: number;
  until: number;
}

/** A route in two halves. A job at a hub goes with the half that has its order's other end. */
interface Halves {
  head: NumberedStop[];
  tail: NumberedStop[];
  /** What the head loaded for the tail, and how many of its stops go up to its last job at a hub. */
  loads: NumberedStop[];
  loadsAfter: number;
  /** What the tail unloaded for the head, and how many of its stops come before its first job at a hub. */
  unloads: NumberedStop[];
  unloadsAfter: number;
}

function joined(front: Halves, back: Halves): NumberedStop[] {
  const head = front.head.toSpliced(front.loadsAfter, 0, ...back.loads);
  return head.concat(back.tail.toSpliced(back.unloadsAfter, 0, ...front.unloads));
}

/** Lets two routes swap all that follows a cut in each, which strings of a few stops could never bring about. */
export class Crossing {
  /** Per bundle: how many more deliveries than pickups it has in the tail. */
  private readonly owed: Int8Array;

  constructor(
    private readonly task: SearchTask,
    private readonly draft: Draft,
    /** Per bundle: it is taken out. */
    private readonly marks: Uint8Array,
    /** Without it, no bundle may be torn. */
    private readonly takeOut?: (bundle: number) => void,
  ) {
    this.owed = new Int8Array(task.bundles.length);
  }

  /** Returns whether it did, and then the two routes are without the marked bundles. It must be a step's first change. */
  apply(one: Cut, other: Cut): boolean {
    const { draft } = this;
    if (one.route === other.route || !this.meets(one, other) || !this.meets(other, one)) return false;
    const mine = this.halve(one, other.route);
    const theirs = mine && this.halve(other, one.route);
    if (!mine || !theirs) return false;
    if (draft.assign(one.route, joined(mine, theirs)) && draft.assign(other.route, joined(theirs, mine))) return true;
    draft.undo();
    return false;
  }

  /** Whether the one's head could reach the other's tail in time. */
  private meets(head: Cut, tail: Cut): boolean {
    const { points, truck } = this.draft.routes[head.route];
    const last = points[head.from - 1];
    const next = this.draft.routes[tail.route].points[tail.until];
    return last.finish + truck.legs[2 * (last.site * truck.sites + next.site) + 1] <= next.latest;
  }

  private halve({ route: index, from }: Cut, receiver: number): Halves | undefined {
    const { marks, owed } = this;
    const route = this.draft.routes[index];
    if (!this.frees(route, from, receiver)) return undefined;
    const halves: Halves = { head: [], tail: [], loads: [], loadsAfter: 0, unloads: [], unloadsAfter: Infinity };
    for (let at = 1; at <= route.stops; at++) {
      const point = route.points[at];
      const changesHalf = point.isAtHub && owed[point.part] > 0;
      if (at >= from && point.isAtHub) halves.unloadsAfter = Math.min(halves.unloadsAfter, halves.tail.length);
      if (marks[point.part] === 0) {
        if (at < from) (changesHalf ? halves.loads : halves.head).push(point);
        else (changesHalf ? halves.unloads : halves.tail).push(point);
      }
      if (at < from && point.isAtHub) halves.loadsAfter = halves.head.length;
    }
    return halves;
  }

  /** Takes out what would be picked up on the way by one truck and delivered by the other, if that is not too much. */
  private frees({ points, stops }: NumberedRoute, from: number, receiver: number): boolean {
    const { marks, owed } = this;
    owed.fill(0);
    for (let at = from; at <= stops; at++) {
      const { part, job } = points[at];
      if (marks[part] === 1) continue;
      const { aboard, trucks, maxParts } = this.task.bundles[part];
      if (aboard || maxParts > 1 || !trucks.includes(receiver)) return false;
      owed[part] += job & 1 ? 1 : -1;
    }
    let torn = 0;
    for (let at = 1; at < from; at++) if (this.isTorn(points[at])) torn++;
    if (torn > (this.takeOut ? SEARCH.mostTorn : 0)) return false;
    for (let at = 1; at < from; at++) if (this.isTorn(points[at])) this.takeOut?.(points[at].part);
    return true;
  }

  private isTorn({ part, job, isAtHub }: RoutePoint): boolean {
    return this.owed[part] > 0 && !isAtHub && this.task.jobs.atHub[job ^ 1] === 0;
  }
}
