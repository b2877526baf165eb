import type { Order } from "@haulbid/shared/model/order";
import { type BidStep, MAX_STEPS_PER_BID, MAX_TRIPS_PER_BID } from "@haulbid/shared/protocol/auction";
import type { Travel } from "@haulbid/shared/travel/travel";
import type { RouteStop } from "../route-stop.ts";
import { NumberedRoute } from "./numbered-route.ts";
import { dockAt, type Jobs, type NumberedStop, type NumberedTruck, Numbering } from "./problem.ts";
import { MAX_OPEN_STOPS, type OpenRoute } from "./route.ts";
import { NewPart } from "./route-point.ts";
import { sleepsBetweenStops } from "./rules/course.ts";
import { cheapestTrip, largestTrip, oneTripSteps, type Trip } from "./staircase.ts";

export interface Quote {
  price: number;
  trips: Trip[];
}

/** What is left after a short pickup may be below the order's smallest part, and must still travel. */
function smallestPart({ minPieces = 1 }: Order, pieces: number): number {
  return Math.min(minPieces, pieces);
}

/** Prices orders against one route. It looks up only the route's own legs and those to and from the order. */
export class Quoter {
  private readonly numbering: Numbering;
  private readonly jobs: Jobs;
  private readonly truck: NumberedTruck;
  private readonly numbered: NumberedRoute;
  /** The route with the earlier trips of an order that needs several, or without an order that is in the way. */
  private changed?: NumberedRoute;
  /** The number and the sites of whichever order is being priced. */
  private readonly order: number;
  private readonly docks: [number, number];
  private readonly routeSites: number[];
  private considered?: Order;

  constructor(
    private readonly route: OpenRoute,
    private readonly travel: Travel,
  ) {
    const numbering = new Numbering([route]);
    const stops = route.stops.map((stop): NumberedStop => {
      const job = numbering.job(stop);
      return { job, part: job >> 1, pieces: stop.pieces };
    });
    const truck = numbering.truck(route);
    const jobs = numbering.jobs(1);
    this.order = numbering.orders.length;
    this.docks = [numbering.addSite(dockAt(route.origin.place)), numbering.addSite(dockAt(route.origin.place))];
    const sites = numbering.sites.length;
    const legs = new Float64Array(2 * sites * sites);
    numbering.writeLeg(legs, travel, truck.originSite, truck.endSite);
    const way = [truck.originSite, ...stops.map(({ job }): number => jobs.site[job]), truck.endSite];
    for (let point = 1; point < way.length; point++) numbering.writeLeg(legs, travel, way[point - 1], way[point]);
    this.routeSites = [...new Set(way)];
    for (const site of sleepsBetweenStops(truck.rules) ? this.routeSites : []) {
      numbering.writeLeg(legs, travel, site, truck.endSite);
      if (site !== truck.originSite) numbering.writeLeg(legs, travel, truck.endSite, site);
    }
    this.numbering = numbering;
    this.jobs = jobs;
    this.truck = { ...truck, ...numbering.siteTables(), legs };
    this.numbered = new NumberedRoute(
      jobs,
      this.truck,
      Math.max(stops.length, Math.min(stops.length + 2, MAX_OPEN_STOPS)),
    );
    this.numbered.assign(stops).acceptDelay();
  }

  /** The same route, begun later. */
  setReadyAt(time: number): void {
    if (time === this.truck.outset.readyAt) return;
    this.truck.outset.readyAt = time;
    this.numbered.refresh().acceptDelay();
  }

  /** When the truck is done with the work that it has. */
  get freeAt(): number {
    return this.numbered.endsAt;
  }

  get isCutOff(): boolean {
    return !Number.isFinite(this.numbered.cost);
  }

  /** What keeps out pieces for which there is no slot: their own terms, the load, one other order, or several. */
  obstacleTo(order: Order, pieces: number): "itself" | "room" | Order | undefined {
    this.consider(order);
    const { numbered, jobs } = this;
    const fits = (route: NumberedRoute): boolean => cheapestTrip(route, this.order, pieces) !== undefined;
    if (numbered.stops === 0 || !fits(this.spare().assign([]).acceptDelay())) return "itself";

    jobs.loadPerPiece.fill(0, this.order * jobs.measures);
    const fitsUnladen = fits(numbered);
    this.numbering.writeOrder(jobs, this.order, order, ...this.docks);
    if (fitsUnladen) return "room";

    const culprit = this.suspects(order).find((suspect): boolean => fits(this.without(suspect)));
    return culprit === undefined ? culprit : this.numbering.orders[culprit];
  }

  /** The steps of a bid for up to `most` pieces; none if the truck cannot take even the smallest part. */
  staircase(order: Order, most: number): BidStep[] {
    this.consider(order);
    const least = smallestPart(order, most);
    const steps: BidStep[] = [];
    let [numbered, pieces, price] = [this.numbered, 0, 0];
    for (let trips = 1; trips <= MAX_TRIPS_PER_BID; trips++) {
      const options = oneTripSteps(numbered, this.order, least, most - pieces, trips === 1);
      const fullest = options.at(-1);
      if (!fullest) break;
      const roomForSmallSteps = steps.length + options.length <= MAX_STEPS_PER_BID - MAX_TRIPS_PER_BID;
      for (const trip of roomForSmallSteps ? options : [fullest]) {
        const points = trips === 1 ? this.pointsOf(trip) : steps[steps.length - 1].points;
        steps.push({ pieces: pieces + trip.pieces, price: price + trip.price, trips, points });
      }
      pieces += fullest.pieces;
      price += fullest.price;
      if (pieces === most) return steps;
      numbered = this.after(numbered, fullest);
    }
    // What is left may be below the smallest part, and then the earlier trips must carry less.
    const evened = least > 1 && steps.length > 0 && this.plan(least, most);
    if (evened) {
      steps.push({
        pieces: most,
        price: evened.price,
        trips: evened.trips.length,
        points: this.pointsOf(evened.trips[0]),
      });
    }
    return steps;
  }

  /** The price of exactly this many pieces, in as few trips as the route allows. */
  quote(order: Order, pieces: number): Quote | undefined {
    this.consider(order);
    return this.plan(smallestPart(order, pieces), pieces);
  }

  /** The stops with each part at its cheapest slots, and the parts that no longer fit. */
  insert(order: Order, parts: { part: string; pieces: number }[]): { stops: RouteStop[]; unfit: typeof parts } {
    this.consider(order);
    const stops = [...this.route.stops];
    let { numbered } = this;
    const unfit = parts.filter(({ part, pieces }, index): boolean => {
      const trip = cheapestTrip(numbered, this.order, pieces);
      if (!trip) return true;
      stops.splice(trip.deliveryAfter, 0, { part, order, action: "delivery", pieces });
      stops.splice(trip.pickupAfter, 0, { part, order, action: "pickup", pieces });
      if (index < parts.length - 1) numbered = this.after(numbered, trip);
      return false;
    });
    return { stops, unfit };
  }

  private consider(order: Order): void {
    if (order === this.considered) return;
    this.considered = order;
    const { numbering, travel, docks } = this;
    const { legs, originSite, endSite } = this.truck;
    const [pickup, delivery] = docks;
    numbering.rewriteSite(this.truck, pickup, order.pickup.place, 0);
    numbering.rewriteSite(
      this.truck,
      delivery,
      order.delivery.place,
      order.delivery.place.id === order.pickup.place.id ? 0 : 1,
    );
    const comesFromHome = sleepsBetweenStops(this.truck.rules);
    numbering.writeOrder(this.jobs, this.order, order, pickup, delivery);
    for (const site of this.routeSites) {
      for (const dock of docks) {
        if (site !== endSite || comesFromHome) numbering.writeLeg(legs, travel, site, dock);
        if (site !== originSite) numbering.writeLeg(legs, travel, dock, site);
      }
    }
    numbering.writeLeg(legs, travel, pickup, delivery);
    numbering.writeLeg(legs, travel, delivery, pickup);
  }

  private plan(least: number, pieces: number): Quote | undefined {
    const quote: Quote = { price: 0, trips: [] };
    let { numbered } = this;
    for (let left = pieces; quote.trips.length < MAX_TRIPS_PER_BID; ) {
      let trip = largestTrip(numbered, this.order, least, left);
      if (!trip) return undefined;
      const forLaterTrips = (Math.ceil(left / trip.pieces) - 1) * least;
      if (left - trip.pieces < forLaterTrips) trip = largestTrip(numbered, this.order, least, left - forLaterTrips);
      if (!trip) return undefined;
      quote.trips.push(trip);
      quote.price += trip.price;
      left -= trip.pieces;
      if (left === 0) return quote;
      numbered = this.after(numbered, trip);
    }
    return undefined;
  }

  /** The numbers of the two orders whose stops lie nearest in time to when this one must be done. */
  private suspects({ pickup, delivery }: Order): number[] {
    const { points, stops } = this.numbered;
    const deadline = pickup.closes ?? delivery.closes;
    const nearestBut = (other: number): number => {
      let nearest = other;
      for (let index = 1, least = Infinity; index <= stops; index++) {
        const { part, start } = points[index];
        const apart = deadline === undefined ? -index : Math.abs(start - deadline);
        if (part === other || apart >= least) continue;
        nearest = part;
        least = apart;
      }
      return nearest;
    };
    const first = nearestBut(-1);
    const second = nearestBut(first);
    return first === second ? [first] : [first, second];
  }

  /** On real roads the legs that close the gaps may be estimates, which will do for a reason. */
  private without(order: number): NumberedRoute {
    const { numbering, numbered, truck, travel } = this;
    const { points, stops } = numbered;
    for (let index = 1, kept = 0; index <= stops + 1; index++) {
      if (index <= stops && points[index].part === order) continue;
      if (kept < index - 1) numbering.writeLeg(truck.legs, travel, points[kept].site, points[index].site);
      kept = index;
    }
    const removed = new Uint8Array(this.order);
    removed[order] = 1;
    return this.spare().copyWithout(numbered, removed).acceptDelay();
  }

  private spare(): NumberedRoute {
    const maxStops = Math.min(this.numbered.stops + 2 * MAX_TRIPS_PER_BID, MAX_OPEN_STOPS);
    this.changed ??= new NumberedRoute(this.jobs, this.truck, maxStops);
    this.changed.missedAnyway = this.numbered.missedAnyway;
    return this.changed;
  }

  private after(route: NumberedRoute, trip: Trip): NumberedRoute {
    return this.spare().copyWith(
      route,
      new NewPart().set(this.jobs, this.order, trip.pieces),
      trip.pickupAfter,
      trip.deliveryAfter,
    );
  }

  private pointsOf({ pickupAfter, deliveryAfter }: Trip): BidStep["points"] {
    const id = (point: number): string | null =>
      this.numbering.sites[this.numbered.points[point].site].place?.id ?? null;
    return [id(pickupAfter) as string, id(pickupAfter + 1), id(deliveryAfter) as string, id(deliveryAfter + 1)];
  }
}
