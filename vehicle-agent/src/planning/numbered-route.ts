import { LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import { ExactTiming } from "./exact-timing.ts";
import { CLOSE_MARGIN, type Jobs, type NumberedStop, type NumberedTruck } from "./problem.ts";
import { costOf, missCost } from "./rules/cost.ts";
import { TIME_TOLERANCE } from "./rules/day.ts";
import type { Tally } from "./rules/time.ts";

const NOWHERE = -2;

/**
 * A route with what insertion needs kept beside each point, so that any slot is checked in constant time.
 * Point 0 is the origin, points 1 to `stops` are the stops, and the point after them is the end.
 *
 * That check is exact for a plain route. With pauses, wages, several windows or a delay it only bounds the price, and
 * `priceWith` settles it.
 */
export class NumberedRoute {
  stops = 0;
  cost = 0;
  lateCost = 0;
  /** It misses no more than it is allowed to. */
  onTime = true;
  isPlain = true;
  /** What a truck that has fallen behind misses already. It takes on nothing that makes that worse. */
  missedAnyway = 0;
  /** How far past any one limit the quick checks let a stop be. */
  leeway = 0;
  missCostPerHour = 0;
  /** For bounding a price: what any first stop costs, and the paid standing that new stops might fill. */
  openingCost = 0;
  paidIdleSeconds = 0;
  /** When it is home, or done. */
  endsAt = 0;
  private exact?: ExactTiming;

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
  /** What each second of delay here adds to stops that are late already, and the latest start at which that is all. */
  readonly finePerSecond: Float64Array;
  readonly latestLinear: Float64Array;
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
    const buffer = new ArrayBuffer(8 * points * (12 + Math.max(1, jobs.measures)));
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
    this.finePerSecond = real(8);
    this.latestLinear = real(9);
    this.room = new Float64Array(buffer, 8 * points * 12);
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
    if (!this.isPlain) this.timeExactly();
    this.workBackward();
    if (this.lateCost > 0) this.sumFines();
    return this;
  }

  /** A real truck can fall behind. Takes the route as it stands for how late it may be. */
  acceptDelay(): this {
    this.missedAnyway = 0;
    if ((this.refresh().onTime && this.stops > 0) || !Number.isFinite(this.cost)) return this;
    this.missedAnyway = this.timeWith(0, 0, NOWHERE, NOWHERE).missed;
    return this.refresh();
  }

  /** Whether the quick check is exact for this order too. */
  isPlainWith(order: number): boolean {
    return this.isPlain && !this.jobs.windows[2 * order] && !this.jobs.windows[2 * order + 1];
  }

  /** What a part at these slots adds by the full rules; infinite if it breaks one of time. */
  priceWith(order: number, pieces: number, pickupAfter: number, deliveryAfter: number): number {
    const tally = this.timeWith(order, pieces, pickupAfter, deliveryAfter);
    return this.allows(tally) ? this.costOf(tally) - this.cost : Infinity;
  }

  private allows({ missed }: Tally): boolean {
    return missed <= (this.missedAnyway && this.missedAnyway + TIME_TOLERANCE / 2);
  }

  private costOf(tally: Tally): number {
    const cost = costOf(this.truck.rules, tally);
    return this.missCostPerHour > 0 && tally.missed > 0 ? cost + missCost(this, tally.missed) : cost;
  }

  private timeWith(order: number, pieces: number, pickupAfter: number, deliveryAfter: number): Tally {
    this.exact ??= new ExactTiming(this.jobs, this.truck);
    const { exact } = this;
    exact.begin();
    for (let point = 0; point <= this.stops; point++) {
      if (point > 0) exact.add(this.job[point], this.pieces[point]);
      if (point === pickupAfter) exact.add(2 * order, pieces);
      if (point === deliveryAfter) exact.add(2 * order + 1, pieces);
    }
    return exact.run();
  }

  /** No insertion is taken to make a stop sooner than the full rules have it, which keeps the quick bounds tight. */
  private timeExactly(): void {
    const { stops, start, finish, opens, service, legSeconds } = this;
    const tally = this.timeWith(0, 0, NOWHERE, NOWHERE);
    const { points } = (this.exact as ExactTiming).course;
    let busySeconds = legSeconds[0];
    for (let point = 1; point <= stops; point++) {
      start[point] = opens[point] = points[point].soonest;
      finish[point] = start[point] + service[point];
      busySeconds += service[point] + legSeconds[point];
    }
    this.endsAt = tally.clock.time;
    this.onTime = this.allows(tally);
    this.cost = this.costOf(tally);
    this.lateCost = tally.lateCost;
    this.paidIdleSeconds = Math.max(0, tally.paidSeconds - busySeconds);
    this.openingCost = stops === 0 && tally.duties === 0 && !tally.clock.isOnDuty ? this.truck.rules.costPerShift : 0;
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
    let time = truck.outset.readyAt;
    let isPlain = truck.rules.plain && this.missedAnyway === 0;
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
      if (jobs.windows[job] !== undefined) isPlain = false;
      if (time > closes[job]) onTime = false;
      if (time > due[job]) lateCost += (time - due[job]) * jobs.lateCostPerPieceSecond[job] * pieces[point];
      start[point] = time;
      service[point] = servicePerPiece[job] * pieces[point];
      time += service[point];
      finish[point] = time;
    }
    const home = 2 * (here * sites + truck.endSite);
    const staysPut = stops === 0 && !truck.outset.moved;
    legKm[stops] = staysPut ? 0 : legs[home];
    legSeconds[stops] = staysPut ? 0 : legs[home + 1];
    site[stops + 1] = truck.endSite;
    start[stops + 1] = time + legSeconds[stops];
    this.onTime = onTime && (stops === 0 || start[stops + 1] <= truck.shiftCloses);
    this.isPlain = isPlain;
    this.endsAt = start[stops + 1];
    this.openingCost = this.paidIdleSeconds = 0;
    this.lateCost = lateCost;
    this.cost = (km + legKm[stops]) * truck.costPerKm + lateCost;
  }

  private sumFines(): void {
    const { jobs, stops, job, pieces, start, finish, legSeconds, service, finePerSecond, latestLinear, latestUnfined } =
      this;
    finePerSecond[stops + 1] = 0;
    latestLinear[stops + 1] = Infinity;
    for (let point = stops; point >= 1; point--) {
      const due = jobs.due[job[point]];
      const isLate = start[point] >= due;
      // A wait at the next stop takes up a delay, and passes none of it on.
      const waits = start[point + 1] > finish[point] + legSeconds[point];
      const own = isLate ? jobs.lateCostPerPieceSecond[job[point]] * pieces[point] : 0;
      finePerSecond[point] = own + (waits ? 0 : finePerSecond[point + 1]);
      const forNext = (waits ? latestUnfined : latestLinear)[point + 1] - service[point] - legSeconds[point];
      latestLinear[point] = isLate ? forNext : Math.min(due, forNext);
    }
  }

  private workBackward(): void {
    const { jobs, truck, stops, latest, latestUnfined, room, job: jobAt, pieces, service, legSeconds, start } = this;
    const { measures, closes, due, loadPerPiece } = jobs;
    const { leeway } = this;
    const isLate = this.missedAnyway > 0;
    let hard = isLate ? Math.max(truck.shiftCloses + leeway, this.endsAt + CLOSE_MARGIN) : truck.shiftCloses;
    let soft = Infinity;
    latest[stops + 1] = hard;
    latestUnfined[stops + 1] = soft;
    for (let point = stops; point >= 1; point--) {
      const job = jobAt[point];
      const onward = service[point] + legSeconds[point];
      hard -= onward;
      soft -= onward;
      const limit = isLate ? Math.max(closes[job] + leeway, start[point] + CLOSE_MARGIN) : closes[job];
      if (hard > limit) hard = limit;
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
