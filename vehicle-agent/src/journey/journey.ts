import { amountIn, weightKg } from "@haulbid/shared/model/amounts";
import type { Pause } from "@haulbid/shared/model/hours";
import type { Place } from "@haulbid/shared/model/place";
import type { Measures } from "@haulbid/shared/model/units";
import type { RouteNotice } from "@haulbid/shared/protocol/status";
import type { Origin } from "@haulbid/shared/protocol/trade";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { Travel, Turning } from "@haulbid/shared/travel/travel";
import type { Uses } from "../context.ts";
import { evaluate } from "../planning/evaluate.ts";
import { type OpenRoute, placeOf, serviceSeconds } from "../planning/route.ts";
import { dayRulesOf } from "../planning/rules/day.ts";
import { DutyClock } from "../planning/rules/hours.ts";
import { shareOf } from "../planning/rules/load.ts";
import type { PlannedStop } from "../planning/rules/time.ts";
import { jobsAtDock } from "../route/dock.ts";
import { countedUntil, drivenThisWeek, stopAt } from "../route/duty.ts";
import { lockedTurns } from "../route/locks.ts";
import type { RouteStop } from "../route-stop.ts";
import type { Outcome } from "../store/agent-store.ts";
import { looksUp } from "./lookups.ts";
import { Odometer } from "./odometer.ts";

/** A route split into the stops that must stay first, if any, and the rest. */
export interface SplitRoute {
  fixed: RouteStop[];
  open: OpenRoute;
}

const NOTHING_UNBOOKED: Measures = {};

/**
 * Where the truck is on its route. What happens is told to it by the sensor watches, or in a replay by the driver:
 * `approach`, `arrive`, `standAt` and `noteUnbooked`.
 */
export class Journey {
  /** The sensors have shown where the truck is; its arrival times may have slipped. */
  readonly progressed = new Signal();
  // A drive's progress changes with every fix, so it is not stored: GPS tells it again after a restart.
  /** The next place where it can turn, and the driving that was left to there at the time `toldAt`. */
  private ahead?: { place: Place; seconds: number; toldAt: number };
  /** On real roads: where the last fix was, and the conditions under which the point ahead was chosen. */
  private seen?: { place: Place; travel: Travel };
  private odometer?: Odometer;
  private stale = false;
  /** It is told to drive, and has been seen only where it stood. Unset until it is seen at all. */
  private lingering?: boolean;
  private unbooked = { kg: 0, measures: NOTHING_UNBOOKED };

  constructor(private readonly context: Uses<"truck" | "travel" | "kgPer" | "clock" | "logbook">) {}

  /** The last turning point that the truck passed, or where it stands. */
  get behind(): Place | undefined {
    return this.odometer?.behind ?? this.context.logbook.state.place;
  }

  /** A truck takes on no new work from a position that it cannot vouch for. */
  get hasStalePosition(): boolean {
    return this.stale;
  }

  setPositionStale(stale: boolean): void {
    const recovered = this.stale && !stale;
    this.stale = stale;
    if (recovered) this.context.logbook.recover();
  }

  kgOf(stop: RouteStop): number {
    return weightKg(stop.order.load, this.context.kgPer) * shareOf(stop);
  }

  /** It stands there, though it may have been told to drive on. */
  isStillAt({ id }: Place): boolean {
    const { task, place } = this.context.logbook.state;
    return place?.id === id && (task.kind !== "drive" || (this.lingering === true && !this.stale));
  }

  jobsHere(): RouteStop[] {
    const { state } = this.context.logbook;
    return state.place && this.isStillAt(state.place) ? jobsAtDock(state) : [];
  }

  /** Ends jobs that can be done here, and with them a drive that has not begun. */
  finish(jobs: { stop: RouteStop; outcome: Outcome }[]): void {
    this.context.logbook.finish(jobs, (stop): number => this.kgOf(stop));
    this.endDrive();
  }

  /** Whether a truck that is told to drive is where it stood. */
  noteLingering(isThere: boolean): void {
    this.lingering = isThere && this.lingering !== false;
  }

  /** The route as the driver may change it: all of it. */
  forDriver(): OpenRoute | undefined {
    const { stops, place } = this.context.logbook.state;
    return place && { truck: this.context.truck(), origin: this.origin(place), stops };
  }

  /** The route as an award may change it: only the job in hand is fixed. */
  forAward(): SplitRoute | undefined {
    const { stops, task, place } = this.context.logbook.state;
    if (!place) return undefined;
    const truck = this.context.truck();
    const origin = this.origin(place);
    if (task.kind !== "work") return { fixed: [], open: { truck, origin, stops } };
    origin.readyAt = Math.max(origin.readyAt, task.start + task.seconds);
    if (this.countsDuty) {
      origin.duty = stopAt(this.context.logbook.state.dutyLog, truck, origin.readyAt).duty;
      // Whatever comes next at this dock will be done before the truck leaves, so it is priced that way.
      origin.boundFor = place.id;
    }
    return { fixed: [stops[0]], open: { truck, origin, stops: stops.slice(1) } };
  }

  /** The route as a trade may change it: the stop being driven to, or waited at, is fixed too, and so is what the office has locked. */
  forTrade(): SplitRoute | undefined {
    const route = this.forAward();
    const locked = lockedTurns(this.context.logbook.state) - (route?.fixed.length ?? 0);
    if (route && locked > 0)
      return this.fixedThrough(route, locked - 1, evaluate(route.open, this.context.travel()).stops[locked - 1]);
    const [first] = route?.open.stops ?? [];
    if (!route || !first || route.fixed.length > 0) return route;
    const { task } = this.context.logbook.state;
    const { truck, origin } = route.open;
    const place = placeOf(first);
    const docked = origin.docked && origin.place.id === place.id;
    if (!docked && !(task.kind === "drive" && task.to.id === place.id)) return route;
    if (task.kind === "drive" && task.forTheNight) return route;
    const [planned] = evaluate(
      this.countsDuty ? route.open : { truck, origin, stops: [first] },
      this.context.travel(),
    ).stops;
    // A duty that has not begun may yet begin at another time, or with another job.
    const hasBegun = !this.countsDuty || (!planned.afterNight && (task.kind === "drive" || this.dutyClock().isOnDuty));
    return planned.start === Infinity || !hasBegun ? route : this.fixedThrough(route, 0, planned);
  }

  /** The truck is found at a place that it was not sent to: at its first start, or after its driver has moved it. */
  standAt(place: Place): void {
    this.context.logbook.standAt(place);
  }

  /** Sends the truck to a place. Until the sensors say more, it is taken to have set off now. */
  driveTo(to: Place, forTheNight = false): void {
    const { logbook, clock } = this.context;
    const { task, place } = logbook.state;
    if (task.kind !== "drive" && place) {
      const travel = this.context.travel();
      // On real roads it can turn almost anywhere, and the next fix will tell where.
      const turn = looksUp(travel) ? place : travel.nextTurn(place, to);
      this.ahead = { place: turn, seconds: travel.leg(place, turn).seconds, toldAt: clock.now() };
    }
    logbook.setOff(this.countsDuty ? { to, pause: this.nextPause(), forTheNight: forTheNight || undefined } : { to });
  }

  approach({ place, seconds }: Turning, onRoad?: { here: Place; drivenKm: number }): void {
    const { logbook, clock } = this.context;
    if (logbook.state.task.kind !== "drive") return;
    this.ahead = { place, seconds, toldAt: clock.now() };
    this.seen = onRoad && { place: onRoad.here, travel: this.context.travel() };
    this.odometer ??= new Odometer(logbook.state.place as Place);
    this.odometer.headFor(place, this.context.travel(), onRoad?.drivenKm);
    this.progressed.emit();
  }

  /** The truck has stood since `time` at the end of its drive, or, broken, `at` some place on the way. */
  arrive(time: number, at?: Place, byWord = false): void {
    const { logbook } = this.context;
    const { task } = logbook.state;
    if (task.kind !== "drive") return;
    const place = at ?? task.to;
    const odometer = this.odometer ?? new Odometer(logbook.state.place as Place);
    odometer.headFor(place, this.context.travel(), at && this.seen ? 0 : undefined);
    const { km } = odometer;
    logbook.arrive({ time, place, km, cost: km * this.context.truck().costPerKm, byWord });
    this.endDrive();
  }

  /** The truck has stood since `time` at a stop that it was not sent to. */
  turnUpAt(place: Place, time: number): void {
    if (!this.seen) this.odometer?.turnOff();
    this.driveTo(place);
    this.arrive(time, place);
  }

  /** Takes back a drive that has not begun. */
  stay(): void {
    this.context.logbook.stay();
    this.endDrive();
  }

  /** For a broken truck with no GPS, which is taken to stand where it is said to, or was last seen. */
  haltAt(place: Place): void {
    if (this.context.logbook.state.task.kind === "drive") this.arrive(this.context.clock.now(), place);
    else this.standAt(place);
  }

  /** The wheels have turned, or stood, since then. */
  noteMotion(moving: boolean, since: number): void {
    const { logbook } = this.context;
    if (!this.countsDuty || since < countedUntil(logbook.state.dutyLog)) return;
    const { ahead } = this;
    if (ahead && since > ahead.toldAt)
      this.ahead = { place: ahead.place, seconds: this.secondsAhead(since), toldAt: since };
    logbook.noteMotion(moving, since);
  }

  /** The pause that the driver is taking, or must take next if the driving goes on. */
  nextPause(): Pause | undefined {
    return this.countsDuty ? this.dutyClock().nextPause() : undefined;
  }

  /** Undefined for a truck with no hours. */
  driving(): RouteNotice["driving"] {
    const { truck, logbook, clock } = this.context;
    if (!truck().hours) return undefined;
    const { sinceBreak, today } = this.dutyClock().driven;
    const thisWeek = drivenThisWeek(stopAt(logbook.state.dutyLog, truck(), clock.now()), truck(), clock.now());
    return { sinceBreak: Math.round(sinceBreak), today: Math.round(today), thisWeek: Math.round(thisWeek) };
  }

  noteUnbooked(kg: number): void {
    this.context.logbook.noteUnbooked(kg);
  }

  private endDrive(): void {
    this.ahead = undefined;
    this.seen = undefined;
    this.odometer = undefined;
    this.lingering = undefined;
  }

  /** Undefined if no road leads to that open stop. */
  private fixedThrough({ fixed, open }: SplitRoute, index: number, planned: PlannedStop): SplitRoute | undefined {
    if (planned.start === Infinity) return undefined;
    const { truck, origin, stops } = open;
    const place = placeOf(stops[index]);
    const after: Origin = {
      place,
      readyAt: planned.start + serviceSeconds(stops[index]),
      docked: true,
      moved: origin.moved || index > 0 || place.id !== origin.place.id,
      unbooked: origin.unbooked,
    };
    if (this.countsDuty) Object.assign(after, { duty: planned.duty, moved: true, boundFor: place.id });
    return {
      fixed: [...fixed, ...stops.slice(0, index + 1)],
      open: { truck, origin: after, stops: stops.slice(index + 1) },
    };
  }

  private get countsDuty(): boolean {
    return !dayRulesOf(this.context.truck()).plain;
  }

  private dutyClock(): DutyClock {
    const { truck, logbook, clock } = this.context;
    const rules = dayRulesOf(truck());
    return new DutyClock(rules).set(rules, stopAt(logbook.state.dutyLog, truck(), clock.now()).duty, clock.now());
  }

  /** A truck whose motion is not counted is taken to drive on. */
  private secondsAhead(time: number): number {
    const { seconds = 0, toldAt = time } = this.ahead ?? {};
    const isMoving = !this.countsDuty || this.context.logbook.state.dutyLog.doing?.driving;
    return isMoving ? Math.max(0, seconds - (time - toldAt)) : seconds;
  }

  /** It has heard, before its wheels have turned, that the road which it was sent on is closed. */
  private isShutIn(standingAt: Place): boolean {
    const { logbook, travel } = this.context;
    if (!this.ahead || this.odometer || !this.countsDuty || logbook.state.dutyLog.doing) return false;
    return travel().leg(standingAt, this.ahead.place).km === Infinity;
  }

  private origin(standingAt: Place): Origin {
    const { logbook, clock } = this.context;
    const { task, dockedAt, moved, settingUp, boundFor, dutyLog } = logbook.state;
    const [truck, now] = [this.context.truck(), clock.now()];
    // A road that has just closed may lie between the truck and the point ahead.
    if (this.seen && this.seen.travel !== this.context.travel())
      this.ahead = { place: this.seen.place, seconds: 0, toldAt: 0 };
    if (task.kind === "drive" && this.isShutIn(standingAt)) this.ahead = undefined;
    const ahead = task.kind === "drive" ? this.ahead : undefined;
    const [place, docked] = [ahead?.place ?? standingAt, dockedAt !== undefined];
    const unbooked = this.unbookedRoom();
    if (!this.countsDuty) {
      const readyAt = Math.max(now, ahead ? ahead.toldAt + ahead.seconds : (dockedAt ?? 0), truck.shift?.[0] ?? 0);
      return { place, readyAt, docked, moved, unbooked };
    }
    const leadSeconds = ahead ? this.secondsAhead(now) : 0;
    const { duty } = stopAt(dutyLog, truck, now);
    const readyAt = Math.max(now + leadSeconds, dockedAt ?? 0);
    return { place, readyAt, docked, moved, unbooked, leadSeconds, settingUp: docked && settingUp, boundFor, duty };
  }

  /** The same object while the weight is the same, so that a priced route can be kept. */
  private unbookedRoom(): Measures {
    const kg = Math.max(0, this.context.logbook.state.unbookedKg);
    if (kg !== this.unbooked.kg) {
      const taken = Object.keys(this.context.truck().capacity).map((measure): [string, number] => {
        const kgEach = measure === "kg" ? 1 : amountIn(this.context.kgPer, measure);
        return [measure, kgEach ? kg / kgEach : 0];
      });
      this.unbooked = { kg, measures: Object.fromEntries(taken) };
    }
    return this.unbooked.measures;
  }
}
