import { amountIn } from "@haulbid/shared/model/amounts";
import { isLoading } from "@haulbid/shared/model/follow-on";
import { hoursOf, type Period } from "@haulbid/shared/model/hours";
import type { Place } from "@haulbid/shared/model/place";
import { DescribedMap } from "@haulbid/shared/travel/described-map";
import { OPEN_ROADS, type Travel } from "@haulbid/shared/travel/travel";
import type { DoneJob, Outcome, Visit } from "../scenario/outcome.ts";
import type { Scenario, ScenarioOrder, ScenarioTruck } from "../scenario/scenario.ts";
import { SLACK_SECONDS, shiftAt } from "../world/duties.ts";
import { duration, figure } from "./wording.ts";

export const ACTIVITIES = {
  loaded: "Driving loaded",
  empty: "Driving empty",
  waiting: "Waiting",
  break: "Break",
  rest: "Daily rest",
  night: "Off shift",
  setup: "Setup",
  pickup: "Loading",
  delivery: "Unloading",
} as const;
export type Activity = keyof typeof ACTIVITIES;

export interface Entry {
  activity: Activity;
  from: number;
  until: number;
  /** Where the truck is when it ends, or where it is bound. */
  place: string;
  /** How full the truck is when it ends, from 0 to 1, in its fullest measure. */
  fullness: number;
  text: string;
  job?: DoneJob;
  /** On the first drive of a leg: the whole leg's length. */
  legKm?: number;
}

export function isDrive({ activity }: Entry): boolean {
  return activity === "loaded" || activity === "empty";
}

export interface TruckLog {
  truck: ScenarioTruck;
  km: number;
  entries: Entry[];
  /** It shows what a sheet says was driven, and not the fleet's own plan. */
  isDriven?: boolean;
}

interface World {
  orders: Map<string, ScenarioOrder>;
  places: ReadonlyMap<string, Place>;
  travel: Travel;
}

const VERBS = {
  pickup: "Loads",
  delivery: "Unloads",
  leave: "Hands over",
  collect: "Takes over",
  return: "Brings back",
};
const STANDS = { waiting: "Waits", break: "Takes a break", rest: "Rests", night: "Is off shift" };
type Stand = keyof typeof STANDS;

/** The part of a stand that serves as a break of the hours or as a set break, if any does. */
function breakWithin({ hours: wanted, breaks = [] }: ScenarioTruck, [from, until]: Period): Period | undefined {
  const hours = wanted && hoursOf(wanted);
  const setBreaks = breaks
    .filter(({ window: [, closes] }): boolean => from <= closes + SLACK_SECONDS)
    .map(({ window: [opens], seconds }): Period => [Math.max(opens, from), Math.max(opens, from) + seconds]);
  const lengths = hours ? [hours.break, ...(hours.splitBreak ?? []).toSorted((a, b): number => b - a)] : [];
  return [...setBreaks, ...lengths.map((seconds): Period => [from, from + seconds])].find(
    ([, ends]): boolean => ends <= until + SLACK_SECONDS,
  );
}

/** What a stand counts as, piece by piece, each with its end. A driver stops on the way only for a pause. */
function standsOf(truck: ScenarioTruck, last: Entry, until: number, onTheWay: boolean): [Stand, number][] {
  if (shiftAt(truck, last.from) !== shiftAt(truck, until)) return [["night", until]];
  if (truck.hours && until - last.until >= hoursOf(truck.hours).dailyRest - SLACK_SECONDS) return [["rest", until]];
  if (onTheWay) return [["break", until]];
  const [begins, ends] = breakWithin(truck, [last.until, until]) ?? [until, until];
  return [
    ["waiting", begins],
    ["break", ends],
    ["waiting", until],
  ];
}

/** An outcome holds only departures and starts; this works out what the truck did in between. */
class Recorder implements TruckLog {
  km = 0;
  readonly entries: Entry[] = [];
  private here: Place;
  private piecesAboard = 0;
  private readonly load = new Map<string, number>();

  constructor(
    readonly truck: ScenarioTruck,
    private readonly world: World,
  ) {
    this.here = world.places.get(truck.start) as Place;
  }

  visit({ place: id, depart, pauses = [], jobs }: Visit): void {
    const place = this.world.places.get(id) as Place;
    const { km, seconds } = this.world.travel.leg(this.here, place);
    if (place !== this.here) {
      this.waitUntil(depart);
      this.here = place;
      this.km += km;
      const activity = this.piecesAboard > 0 ? "loaded" : "empty";
      let [moving, left, text] = [depart, seconds, `Drives ${figure(km, 1)} km ${activity} to ${id}`];
      const first = this.entries.length;
      for (const [from, until] of pauses) {
        this.add(activity, moving, from - moving, text);
        this.waitUntil(until, true);
        [moving, left, text] = [until, left - (from - moving), `Drives on to ${id}`];
      }
      this.add(activity, moving, left, text);
      this.entries[first].legKm = km;
    }
    if (jobs.length > 0 && place.setup) {
      this.waitUntil(jobs[0].start - place.setup);
      this.add("setup", jobs[0].start - place.setup, place.setup, `Sets up at ${id}`);
    }
    for (const job of jobs) this.work(job);
  }

  private work(job: DoneJob): void {
    const { order: id, action, pieces, start } = job;
    const order = this.world.orders.get(id) as ScenarioOrder;
    const [share, sign] = [pieces / (order.pieces ?? 1), isLoading(action) ? 1 : -1];
    this.waitUntil(start);
    this.piecesAboard += sign * pieces;
    for (const [measure, amount] of Object.entries(order.load)) {
      this.load.set(measure, (this.load.get(measure) ?? 0) + sign * share * amount);
    }
    const part = share < 1 ? `${pieces} of ${order.pieces} pieces of ` : "";
    const lateBy = action === "delivery" ? start - (order.delivery.due ?? Infinity) : 0;
    const late = lateBy >= 1 ? `, ${duration(lateBy)} late` : "";
    const side = sign > 0 ? "pickup" : "delivery";
    this.add(
      side,
      start,
      (order[side].service ?? 0) * share,
      `${VERBS[action]} ${part}${id} at ${this.here.id}${late}`,
      job,
    );
  }

  private waitUntil(time: number, onTheWay = false): void {
    const last = this.entries.at(-1);
    if (!last) return;
    const where = `${onTheWay ? "on the way to" : "at"} ${this.here.id}`;
    for (const [stand, until] of standsOf(this.truck, last, time, onTheWay)) {
      const from = (this.entries.at(-1) as Entry).until;
      if (until - from >= SLACK_SECONDS) this.add(stand, from, until - from, `${STANDS[stand]} ${where}`);
    }
  }

  private add(activity: Activity, from: number, seconds: number, text: string, job?: DoneJob): void {
    const shares = [...this.load].map(([measure, amount]): number => {
      return amount / (amountIn(this.truck.capacity, measure) || Infinity);
    });
    const fullness = Math.max(0, ...shares);
    this.entries.push({ activity, from, until: from + seconds, place: this.here.id, fullness, text, job });
  }
}

/** One log for each truck that did anything. */
export function truckLogs(scenario: Scenario, outcome: Outcome): TruckLog[] {
  const map = new DescribedMap(scenario);
  const orders = new Map(scenario.orders.map((order): [string, ScenarioOrder] => [order.id, order]));
  const world = { orders, places: map.places, travel: map.travel(OPEN_ROADS) };
  const visitsOf = new Map(outcome.trucks.map(({ id, visits }): [string, Visit[]] => [id, visits]));
  return scenario.trucks
    .map((truck): TruckLog => {
      const recorder = new Recorder(truck, world);
      for (const visit of visitsOf.get(truck.id) ?? []) recorder.visit(visit);
      return recorder;
    })
    .filter(({ entries }): boolean => entries.length > 0);
}
