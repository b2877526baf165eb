import type { Jobs } from "./problem.ts";

/**
 * One point of a numbered route. Points are refilled and never thrown away. Their fields are quicker to reach than
 * columns of typed arrays, provided that each begins as a fraction, and so is never boxed anew.
 */
export class RoutePoint {
  // What the job is.
  job = -1;
  part = -1;
  pieces = 0;
  site = 0;
  isAtHub = false;
  hasWindows = false;
  opens = Number.NaN;
  closes = Number.NaN;
  due = Number.NaN;
  service = Number.NaN;
  lateCostPerSecond = Number.NaN;
  /** In the first measure; negative for a delivery. */
  load = Number.NaN;

  // Of the leg that leaves it.
  legKm = Number.NaN;
  legSeconds = Number.NaN;
  /** In the first measure. */
  room = Number.NaN;

  // Where it stands in time.
  /** No change before it lets it start sooner. */
  notBefore = Number.NaN;
  /** As early as can be. */
  start = Number.NaN;
  finish = Number.NaN;
  /** The latest start that keeps every later window. */
  latest = Number.NaN;
  /** The latest start that adds no lateness. */
  latestUnfined = Number.NaN;
  /** What each second of delay here adds to stops that are late already, and the latest start at which that is all. */
  finePerSecond = Number.NaN;
  latestLinear = Number.NaN;

  /** Of the part being placed: the least detour for its delivery alone, after this point or a later one. */
  deliveryFloorKm = Number.NaN;

  setJob(jobs: Jobs, job: number, part: number, pieces: number): this {
    const load = jobs.measures > 0 ? jobs.loadPerPiece[(job >> 1) * jobs.measures] * pieces : 0;
    this.job = job;
    this.part = part;
    this.pieces = pieces;
    this.site = jobs.site[job];
    this.isAtHub = jobs.atHub[job] === 1;
    this.hasWindows = jobs.windows[job] !== undefined;
    this.opens = jobs.opens[job];
    this.closes = jobs.closes[job];
    this.due = jobs.due[job];
    this.service = jobs.servicePerPiece[job] * pieces;
    this.lateCostPerSecond = jobs.lateCostPerPieceSecond[job] * pieces;
    this.load = job & 1 ? -load : load;
    return this;
  }

  copyJob(other: RoutePoint): void {
    this.job = other.job;
    this.part = other.part;
    this.pieces = other.pieces;
    this.site = other.site;
    this.isAtHub = other.isAtHub;
    this.hasWindows = other.hasWindows;
    this.opens = other.opens;
    this.closes = other.closes;
    this.due = other.due;
    this.service = other.service;
    this.lateCostPerSecond = other.lateCostPerSecond;
    this.load = other.load;
  }
}

/** Pieces of an order that are to be put on a route. */
export class NewPart {
  order = 0;
  pieces = 0;
  /** The room that it needs in the first measure. A load of nothing is −∞, since it fits even an overloaded truck. */
  size = Number.NaN;
  readonly pickup = new RoutePoint();
  readonly delivery = new RoutePoint();

  set(jobs: Jobs, order: number, pieces: number, part = 0): this {
    this.order = order;
    this.pieces = pieces;
    this.pickup.setJob(jobs, 2 * order, part, pieces);
    this.delivery.setJob(jobs, 2 * order + 1, part, pieces);
    this.size = this.pickup.load || -Infinity;
    return this;
  }
}
