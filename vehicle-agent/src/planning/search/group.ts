import { claimOf, costOfGivingAway } from "@haulbid/shared/model/claim";
import type { Order } from "@haulbid/shared/model/order";
import { HUB_RATIO, SEARCH } from "@haulbid/shared/model/tuning";
import { lackingFor } from "@haulbid/shared/protocol/abilities";
import type { Invite } from "@haulbid/shared/protocol/trade";
import type { Travel } from "@haulbid/shared/travel/travel";
import type { RouteStop } from "../../route-stop.ts";
import { type Jobs, type NumberedStop, type NumberedTruck, Numbering, type TruckOutline } from "../problem.ts";
import { barFrom, type OpenRoute } from "../route.ts";
import { sleepsBetweenStops } from "../rules/course.ts";
import type { Bundle, SearchTask } from "./task.ts";
import { turnsOf } from "./worth.ts";

type SearchSettings = Omit<SearchTask, "jobs" | "trucks" | "bundles" | "routes" | "unplaced">;

export interface Member extends OpenRoute {
  /** Those of its unit; all of them if it is not said. */
  abilities?: readonly string[];
}

function markHubs({ site: siteOf, atHub }: Jobs, bundles: Bundle[]): void {
  const jobsAt: number[] = [];
  for (const site of siteOf) jobsAt[site] = (jobsAt[site] ?? 0) + 1;
  for (let job = 0; job < atHub.length; job++)
    atHub[job] = Number(jobsAt[siteOf[job]] >= HUB_RATIO * jobsAt[siteOf[job ^ 1]]);
  // Cargo on board has only its delivery to be found by.
  for (const { order, aboard } of bundles) if (aboard) atHub[2 * order + 1] = 0;
}

/** The members' routes as a task for the search. */
export class Group {
  readonly bundles: Bundle[] = [];
  /** Per bundle, a stop of each part that it began with. */
  readonly partsOf: RouteStop[][] = [];
  private readonly numbering: Numbering;
  private readonly unplaced: number[] = [];
  private readonly numbered: NumberedStop[][];

  constructor(
    readonly members: Member[],
    backlog?: Invite["backlog"],
  ) {
    this.numbering = new Numbering(members);
    const bundleOf = new Map<string, number>();
    const filling = new Map<number, number>();
    this.numbered = members.map(({ stops }, member): NumberedStop[] => {
      const turns = turnsOf(stops);
      return stops.map((stop): NumberedStop => {
        const job = this.numbering.job(stop);
        if (!bundleOf.has(stop.part))
          bundleOf.set(stop.part, this.bundle(stop, job >> 1, member, turns.get(stop.part) ?? -1, filling));
        return { job, part: bundleOf.get(stop.part) as number, pieces: stop.pieces };
      });
    });
    if (backlog) this.admit(backlog);
  }

  /** Members with the same `Travel` share one table of legs. */
  task(travelOf: (member: OpenRoute) => Travel, settings: SearchSettings): SearchTask {
    const { numbering, members } = this;
    const jobs = numbering.jobs(0);
    markHubs(jobs, this.bundles);
    const docks = numbering.sites.length;
    const legless = members.map((member): TruckOutline => numbering.truck(member));
    const siteTables = numbering.siteTables();
    const { sites } = siteTables;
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
        if (sleepsBetweenStops(truck.rules)) numbering.writeLeg(legs, travel, truck.endSite, dock);
      }
      return { ...truck, ...siteTables, legs };
    });
    return { jobs, trucks, bundles: this.bundles, routes: this.numbered, unplaced: this.unplaced, ...settings };
  }

  /** Adds a part to its order's bundle, or to a new one, and returns the bundle's number. */
  private bundle(stop: RouteStop, order: number, member: number, turn: number, filling: Map<number, number>): number {
    const { pieces } = stop;
    const aboard = turn >= 0;
    // The group cannot count an order's other trucks, so under `maxTrucks` a part stays whole, and moves only if it is all.
    const limited = stop.order.maxTrucks !== undefined;
    const tied = aboard || (limited && pieces < stop.order.pieces);
    const number = aboard || limited ? undefined : filling.get(order);
    if (number !== undefined && this.partsOf[number].length < SEARCH.mostPartsBundled) {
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
    const maxParts = whole ? 1 : 1 + SEARCH.mostPartsAdded;
    return (
      this.bundles.push({
        order,
        pieces,
        least,
        maxParts,
        trucks,
        aboard,
        turn,
        giveAwayCost: undefined,
        claim: undefined,
      }) - 1
    );
  }

  /** Adds the held lots, and lets whole orders be left out in their favour. */
  private admit({ lots, revenues, kept }: NonNullable<Invite["backlog"]>): void {
    const { bundles, partsOf, numbering } = this;
    const revenueOf = new Map(revenues);
    const mayBeLeft = (bundle: Bundle, order: Order): void => {
      bundle.giveAwayCost = costOfGivingAway(order, bundle.pieces);
      if (bundle.giveAwayCost === undefined) bundle.claim = claimOf(order, revenueOf.get(order.id) ?? 0);
    };
    const carried = new Set(partsOf.map(([{ order }]): string => order.id));
    bundles.forEach((bundle, number): void => {
      const { order } = partsOf[number][0];
      if (!bundle.aboard && bundle.pieces === order.pieces && !order.follows && !kept.includes(order.id))
        mayBeLeft(bundle, order);
    });
    for (const { order, pieces } of lots) {
      // The group cannot count the trucks that carry an order's other pieces.
      const isFree = pieces === order.pieces || order.maxTrucks === undefined;
      if (!isFree || carried.has(order.id) || this.carriersOf(order).length === 0) continue;
      const stop: RouteStop = { part: "", order, action: "pickup", pieces };
      const number = this.bundle(stop, numbering.order(order), -1, -1, new Map());
      mayBeLeft(bundles[number], order);
      this.unplaced.push(number);
    }
  }

  private carriersOf(order: Order): number[] {
    const { members } = this;
    const mayCarry = ({ truck, abilities }: Member): boolean =>
      !barFrom(truck, order) && !(abilities && lackingFor(abilities, order).length > 0);
    return [...members.keys()].filter((member): boolean => mayCarry(members[member]));
  }
}
