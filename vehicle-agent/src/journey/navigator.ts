import type { Place } from "@haulbid/shared/model/place";
import type { Cause } from "@haulbid/shared/protocol/status";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import type { WantedLegs } from "@haulbid/shared/travel/travel";
import type { Uses } from "../context.ts";
import { departuresOf } from "../planning/departure.ts";
import { evaluate } from "../planning/evaluate.ts";
import { type OpenRoute, placeOf } from "../planning/route.ts";
import type { Journey } from "./journey.ts";
import { legsAlong, withLegs } from "./lookups.ts";
import { Upkeep } from "./upkeep.ts";

const RETRY_AFTER_ERROR_MS = 5000;
const MAX_POSTPONEMENTS = 20;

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
    private readonly context: Uses<"travel" | "trades" | "settleMs" | "clock" | "log" | "logbook">,
    private readonly journey: Pick<Journey, "driveTo" | "forAward" | "kgOf">,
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
    if (!route || this.paused || task.kind === "work") return;
    const { truck, origin, stops } = route;
    const wanted = stops.length > 0 ? placeOf(stops[0]) : origin.moved ? truck.end : undefined;
    // A broken truck can only unload where it stands.
    const next = condition !== "broken" || (task.kind === "wait" && wanted?.id === place?.id) ? wanted : undefined;
    if (task.kind === "drive") this.divert(task.to, next, origin.place);
    else if (next && (stops.length > 0 || next.id !== origin.place.id)) this.goOn(route, next);
    else this.wait(undefined);
  }

  private divert(destination: Place, next: Place | undefined, turning: Place): void {
    // With no turning before the destination, the truck decides when it is there.
    if (turning.id === destination.id) return;
    const wanted = next && this.context.travel().leg(turning, next).km < Infinity ? next : turning;
    const alreadyStopping = wanted === turning && destination.id === this.stoppingAt;
    if (wanted.id === destination.id || alreadyStopping) return;
    this.stoppingAt = wanted === turning ? wanted.id : undefined;
    this.journey.driveTo(wanted);
  }

  private goOn(route: OpenRoute, next: Place): void {
    const { clock, trades, logbook } = this.context;
    const evaluation = evaluate(route, this.context.travel());
    if (evaluation.approachSeconds[0] === Infinity) {
      this.wait(undefined);
      return;
    }
    const { departures, starts } = departuresOf(route, evaluation, trades);
    const atDock = route.stops.length > 0 && route.origin.docked && route.origin.place.id === next.id;
    const time = atDock ? starts[0] : departures[0];
    if (time > clock.now()) this.wait(time);
    else if (atDock) logbook.beginWork(this.journey.kgOf(route.stops[0]));
    else this.journey.driveTo(next);
  }

  private wait(until: number | undefined): void {
    this.context.logbook.wait(until);
    if (until !== undefined) this.decideAt(until);
  }
}
