import { amountIn } from "@haulbid/shared/model/amounts";
import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import { NO_LEG, type Travel } from "@haulbid/shared/travel/travel";
import type { RouteStop } from "../route-stop.ts";
import { type OpenRoute, roomIn, TIME_TOLERANCE } from "./route.ts";

// Orders and trucks as flat numbers: the inner loops allocate nothing, and a worker thread can be sent all of it.

/** Order n has job 2n, its pickup, and job 2n + 1, its delivery. */
export interface Jobs {
  site: Int32Array;
  opens: Float64Array;
  closes: Float64Array;
  due: Float64Array;
  servicePerPiece: Float64Array;
  lateCostPerPieceSecond: Float64Array;
  measures: number;
  /** Per order, then per measure. */
  loadPerPiece: Float64Array;
}

export interface NumberedTruck {
  /** From site a to site b: km at 2 × (a × sites + b), and then seconds, with the setup at b. */
  legs: Float64Array;
  sites: number;
  originSite: number;
  endSite: number;
  readyAt: number;
  shiftCloses: number;
  costPerKm: number;
  room: number[];
  /** A truck that has not moved need not drive to its end place. */
  moved: boolean;
}

/** A stop by numbers. `part` is for the search, to tell which stops belong together. */
export interface NumberedStop {
  job: number;
  part: number;
  pieces: number;
}

/** A place in one of its roles: a dock, where a route begins, or where it ends. */
export interface Site {
  /** Absent for the end of a route that may end anywhere. */
  place: Place | undefined;
  /** A truck here has paid the setup. */
  docked: boolean;
  setup: number;
}

export function dockAt(place: Place): Site {
  return { place, docked: true, setup: place.setup ?? 0 };
}

/** Gives numbers to the sites and orders of some routes. */
export class Numbering {
  readonly sites: Site[] = [];
  readonly orders: Order[] = [];
  readonly measures: string[];
  private readonly dockNumbers = new Map<string, number>();
  private readonly orderNumbers = new Map<string, number>();

  constructor(routes: OpenRoute[]) {
    this.measures = [...new Set(routes.flatMap(({ truck }): string[] => Object.keys(truck.capacity)))];
  }

  addSite(site: Site): number {
    return this.sites.push(site) - 1;
  }

  job({ order, action }: RouteStop): number {
    return 2 * this.order(order) + (action === "pickup" ? 0 : 1);
  }

  /** All but the legs, which can be sized only once every site has its number. */
  truck(route: OpenRoute): Omit<NumberedTruck, "legs" | "sites"> {
    const { truck, origin } = route;
    return {
      originSite: this.addSite({ place: origin.place, docked: origin.docked, setup: 0 }),
      endSite: this.addSite({ place: truck.end, docked: false, setup: 0 }),
      readyAt: origin.readyAt,
      shiftCloses: (truck.shift?.[1] ?? Infinity) + TIME_TOLERANCE / 2,
      costPerKm: truck.costPerKm,
      room: this.measures.map((measure): number => roomIn(route, measure)),
      moved: origin.moved,
    };
  }

  /** The jobs of the orders numbered so far, with room for `spareOrders` more. */
  jobs(spareOrders: number): Jobs {
    const orders = this.orders.length + spareOrders;
    const measures = this.measures.length;
    const numbers = new Float64Array(orders * (10 + measures));
    const column = (index: number): Float64Array => numbers.subarray(2 * orders * index, 2 * orders * (index + 1));
    const jobs: Jobs = {
      site: new Int32Array(2 * orders),
      opens: column(0),
      closes: column(1),
      due: column(2),
      servicePerPiece: column(3),
      lateCostPerPieceSecond: column(4),
      measures,
      loadPerPiece: numbers.subarray(10 * orders),
    };
    this.orders.forEach((order, number): void => {
      this.writeOrder(jobs, number, order, this.dock(order.pickup.place), this.dock(order.delivery.place));
    });
    return jobs;
  }

  writeOrder(jobs: Jobs, number: number, order: Order, pickupSite: number, deliverySite: number): void {
    for (let side = 0; side < 2; side++) {
      const { opens = 0, closes = Infinity, due = Infinity, service } = side === 0 ? order.pickup : order.delivery;
      const job = 2 * number + side;
      jobs.site[job] = side === 0 ? pickupSite : deliverySite;
      jobs.opens[job] = opens;
      jobs.closes[job] = closes + TIME_TOLERANCE / 2;
      jobs.due[job] = order.lateCostPerHour ? due : Infinity;
      jobs.servicePerPiece[job] = service / order.pieces;
      jobs.lateCostPerPieceSecond[job] = (order.lateCostPerHour ?? 0) / 3600 / order.pieces;
    }
    for (let measure = 0; measure < jobs.measures; measure++) {
      const load = amountIn(order.load, this.measures[measure]) ?? 0;
      jobs.loadPerPiece[number * jobs.measures + measure] = load / order.pieces;
    }
  }

  writeLeg(legs: Float64Array, travel: Travel, fromSite: number, toSite: number): void {
    const from = this.sites[fromSite];
    const to = this.sites[toSite];
    const stays = from.place?.id === to.place?.id;
    const leg = stays || !from.place || !to.place ? NO_LEG : travel.leg(from.place, to.place);
    const cell = 2 * (fromSite * this.sites.length + toSite);
    legs[cell] = leg.km;
    legs[cell + 1] = leg.seconds + (stays && from.docked ? 0 : to.setup);
  }

  private order(order: Order): number {
    if (!this.orderNumbers.has(order.id)) this.orderNumbers.set(order.id, this.orders.push(order) - 1);
    return this.orderNumbers.get(order.id) as number;
  }

  private dock(place: Place): number {
    if (!this.dockNumbers.has(place.id)) this.dockNumbers.set(place.id, this.addSite(dockAt(place)));
    return this.dockNumbers.get(place.id) as number;
  }
}
