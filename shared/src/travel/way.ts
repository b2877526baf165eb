import { bearing, between, type LatLon, project, turnDegrees } from "../model/geo.ts";
import type { Motion } from "./travel.ts";

/** `km` and `seconds` count from the start of the way. */
export interface WayPoint extends LatLon {
  km: number;
  seconds: number;
}

/** A point on a way, with the direction in which the way runs there. */
export interface Progress extends WayPoint {
  heading: number;
}

// When a fix is matched to a way, these count as so many km off it. They decide between the arms of a hairpin,
// and between the passes of a road that is driven twice. They are capped, so that a gap in the fixes is overcome.
const WRONG_WAY_KM = 0.06;
const JUMP_AHEAD = { perKm: 0.1, mostKm: 0.03 };
const JUMP_BACK = { perKm: 0.5, mostKm: 0.06 };
const LOOK_BACK_KM = 0.1;

function jumpPenaltyKm(jumpKm: number): number {
  const { perKm, mostKm } = jumpKm < 0 ? JUMP_BACK : JUMP_AHEAD;
  return Math.min(mostKm, perKm * Math.abs(jumpKm));
}

/** The shape of a leg: at least two points, in driving order. */
export class Way {
  constructor(readonly points: readonly WayPoint[]) {}

  get end(): WayPoint {
    return this.points[this.points.length - 1];
  }

  /** Where the way has got to after this distance; its ends for a distance beyond them. */
  atKm(km: number): Progress {
    return this.at("km", km);
  }

  atSeconds(seconds: number): Progress {
    return this.at("seconds", seconds);
  }

  /** The point that a fix stands for, given the `km` of the last one, and how far from it the fix is. */
  locate(fix: Motion, lastKm: number): Progress & { offKm: number } {
    let best = { piece: 0, share: 0, offKm: Infinity, misfitKm: Infinity };
    for (let piece = this.pieceAt("km", lastKm - LOOK_BACK_KM); piece < this.points.length - 1; piece++) {
      const [start, end] = [this.points[piece], this.points[piece + 1]];
      if (start.km > lastKm && jumpPenaltyKm(start.km - lastKm) >= best.misfitKm) break;
      const { share, offKm } = project(fix, start, end);
      const turn = fix.heading === undefined ? 0 : turnDegrees(fix.heading, bearing(start, end));
      const jumpKm = start.km + share * (end.km - start.km) - lastKm;
      const misfitKm = offKm + (WRONG_WAY_KM * turn) / 180 + jumpPenaltyKm(jumpKm);
      if (misfitKm < best.misfitKm) best = { piece, share, offKm, misfitKm };
    }
    return { ...this.along(best.piece, best.share), offKm: best.offKm };
  }

  private at(measure: "km" | "seconds", value: number): Progress {
    const piece = this.pieceAt(measure, value);
    const [start, end] = [this.points[piece][measure], this.points[piece + 1][measure]];
    return this.along(piece, end > start ? Math.min(1, Math.max(0, (value - start) / (end - start))) : 1);
  }

  /** The last straight piece that begins at or before `value`, or else the first. */
  private pieceAt(measure: "km" | "seconds", value: number): number {
    let [low, high] = [0, this.points.length - 2];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.points[middle][measure] <= value) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private along(piece: number, share: number): Progress {
    const [start, end] = [this.points[piece], this.points[piece + 1]];
    return {
      ...between(start, end, share),
      km: start.km + share * (end.km - start.km),
      seconds: start.seconds + share * (end.seconds - start.seconds),
      heading: bearing(start, end),
    };
  }
}
