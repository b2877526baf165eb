import TinyQueue from "tinyqueue";
import { bearing, type LatLon, project, turnDegrees } from "../model/geo.ts";
import { type Place, positionOf } from "../model/place.ts";
import { straightKm } from "./direct.ts";
import { InstantTravel } from "./instant-travel.ts";
import type { Road } from "./map-schema.ts";
import { type Leg, type Motion, NO_ROAD, type Turning } from "./travel.ts";

/** One direction of a road. */
interface Arc {
  from: number;
  to: number;
  km: number;
  closed: boolean;
}

/** The shortest way from every junction to one destination. */
interface Tree {
  km: Float64Array;
  firstArc: Int32Array;
}

/** Junctions, summed over the cached trees: about 24 MB. */
const MAX_CACHED_JUNCTIONS = 2_000_000;
const ON_ROAD_KM = 0.05;
/** When matching a fix to a road, facing the opposite way counts as much as being this far off. */
const WRONG_WAY_KM = 0.2;

export class GraphTravel extends InstantTravel {
  private readonly indexOf: Map<string, number>;
  private readonly arcs: Arc[] = [];
  private readonly arcsInto: number[][];
  private readonly trees = new Map<number, Tree>();

  constructor(
    private readonly junctions: Place[],
    roads: Road[],
    private readonly speedKmh: number,
    closedRoads: readonly string[],
  ) {
    super();
    this.indexOf = new Map(junctions.map((place, index): [string, number] => [place.id, index]));
    this.arcsInto = junctions.map((): number[] => []);
    for (const road of roads) {
      const [from, to] = [this.indexOf.get(road.from) as number, this.indexOf.get(road.to) as number];
      const km = road.km ?? straightKm(junctions[from], junctions[to]);
      const closed = closedRoads.includes(road.id);
      this.addArc({ from, to, km, closed });
      if (!road.oneWay) this.addArc({ from: to, to: from, km, closed });
    }
  }

  leg(from: Place, to: Place): Leg {
    const [start, end] = [this.indexOf.get(from.id), this.indexOf.get(to.id)];
    if (start === undefined || end === undefined) return NO_ROAD;
    const km = this.treeTo(end).km[start];
    return { km, seconds: this.secondsFor(km) };
  }

  nextTurn(from: Place, to: Place): Place {
    const [first] = this.arcsBetween(from, to);
    return first ? this.junctions[first.to] : from;
  }

  turningAhead(motion: Motion, from: Place, to: Place): Turning {
    // Roads cross and overlap, so the planned way is believed while the fix agrees with it.
    const planned = this.closestArc(motion, this.arcsBetween(from, to));
    const match = planned && planned.misfitKm < ON_ROAD_KM ? planned : this.closestArc(motion, this.arcs);
    if (!match) return { place: from, seconds: 0 };
    return { place: this.junctions[match.arc.to], seconds: this.secondsFor(match.arc.km * (1 - match.share)) };
  }

  private addArc(arc: Arc): void {
    this.arcsInto[arc.to].push(this.arcs.length);
    this.arcs.push(arc);
  }

  private secondsFor(km: number): number {
    return (km / this.speedKmh) * 3600;
  }

  private *arcsBetween(from: Place, to: Place): Iterable<Arc> {
    const [start, end] = [this.indexOf.get(from.id), this.indexOf.get(to.id)];
    if (start === undefined || end === undefined) return;
    const { firstArc } = this.treeTo(end);
    for (let here = start; firstArc[here] >= 0; here = this.arcs[firstArc[here]].to) yield this.arcs[firstArc[here]];
  }

  private closestArc(motion: Motion, arcs: Iterable<Arc>): { arc: Arc; share: number; misfitKm: number } | undefined {
    let closest: { arc: Arc; share: number; misfitKm: number } | undefined;
    for (const arc of arcs) {
      const [start, end] = [positionOf(this.junctions[arc.from]), positionOf(this.junctions[arc.to])] as LatLon[];
      const { share, offKm } = project(motion, start, end);
      const turn = motion.heading === undefined ? 0 : turnDegrees(motion.heading, bearing(start, end));
      const misfitKm = offKm + (WRONG_WAY_KM * turn) / 180;
      if (!closest || misfitKm < closest.misfitKm) closest = { arc, share, misfitKm };
    }
    return closest;
  }

  private treeTo(destination: number): Tree {
    let tree = this.trees.get(destination);
    if (!tree) {
      if (this.trees.size * this.junctions.length > MAX_CACHED_JUNCTIONS) this.trees.clear();
      tree = this.growTree(destination);
      this.trees.set(destination, tree);
    }
    return tree;
  }

  /** Dijkstra, backward from the destination. */
  private growTree(destination: number): Tree {
    const km = new Float64Array(this.junctions.length).fill(Infinity);
    const firstArc = new Int32Array(this.junctions.length).fill(-1);
    const queue = new TinyQueue([{ junction: destination, km: 0 }], (a, b): number => a.km - b.km);
    km[destination] = 0;
    for (let next = queue.pop(); next; next = queue.pop()) {
      if (next.km > km[next.junction]) continue;
      for (const index of this.arcsInto[next.junction]) {
        const arc = this.arcs[index];
        if (arc.closed || next.km + arc.km >= km[arc.from]) continue;
        km[arc.from] = next.km + arc.km;
        firstArc[arc.from] = index;
        queue.push({ junction: arc.from, km: km[arc.from] });
      }
    }
    return { km, firstArc };
  }
}
