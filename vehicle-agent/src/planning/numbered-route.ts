import { LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import type { Jobs, NumberedStop, NumberedTruck } from "./problem.ts";

/** What an hour past a hard window counts as, in kilometres, once a delay has put the window out of reach. */
export const MISSED_WINDOW_KM_PER_HOUR = 600;

/**
 * A route with what insertion needs kept beside each point, so that any slot is checked in constant time.
 * Point 0 is the origin, points 1 to `stops` are the stops, and the point after them is the end.
 */
export class NumberedRoute {
  stops = 0;
  cost = 0;
  lateCost = 0;
  /** Every window and the shift hold. */
  onTime = true;

  readonly job: Int32Array;
  readonly part: Int32Array;
  readonly pieces: Int32Array;
  readonly site: Int32Array;
  readonly opens: Float64Array;
  readonly service: Float64Array;
  /** As early as can be. */
  readonly start: Float64Array;
  readonly finish: Float64Array;
  /** The latest start that keeps every later window. */
  readonly latest: Float64Array;
  /** The latest start that adds no lateness. */
  readonly latestUnfined: Float64Array;
  /** Of the leg that leaves the point. */
  readonly legKm: Float64Array;
  readonly legSeconds: Float64Array;
  /** On the leg that leaves the point: all points for the first measure, then for the next. */
  readonly room: Float64Array;

  constructor(
    readonly jobs: Jobs,
    readonly truck: NumberedTruck,
    readonly maxStops: number,
  ) {
    const points = maxStops + 2;
    const buffer = new ArrayBuffer(8 * points * (10 + Math.max(1, jobs.measures)));
    const whole = (column: number): Int32Array => new Int32Array(buffer, 4 * points * column, points);
    const real = (column: number): Float64Array => new Float64Array(buffer, 8 * points * (2 + column), points);
    this.job = whole(0);
    this.part = whole(1);
    this.pieces = whole(2);
    this.site = whole(3);
    this.opens = real(0);
    this.service = real(1);
    this.start = real(2);
    this.latest = real(3);
    this.latestUnfined = real(4);
    this.legKm = real(5);
    this.legSeconds = real(6);
    this.finish = real(7);
    this.room = new Float64Array(buffer, 8 * points * 10);
  }

  assign(stops: NumberedStop[]): this {
    this.stops = 0;
    for (const { job, part, pieces } of stops) this.write(++this.stops, job, part, pieces);
    return this.refresh();
  }

  toStops(): NumberedStop[] {
    const stops: NumberedStop[] = [];
    for (let point = 1; point <= this.stops; point++) {
      stops.push({ job: this.job[point], part: this.part[point], pieces: this.pieces[point] });
    }
    return stops;
  }

  /** Becomes `source` less the parts that are marked. */
  copyWithout(source: NumberedRoute, removed: Uint8Array): this {
    let kept = 0;
    for (let point = 1, last = source.stops; point <= last; point++) {
      if (!removed[source.part[point]]) this.write(++kept, source.job[point], source.part[point], source.pieces[point]);
    }
    this.stops = kept;
    return this.refresh();
  }

  /** Becomes `source`, which may be itself, with a part added. A pickup after point −1 is already on board. */
  copyWith(
    source: NumberedRoute,
    order: number,
    part: number,
    pieces: number,
    pickupAfter: number,
    deliveryAfter: number,
  ): this {
    const stops = source.stops + (pickupAfter < 0 ? 1 : 2);
    // Backward, so that no stop is overwritten before it is read.
    for (let from = source.stops, to = stops; from >= 0; from--) {
      if (from === deliveryAfter) this.write(to--, 2 * order + 1, part, pieces);
      if (from === pickupAfter) this.write(to--, 2 * order, part, pieces);
      if (from > 0) this.write(to--, source.job[from], source.part[from], source.pieces[from]);
    }
    this.stops = stops;
    return this.refresh();
  }

  refresh(): this {
    this.driveForward();
    this.workBackward();
    return this;
  }

  /**
   * A real truck can fall behind. The windows that it will miss anyway move to when it can be there, at a steep
   * price: so it still bids, and a trade takes the late work from it.
   */
  excuseDelay(): void {
    if (this.onTime || !Number.isFinite(this.cost)) return;
    const { jobs, truck } = this;
    for (let point = 1; point <= this.stops; point++) {
      const job = this.job[point];
      if (this.start[point] <= jobs.closes[job]) continue;
      const steep = (MISSED_WINDOW_KM_PER_HOUR * truck.costPerKm) / 3600 / this.pieces[point];
      jobs.due[job] = Math.min(jobs.due[job], jobs.closes[job]);
      jobs.lateCostPerPieceSecond[job] = Math.max(jobs.lateCostPerPieceSecond[job], steep);
      jobs.closes[job] = this.start[point];
    }
    if (this.stops > 0) truck.shiftCloses = Math.max(truck.shiftCloses, this.start[this.stops + 1]);
    this.refresh();
  }

  private write(point: number, job: number, part: number, pieces: number): void {
    this.job[point] = job;
    this.part[point] = part;
    this.pieces[point] = pieces;
  }

  private driveForward(): void {
    const { jobs, truck, stops, site, start, finish, legKm, legSeconds, job: jobAt, pieces, opens, service } = this;
    const { site: siteOf, opens: opensOf, closes, due, servicePerPiece } = jobs;
    const { legs, sites } = truck;
    let time = truck.readyAt;
    let here = truck.originSite;
    let km = 0;
    let lateCost = 0;
    let onTime = true;
    site[0] = here;
    start[0] = time;
    finish[0] = time;
    for (let point = 1; point <= stops; point++) {
      const job = jobAt[point];
      const cell = 2 * (here * sites + siteOf[job]);
      here = siteOf[job];
      site[point] = here;
      legKm[point - 1] = legs[cell];
      legSeconds[point - 1] = legs[cell + 1];
      km += legs[cell];
      time += legs[cell + 1];
      opens[point] = opensOf[job];
      if (time < opensOf[job]) time = opensOf[job];
      if (time > closes[job]) onTime = false;
      if (time > due[job]) lateCost += (time - due[job]) * jobs.lateCostPerPieceSecond[job] * pieces[point];
      start[point] = time;
      service[point] = servicePerPiece[job] * pieces[point];
      time += service[point];
      finish[point] = time;
    }
    const home = 2 * (here * sites + truck.endSite);
    const staysPut = stops === 0 && !truck.moved;
    legKm[stops] = staysPut ? 0 : legs[home];
    legSeconds[stops] = staysPut ? 0 : legs[home + 1];
    site[stops + 1] = truck.endSite;
    start[stops + 1] = time + legSeconds[stops];
    this.onTime = onTime && (stops === 0 || start[stops + 1] <= truck.shiftCloses);
    this.lateCost = lateCost;
    this.cost = (km + legKm[stops]) * truck.costPerKm + lateCost;
  }

  private workBackward(): void {
    const { jobs, truck, stops, latest, latestUnfined, room, job: jobAt, pieces, service, legSeconds, start } = this;
    const { measures, closes, due, loadPerPiece } = jobs;
    let hard = truck.shiftCloses;
    let soft = Infinity;
    latest[stops + 1] = hard;
    latestUnfined[stops + 1] = soft;
    for (let point = stops; point >= 1; point--) {
      const job = jobAt[point];
      const onward = service[point] + legSeconds[point];
      hard -= onward;
      soft -= onward;
      if (hard > closes[job]) hard = closes[job];
      if (soft > due[job]) soft = Math.max(due[job], start[point]);
      latest[point] = hard;
      latestUnfined[point] = soft;
    }
    // A route ends empty, which also tells what is on board at its origin.
    for (let measure = 0; measure < measures; measure++) {
      const first = measure * (this.maxStops + 2);
      let free = truck.room[measure] + LOAD_TOLERANCE / 2;
      room[first + stops] = free;
      for (let point = stops; point >= 1; point--) {
        const job = jobAt[point];
        free += loadPerPiece[(job >> 1) * measures + measure] * pieces[point] * (1 - 2 * (job & 1));
        room[first + point - 1] = free;
      }
    }
  }
}
