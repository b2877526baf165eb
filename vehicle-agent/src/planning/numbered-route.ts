import { LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import { ExactTiming } from "./exact-timing.ts";
import { CLOSE_MARGIN, type Jobs, type NumberedStop, type NumberedTruck } from "./problem.ts";
import { type NewPart, RoutePoint } from "./route-point.ts";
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
  /** Those past the end are spare. */
  readonly points: RoutePoint[] = [new RoutePoint(), new RoutePoint()];
  cost = Number.NaN;
  lateCost = Number.NaN;
  /** It misses no more than it is allowed to. */
  onTime = true;
  isPlain = true;
  /** Some stop could be late at a cost. */
  hasDues = false;
  /** What a truck that has fallen behind misses already. It takes on nothing that makes that worse. */
  missedAnyway = 0;
  /** How far past any one limit the quick checks let a stop be. */
  leeway = 0;
  missCostPerHour = 0;
  /** For bounding a price: what any first stop costs, and the paid standing that new stops might fill. */
  openingCost = 0;
  paidIdleSeconds = 0;
  /** When it is home, or done. */
  endsAt = Number.NaN;
  /** A trip is a run of stops that are at no hub. These are the first and the last point of each. */
  trips = 0;
  readonly tripFirst: number[] = [];
  readonly tripLast: number[] = [];
  /** On the leg that leaves a point: all points for the second measure, then for the next. */
  private readonly otherRoom: Float64Array | undefined;
  private exact: ExactTiming | undefined = undefined;

  constructor(
    readonly jobs: Jobs,
    readonly truck: NumberedTruck,
    readonly maxStops: number,
  ) {
    this.otherRoom = jobs.measures > 1 ? new Float64Array((jobs.measures - 1) * (maxStops + 1)) : undefined;
    this.points[0].site = truck.originSite;
  }

  assign(stops: NumberedStop[]): this {
    const points = this.resize(stops.length);
    for (let index = 0; index < stops.length; index++) {
      const { job, part, pieces } = stops[index];
      points[index + 1].setJob(this.jobs, job, part, pieces);
      this.link(index);
    }
    return this.refresh();
  }

  toStops(): NumberedStop[] {
    return this.points.slice(1, this.stops + 1).map(({ job, part, pieces }): NumberedStop => ({ job, part, pieces }));
  }

  /** Becomes `source` less the parts that are marked. */
  copyWithout(source: NumberedRoute, removed: Uint8Array): this {
    this.copyStops(source, removed);
    return this.refresh();
  }

  /** Becomes `source`, which may be itself, with a part added. A pickup after point −1 is already on board. */
  copyWith(source: NumberedRoute, { pickup, delivery }: NewPart, pickupAfter: number, deliveryAfter: number): this {
    if (source !== this) this.copyStops(source, undefined);
    this.add(delivery, deliveryAfter + 1);
    if (pickupAfter >= 0) this.add(pickup, pickupAfter + 1);
    return this.refresh();
  }

  refresh(): this {
    this.driveForward();
    if (!this.isPlain) this.timeExactly();
    this.workBackward();
    if (this.otherRoom) this.sumOtherLoads(this.otherRoom);
    if (this.lateCost > 0) this.sumFines();
    return this;
  }

  /** A real truck can fall behind. Takes the route as it stands for how late it may be. */
  acceptDelay(): this {
    if (this.missedAnyway > 0) {
      this.missedAnyway = 0;
      this.refresh();
    }
    const isSurelyOnTime = this.onTime && (this.stops > 0 || (this.isPlain && this.endsAt <= this.truck.shiftCloses));
    if (isSurelyOnTime || !Number.isFinite(this.cost)) return this;
    this.missedAnyway = this.timeWith(0, 0, NOWHERE, NOWHERE).missed;
    return this.refresh();
  }

  /** On the leg that leaves a point. */
  roomAfter(index: number, measure: number): number {
    if (measure === 0) return this.points[index].room;
    return (this.otherRoom as Float64Array)[(measure - 1) * (this.maxStops + 1) + index];
  }

  get isOverloaded(): boolean {
    for (let measure = 0; measure < this.jobs.measures; measure++) {
      for (let index = 0; index <= this.stops; index++) if (this.roomAfter(index, measure) < 0) return true;
    }
    return false;
  }

  /** Whether the quick check is exact for this part too. */
  isPlainWith({ pickup, delivery }: NewPart): boolean {
    return this.isPlain && !pickup.hasWindows && !delivery.hasWindows;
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
    const { exact, points } = this;
    exact.begin();
    for (let index = 0; index <= this.stops; index++) {
      if (index > 0) exact.add(points[index].job, points[index].pieces);
      if (index === pickupAfter) exact.add(2 * order, pieces);
      if (index === deliveryAfter) exact.add(2 * order + 1, pieces);
    }
    return exact.run();
  }

  /** No insertion is taken to make a stop sooner than the full rules have it, which keeps the quick bounds tight. */
  private timeExactly(): void {
    const { stops, points } = this;
    const tally = this.timeWith(0, 0, NOWHERE, NOWHERE);
    const timed = (this.exact as ExactTiming).course.points;
    let busySeconds = points[0].legSeconds;
    for (let index = 1; index <= stops; index++) {
      const point = points[index];
      point.start = point.notBefore = timed[index].soonest;
      point.finish = point.start + point.service;
      busySeconds += point.service + point.legSeconds;
    }
    this.endsAt = tally.clock.time;
    this.onTime = this.allows(tally);
    this.cost = this.costOf(tally);
    this.lateCost = tally.lateCost;
    this.paidIdleSeconds = Math.max(0, tally.paidSeconds - busySeconds);
    this.openingCost = stops === 0 && tally.duties === 0 && !tally.clock.isOnDuty ? this.truck.rules.costPerShift : 0;
  }

  private resize(stops: number): RoutePoint[] {
    this.stops = stops;
    while (this.points.length < stops + 2) this.points.push(new RoutePoint());
    return this.points;
  }

  /** Looks up the leg that leaves a point. */
  private link(index: number): void {
    const { legs, sites } = this.truck;
    const point = this.points[index];
    const cell = 2 * (point.site * sites + this.points[index + 1].site);
    point.legKm = legs[cell];
    point.legSeconds = legs[cell + 1];
  }

  private copyStops(source: NumberedRoute, removed: Uint8Array | undefined): void {
    const points = this.resize(source.stops);
    const theirs = source.points;
    let kept = 0;
    for (let index = 1, lastKept = 0; index <= source.stops; index++) {
      if (removed !== undefined && removed[theirs[index].part] === 1) continue;
      const before = points[kept++];
      points[kept].copyJob(theirs[index]);
      if (lastKept < index - 1) this.link(kept - 1);
      else {
        before.legKm = theirs[lastKept].legKm;
        before.legSeconds = theirs[lastKept].legSeconds;
      }
      lastKept = index;
    }
    this.stops = kept;
  }

  private add(stop: RoutePoint, at: number): void {
    const points = this.resize(this.stops + 1);
    const spare = points[this.stops];
    for (let index = this.stops; index > at; index--) points[index] = points[index - 1];
    points[at] = spare;
    spare.copyJob(stop);
    this.link(at - 1);
    if (at < this.stops) this.link(at);
  }

  private driveForward(): void {
    const { truck, stops, points, tripFirst, tripLast } = this;
    const end = points[stops + 1];
    end.site = truck.endSite;
    if (stops > 0 || truck.outset.moved) this.link(stops);
    else points[0].legKm = points[0].legSeconds = 0;

    let time = truck.outset.readyAt;
    let km = points[0].legKm;
    let lateCost = 0;
    let onTime = true;
    let hasWindows = false;
    let trips = 0;
    let isOnTrip = false;
    points[0].start = points[0].finish = time;
    time += points[0].legSeconds;
    for (let index = 1; index <= stops; index++) {
      const point = points[index];
      point.notBefore = point.opens;
      if (time < point.opens) time = point.opens;
      if (time > point.closes) onTime = false;
      if (time > point.due) lateCost += (time - point.due) * point.lateCostPerSecond;
      if (point.hasWindows === true) hasWindows = true;
      if (point.isAtHub === isOnTrip) {
        if (isOnTrip) tripLast[trips++] = index - 1;
        else tripFirst[trips] = index;
        isOnTrip = !isOnTrip;
      }
      point.start = time;
      time += point.service;
      point.finish = time;
      time += point.legSeconds;
      km += point.legKm;
    }
    if (isOnTrip) tripLast[trips++] = stops;
    this.trips = trips;
    this.endsAt = end.start = time;
    this.onTime = onTime && (stops === 0 || time <= truck.shiftCloses);
    this.isPlain = truck.rules.plain && this.missedAnyway === 0 && !hasWindows;
    this.openingCost = this.paidIdleSeconds = 0;
    this.lateCost = lateCost;
    this.cost = km * truck.costPerKm + lateCost;
  }

  private workBackward(): void {
    const { truck, stops, points, leeway } = this;
    const isLate = this.missedAnyway > 0;
    let hard = isLate ? Math.max(truck.shiftCloses + leeway, this.endsAt + CLOSE_MARGIN) : truck.shiftCloses;
    let soft = Infinity;
    // A route ends empty, which also tells what is on board at its origin.
    let free = (truck.room.length > 0 ? truck.room[0] : Infinity) + LOAD_TOLERANCE / 2;
    points[stops + 1].latest = hard;
    points[stops + 1].latestUnfined = soft;
    for (let index = stops; index >= 1; index--) {
      const point = points[index];
      const onward = point.service + point.legSeconds;
      hard -= onward;
      soft -= onward;
      const limit = isLate ? Math.max(point.closes + leeway, point.start + CLOSE_MARGIN) : point.closes;
      if (hard > limit) hard = limit;
      if (soft > point.due) soft = Math.max(point.due, point.start);
      point.latest = hard;
      point.latestUnfined = soft;
      point.room = free;
      free += point.load;
    }
    points[0].room = free;
    this.hasDues = soft !== Infinity;
  }

  private sumOtherLoads(otherRoom: Float64Array): void {
    const { truck, stops, points } = this;
    const { measures, loadPerPiece } = this.jobs;
    for (let measure = 1; measure < measures; measure++) {
      const first = (measure - 1) * (this.maxStops + 1);
      let free = truck.room[measure] + LOAD_TOLERANCE / 2;
      otherRoom[first + stops] = free;
      for (let index = stops; index >= 1; index--) {
        const { job, pieces } = points[index];
        free += loadPerPiece[(job >> 1) * measures + measure] * pieces * (1 - 2 * (job & 1));
        otherRoom[first + index - 1] = free;
      }
    }
  }

  private sumFines(): void {
    const { stops, points } = this;
    points[stops + 1].finePerSecond = 0;
    points[stops + 1].latestLinear = Infinity;
    for (let index = stops; index >= 1; index--) {
      const point = points[index];
      const next = points[index + 1];
      const isLate = point.start >= point.due;
      // A wait at the next stop takes up a delay, and passes none of it on.
      const waits = next.start > point.finish + point.legSeconds;
      point.finePerSecond = (isLate ? point.lateCostPerSecond : 0) + (waits ? 0 : next.finePerSecond);
      const forNext = (waits ? next.latestUnfined : next.latestLinear) - point.service - point.legSeconds;
      point.latestLinear = isLate ? forNext : Math.min(point.due, forNext);
    }
  }
}
