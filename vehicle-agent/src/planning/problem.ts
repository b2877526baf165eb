import { amountIn } from "@haulbid/shared/model/amounts";
import { lateCostPerSecond } from "@haulbid/shared/model/cost";
import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Window } from "@haulbid/shared/model/windows";
import { NO_LEG, type Travel } from "@haulbid/shared/travel/travel";
import type { RouteStop } from "../route-stop.ts";
import { outsetOf } from "./evaluate.ts";
import { type OpenRoute, roomIn } from "./route.ts";
import type { Outset } from "./rules/course.ts";
import { type DayRules, dayRulesOf, lastClose, TIME_TOLERANCE } from "./rules/day.ts";

// Orders and trucks as flat numbers: the inner loops allocate nothing, and a worker thread can be sent all of it.

/** Added to hard limits here: less than the rules allow, so that what the inner loops accept the rules accept too. */
export const CLOSE_MARGIN = TIME_TOLERANCE / 2;

/** Order n has job 2n, its pickup, and job 2n + 1, its delivery. */
export interface Jobs {
  site: Int32Array;
  /** 1 for a job at a dock that far more orders share than its order's other end, as at a depot. A search sets it. */
  atHub: Uint8Array;
  opens: Float64Array;
  closes: Float64Array;
  /** Of a job that has several; `opens` and `closes` then bound them all. */
  windows: (Window[] | undefined)[];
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
  /** Per site: a number that is equal for one place, and its setup. */
  placeOf: Int32Array;
  setupOf: Float64Array;
  outset: Outset;
  docked: boolean;
  /** The number of the place that it has set out for, or −1. */
  boundFor: number;
  rules: DayRules;
  shiftCloses: number;
  costPerKm: number;
  room: number[];
}

/** All of it but what can be sized only once every site has its number. */
export type TruckOutline = Omit<NumberedTruck, "legs" | "sites" | "placeOf" | "setupOf">;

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
  private readonly placeNumbers = new Map<string, number>();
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

  truck(route: OpenRoute): TruckOutline {
    const { truck, origin } = route;
    const rules = dayRulesOf(truck);
    return {
      originSite: this.addSite({ place: origin.place, docked: origin.docked, setup: 0 }),
      endSite: this.addSite({ place: truck.end, docked: false, setup: 0 }),
      outset: outsetOf(origin),
      docked: origin.docked,
      boundFor: this.placeNumber(origin.boundFor),
      rules,
      shiftCloses: lastClose(rules) + CLOSE_MARGIN,
      costPerKm: truck.costPerKm,
      room: this.measures.map((measure): number => roomIn(route, measure)),
    };
  }

  /** What a truck needs to know of the sites numbered so far. */
  siteTables(): Pick<NumberedTruck, "sites" | "placeOf" | "setupOf"> {
    const { length } = this.sites;
    const tables = { sites: length, placeOf: new Int32Array(length), setupOf: new Float64Array(length) };
    for (let site = 0; site < length; site++) this.writeSite(tables, site);
    return tables;
  }

  private writeSite({ placeOf, setupOf }: Pick<NumberedTruck, "placeOf" | "setupOf">, site: number): void {
    const { place, setup } = this.sites[site];
    placeOf[site] = this.placeNumber(place?.id);
    setupOf[site] = setup;
  }

  /** For a site that is given one place after another: a place that no other site has gets `spare`, and is not kept. */
  rewriteSite(
    { placeOf, setupOf }: Pick<NumberedTruck, "placeOf" | "setupOf">,
    site: number,
    place: Place,
    spare: number,
  ): void {
    this.sites[site] = dockAt(place);
    placeOf[site] = this.placeNumbers.get(place.id) ?? this.placeNumbers.size + spare;
    setupOf[site] = place.setup ?? 0;
  }

  /** The jobs of the orders numbered so far, with room for `spareOrders` more. */
  jobs(spareOrders: number): Jobs {
    const orders = this.orders.length + spareOrders;
    const measures = this.measures.length;
    const numbers = new Float64Array(orders * (10 + measures));
    const column = (index: number): Float64Array => numbers.subarray(2 * orders * index, 2 * orders * (index + 1));
    const jobs: Jobs = {
      site: new Int32Array(2 * orders),
      atHub: new Uint8Array(2 * orders),
      opens: column(0),
      closes: column(1),
      windows: new Array(2 * orders).fill(undefined),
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
      const {
        opens = 0,
        closes = Infinity,
        due = Infinity,
        service,
        windows,
      } = side === 0 ? order.pickup : order.delivery;
      const job = 2 * number + side;
      jobs.site[job] = side === 0 ? pickupSite : deliverySite;
      jobs.opens[job] = opens;
      jobs.closes[job] = closes + CLOSE_MARGIN;
      jobs.windows[job] = windows;
      jobs.due[job] = order.lateCostPerHour ? due : Infinity;
      jobs.servicePerPiece[job] = service / order.pieces;
      jobs.lateCostPerPieceSecond[job] = lateCostPerSecond(order, 1);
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

  private placeNumber(id: string | undefined): number {
    if (id === undefined) return -1;
    if (!this.placeNumbers.has(id)) this.placeNumbers.set(id, this.placeNumbers.size);
    return this.placeNumbers.get(id) as number;
  }

  order(order: Order): number {
    if (!this.orderNumbers.has(order.id)) this.orderNumbers.set(order.id, this.orders.push(order) - 1);
    return this.orderNumbers.get(order.id) as number;
  }

  private dock(place: Place): number {
    if (!this.dockNumbers.has(place.id)) this.dockNumbers.set(place.id, this.addSite(dockAt(place)));
    return this.dockNumbers.get(place.id) as number;
  }
}
