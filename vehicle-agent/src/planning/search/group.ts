import type { Order } from "@haulbid/shared/model/order";
import type { Travel } from "@haulbid/shared/travel/travel";
import type { RouteStop } from "../../route-stop.ts";
import { type NumberedStop, type NumberedTruck, Numbering } from "../problem.ts";
import { barFrom, cargoOf, type OpenRoute } from "../route.ts";
import type { Bundle, SearchTask } from "./task.ts";

type SearchSettings = Omit<SearchTask, "jobs" | "trucks" | "bundles" | "routes">;

/** An order of many truckloads is rearranged a few loads at a time. */
const MAX_PARTS_BUNDLED = 4;
const MAX_PARTS_ADDED = 2;

/** The members' routes as a task for the search. */
export class Group {
  readonly bundles: Bundle[] = [];
  /** Per bundle, a stop of each part that it began with. */
  readonly partsOf: RouteStop[][] = [];
  private readonly numbering: Numbering;
  private readonly numbered: NumberedStop[][];

  constructor(readonly members: OpenRoute[]) {
    this.numbering = new Numbering(members);
    const bundleOf = new Map<string, number>();
    const filling = new Map<number, number>();
    this.numbered = members.map(({ stops }, member): NumberedStop[] => {
      const cargo = new Set(cargoOf(stops));
      return stops.map((stop): NumberedStop => {
        const job = this.numbering.job(stop);
        if (!bundleOf.has(stop.part))
          bundleOf.set(stop.part, this.bundle(stop, job >> 1, member, cargo.has(stop), filling));
        return { job, part: bundleOf.get(stop.part) as number, pieces: stop.pieces };
      });
    });
  }

  /** Members with the same `Travel` share one table of legs. */
  task(travelOf: (member: OpenRoute) => Travel, settings: SearchSettings): SearchTask {
    const { numbering, members } = this;
    const jobs = numbering.jobs(0);
    const docks = numbering.sites.length;
    const legless = members.map((member): Omit<NumberedTruck, "legs" | "sites"> => numbering.truck(member));
    const sites = numbering.sites.length;
    const tables = new Map<Travel, Float64Array>();
    const trucks = legless.map((truck, member): NumberedTruck => {
      const travel = travelOf(members[member]);
      const legs = tables.get(travel) ?? new Float64Array(2 * sites * sites);
      for (let from = 0; from < docks && !tables.has(travel); from++) {
        for (let to = 0; to < docks; to++) numbering.writeLeg(legs, travel, from, to);
      }
      tables.set(travel, legs);
      numbering.writeLeg(legs, travel, truck.originSite, truck.endSite);
      for (let dock = 0; dock < docks; dock++) {
        numbering.writeLeg(legs, travel, truck.originSite, dock);
        numbering.writeLeg(legs, travel, dock, truck.endSite);
      }
      return { ...truck, legs, sites };
    });
    return { jobs, trucks, bundles: this.bundles, routes: this.numbered, ...settings };
  }

  /** Adds a part to its order's bundle, or to a new one, and returns the bundle's number. */
  private bundle(
    stop: RouteStop,
    order: number,
    member: number,
    aboard: boolean,
    filling: Map<number, number>,
  ): number {
    const { pieces } = stop;
    // The group cannot count an order's other trucks, so under `maxTrucks` a part stays whole, and moves only if it is all.
    const limited = stop.order.maxTrucks !== undefined;
    const tied = aboard || (limited && pieces < stop.order.pieces);
    const number = aboard || limited ? undefined : filling.get(order);
    if (number !== undefined && this.partsOf[number].length < MAX_PARTS_BUNDLED) {
      this.partsOf[number].push(stop);
      this.bundles[number].pieces += pieces;
      this.bundles[number].maxParts++;
      return number;
    }
    const whole = aboard || limited || stop.order.pieces === 1;
    const least = whole ? pieces : Math.min(pieces, stop.order.minPieces ?? 1);
    const trucks = tied ? [member] : this.carriersOf(stop.order);
    if (!whole) filling.set(order, this.bundles.length);
    this.partsOf.push([stop]);
    return this.bundles.push({ order, pieces, least, maxParts: whole ? 1 : 1 + MAX_PARTS_ADDED, trucks, aboard }) - 1;
  }

  private carriersOf(order: Order): number[] {
    return this.members.flatMap(({ truck }, member): number[] => (barFrom(truck, order) ? [] : [member]));
  }
}
