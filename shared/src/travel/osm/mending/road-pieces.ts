import { between, greatCircleKm, type LatLon } from "../../../model/geo.ts";
import type { Limit } from "./limits.ts";

export interface RoadNode extends LatLon {
  id: number;
  /** What a vehicle must keep to in passing it. */
  limits: Limit[];
}

export interface Piece {
  refs: number[];
  /** Those of its nodes. */
  limits: Limit[];
}

/** How far to either side a node's limit reaches. A place further off is reached without passing it. */
const REACH_KM = 0.003;

/** The runs of a way's nodes between those that the extract lacks. */
export function unbrokenRuns(nodes: (RoadNode | undefined)[]): RoadNode[][] {
  const runs: RoadNode[][] = [[]];
  for (const node of nodes) {
    if (node) runs[runs.length - 1].push(node);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 1);
}

/** Valhalla reads no limit on a node, so each such node gets a few metres of road of its own to bear it. */
export function piecesOf(run: RoadNode[], addNode: (at: LatLon) => number): Piece[] {
  const pieces: Piece[] = [];
  let reached = run[0].id;
  const extend = (to: number, limits: Limit[]): void => {
    const last = pieces.at(-1);
    if (last && last.limits.length === 0 && limits.length === 0) last.refs.push(to);
    else pieces.push({ refs: [reached, to], limits });
    reached = to;
  };
  for (let at = 1; at < run.length; at++) {
    const [from, to] = [run[at - 1], run[at]];
    const limits = [...from.limits, ...to.limits];
    const share = limits.length > 0 ? REACH_KM / greatCircleKm(from, to) : 1;
    if (share > 1 / 3) {
      extend(to.id, limits);
      continue;
    }
    if (from.limits.length > 0) extend(addNode(between(from, to, share)), from.limits);
    if (to.limits.length > 0) extend(addNode(between(from, to, 1 - share)), []);
    extend(to.id, to.limits);
  }
  return pieces;
}
