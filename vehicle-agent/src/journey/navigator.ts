import type { Pause, PauseKind } from "@haulbid/shared/model/hours";
import type { Place } from "@haulbid/shared/model/place";
import type { Cause } from "@haulbid/shared/protocol/status";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import type { WantedLegs } from "@haulbid/shared/travel/travel";
import type { Uses } from "../context.ts";
import { departuresOf, goesHomeFirst } from "../planning/departure.ts";
import type { Evaluation } from "../planning/evaluate.ts";
import { evaluate } from "../planning/evaluate.ts";
import { type OpenRoute, placeOf } from "../planning/route.ts";
import { dayRulesOf, TIME_TOLERANCE } from "../planning/rules/day.ts";
import type { Drive } from "../route/progress.ts";
import { warnOfDriving, warnOfOverrun } from "./hours-watch.ts";
import type { Journey } from "./journey.ts";
import { legsAlong, withLegs } from "./lookups.ts";
import type { OrderWatch } from "./order-watch.ts";
import { Upkeep } from "./upkeep.ts";

const RETRY_AFTER_ERROR_MS = 5000;
const MAX_POSTPONEMENTS = 20;
/** A time that is worked out again may differ in its last digits. */
const ROUNDING_SECONDS = TIME_TOLERANCE / 10;
/** A pause is told again once it has come sooner by this share of the reserve. */
const RESERVE_SHARE = 0.1;
/** A driver who is slow to stop for a pause, or to drive on, is looked at again this often. */
const RECHECK_SECONDS = 60;

/** Releases the route to the driver one task at a time: drive there, do this job, or wait. */
export class Navigator implements Behaviour {
  private readonly alarm: Alarm;
  private readonly upkeep: Upkeep;
  private paused = false;
  private stopped = false;
  /** Where a truck with nowhere to go was told to pull up, so that the point does not move on with it. */
  private stoppingAt?: string;
  /** The route's version at the first of a run of awards and trades. */
  private settlingSince?: number;

  constructor(
    private readonly context: Uses<"truck" | "travel" | "settleMs" | "clock" | "log" | "logbook">,
    private readonly journey: Pick<Journey, "driveTo" | "forAward" | "isStillAt" | "kgOf" | "nextPause" | "stay">,
    private readonly orders: Pick<OrderWatch, "prospects">,
  ) {
    this.alarm = new Alarm(context.clock);
    this.upkeep = new Upkeep(context, journey);
  }

  start(): Cancel[] {
    this.decideAt(0);
    return [this.context.logbook.changed.on((cause): void => this.reconsider(cause)), (): void => this.stop()];
  }

  /** While paused, the present task goes on and no new one is released. */
  pause(): void {
    this.paused = true;
  }

  resume(): void {
    this.paused = false;
    if (this.settlingSince === undefined) this.decideAt(0);
  }

  private stop(): void {
    this.stopped = true;
    this.alarm.clear();
  }

  private reconsider(cause: Cause): void {
    const { settleMs, logbook } = this.context;
    const settles = settleMs > 0 && (cause === "award" || cause === "trade") && logbook.state.task.kind === "wait";
    this.settlingSince = settles ? (this.settlingSince ?? logbook.state.version) : undefined;
    if (this.settlingSince === undefined) this.decideAt(0);
    // A stream of awards puts the start off only so many times.
    else if (logbook.state.version - this.settlingSince < MAX_POSTPONEMENTS || !this.alarm.isSet) {
      this.alarm.setAfterMs(settleMs, (): void => this.decide());
    }
  }

  private decideAt(time: number): void {
    const { stranded, condition } = this.context.logbook.state;
    // What an incident changes must be known to the auction before it next asks.
    const turn = stranded.length > 0 || condition !== "working" ? Turn.sense : Turn.decide;
    this.alarm.setAt(time, turn, (): void => this.decide());
  }

  private decide(): void {
    this.settlingSince = undefined;
    const wanted = (): WantedLegs[] => legsAlong(this.journey.forAward()?.open);
    withLegs(this.context.travel, wanted, (): void => {
      // If the route changed during the lookup, the alarm is set again and decides in its own time.
      if (!this.alarm.isSet && !this.stopped) this.tryRelease();
    });
  }

  /** If the store fails, as on a full card, nothing else would ask again. */
  private tryRelease(): void {
    try {
      this.release();
    } catch (error) {
      this.context.log.error({ err: error }, "could not release the next task, and will try again");
      this.alarm.setAfterMs(RETRY_AFTER_ERROR_MS, (): void => this.decide());
    }
  }

  private release(): void {
    if (this.upkeep.mend()) return;
    const { task, condition, place } = this.context.logbook.state;
    const route = this.journey.forAward()?.open;
    warnOfDriving(this.context);
    if (task.kind === "drive") this.keepPause(task.pause);
    if (!route || this.paused || task.kind === "work") return;
    const { truck, origin, stops } = route;
    // Only a night at home comes between a truck that is under way and its next stop.
    const evaluation = task.kind === "drive" && !truck.shifts ? undefined : evaluate(route, this.context.travel());
    // On the last road home the plan begins there, and so shows no drive home.
    const isNearlyHome = task.kind === "drive" && origin.place.id === truck.end?.id;
    const forTheNight =
      evaluation !== undefined &&
      stops.length > 0 &&
      (goesHomeFirst(evaluation) || (isNearlyHome && evaluation.stops[0].afterNight));
    const wanted = stops.length > 0 && !forTheNight ? placeOf(stops[0]) : origin.moved ? truck.end : undefined;
    // A broken truck can only unload where it stands.
    const next = condition !== "broken" || (task.kind === "wait" && wanted?.id === place?.id) ? wanted : undefined;
    if (evaluation && condition !== "broken") warnOfOverrun(this.context, evaluation);
    const isWantedHere = stops.length > 0 && !forTheNight && wanted && this.journey.isStillAt(wanted);
    if (task.kind === "drive" && isWantedHere && task.to.id !== wanted.id) this.journey.stay();
    else if (task.kind === "drive") this.divert(task, next, origin.place, forTheNight);
    else if (next && (stops.length > 0 || next.id !== origin.place.id))
      this.goOn(route, evaluation as Evaluation, next, forTheNight);
    else this.wait(undefined);
  }

  /** Keeps the drive's pause to the count, and looks again when it begins or ends. */
  private keepPause(told: Pause | undefined): void {
    const { logbook, clock, truck } = this.context;
    const pause = this.journey.nextPause();
    const drift = Math.max(ROUNDING_SECONDS, RESERVE_SHARE * dayRulesOf(truck()).reserve);
    const now = clock.now() + ROUNDING_SECONDS;
    // Until the truck sets off, or stops, its pause moves on with the clock. To be told a little early does no harm.
    const movedBy =
      told && pause && told.kind === pause.kind && told.until > now ? pause.until - told.until : Number.NaN;
    const isSame = told === pause || (movedBy >= -drift && movedBy <= RECHECK_SECONDS);
    if (!isSame) logbook.notePause(pause);
    else if (told)
      this.decideAt(
        told.from > now
          ? told.from
          : Math.min(told.until, logbook.state.dutyLog.doing ? now + RECHECK_SECONDS : Infinity),
      );
  }

  private divert(
    { to: destination, forTheNight: wasForTheNight = false }: Drive,
    next: Place | undefined,
    turning: Place,
    forTheNight: boolean,
  ): void {
    if (next?.id === destination.id && forTheNight !== wasForTheNight) this.journey.driveTo(next, forTheNight);
    // With no turning before the destination, the truck decides when it is there.
    if (turning.id === destination.id) return;
    const wanted = next && this.context.travel().leg(turning, next).km < Infinity ? next : turning;
    const alreadyStopping = wanted === turning && destination.id === this.stoppingAt;
    if (wanted.id === destination.id || alreadyStopping) return;
    this.stoppingAt = wanted === turning ? wanted.id : undefined;
    this.journey.driveTo(wanted, forTheNight && wanted === next);
  }

  private goOn(route: OpenRoute, evaluation: Evaluation, next: Place, forTheNight: boolean): void {
    const { clock, logbook, travel } = this.context;
    if (travel().leg(route.origin.place, next).km === Infinity) {
      this.wait(undefined);
      return;
    }
    const { leavesAt, starts, pauses } = departuresOf(route, evaluation, travel(), this.orders.prospects);
    const atDock = route.stops.length > 0 && !forTheNight && route.origin.docked && route.origin.place.id === next.id;
    const [time, now] = [atDock ? starts[0] : leavesAt, clock.now() + ROUNDING_SECONDS];
    if (time > now) this.waitThrough(time, pauses, now);
    else if (atDock) logbook.beginWork(this.journey.kgOf(route.stops[0]));
    else this.journey.driveTo(next, forTheNight);
  }

  /** The wait is named for the pause that it is at the moment, if any. */
  private waitThrough(time: number, pauses: Pause[], now: number): void {
    const next = pauses.find(({ until }): boolean => now < until);
    const isUnderWay = next !== undefined && next.from <= now;
    this.wait(time, isUnderWay ? next.kind : undefined);
    const changesAt = isUnderWay ? next.until : (next?.from ?? Infinity);
    if (changesAt < time - TIME_TOLERANCE) this.decideAt(changesAt);
  }

  private wait(until: number | undefined, pause?: PauseKind): void {
    const { task } = this.context.logbook.state;
    const told = task.kind === "wait" ? task.until : undefined;
    const time =
      until !== undefined && told !== undefined && Math.abs(until - told) < ROUNDING_SECONDS / 2 ? told : until;
    this.context.logbook.wait(time === Infinity ? undefined : time, pause);
    if (time !== undefined && time < Infinity) this.decideAt(time);
  }
}
