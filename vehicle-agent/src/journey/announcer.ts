import type { Pause } from "@haulbid/shared/model/hours";
import { packDrives } from "@haulbid/shared/protocol/drives";
import type { Cause, RouteNotice } from "@haulbid/shared/protocol/status";
import { MAX_PAUSES_TOLD } from "@haulbid/shared/protocol/status";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { WantedLegs } from "@haulbid/shared/travel/travel";
import type { Uses } from "../context.ts";
import { departuresOf } from "../planning/departure.ts";
import { evaluate } from "../planning/evaluate.ts";
import { cargoOf, loadOf } from "../planning/rules/load.ts";
import { stopLocks } from "../route/locks.ts";
import { NO_LOCKS } from "../store/agent-store.ts";
import type { Journey } from "./journey.ts";
import { isEstimated, legsAlong, withLegs } from "./lookups.ts";
import type { OrderWatch } from "./order-watch.ts";
import { plannedDrives } from "./planned-drives.ts";

/** Arrival times are announced again once they have slipped this far. */
const DELAY_SECONDS = 300;

const rounded = ({ kind, from, until }: Pause): Pause => ({ kind, from: Math.round(from), until: Math.round(until) });

/** Tells the fleet each change of the route. */
export class Announcer implements Behaviour {
  announced?: RouteNotice;
  private checking = false;

  constructor(
    private readonly context: Uses<"truck" | "travel" | "clock" | "bus" | "logbook">,
    private readonly journey: Pick<Journey, "driving" | "forAward" | "progressed">,
    private readonly orders: Pick<OrderWatch, "prospects">,
  ) {}

  start(): Cancel[] {
    return [
      this.context.logbook.changed.on((cause): void => this.announce(cause)),
      this.journey.progressed.on((): void => this.checkDelay()),
    ];
  }

  private whenTimed(act: () => void): void {
    withLegs(this.context.travel, (): WantedLegs[] => legsAlong(this.journey.forAward()?.open), act);
  }

  private checkDelay(): void {
    if (this.checking || this.context.logbook.state.stops.length === 0) return;
    this.checking = true;
    this.whenTimed((): void => {
      this.checking = false;
      const notice = this.notice("delay");
      const slipped = notice.stops.some(({ start = 0 }, index): boolean => {
        return start > (this.announced?.stops[index]?.start ?? Infinity) + DELAY_SECONDS;
      });
      if (slipped) this.send(notice);
    });
  }

  /** The news does not wait for the map: its times are estimated at first, and told again once they are known. */
  announce(cause: Cause): void {
    let told = false;
    this.whenTimed((): void => {
      this.send(this.notice(told ? "progress" : cause));
      told = true;
    });
    if (!told) this.send(this.notice(cause));
    told = true;
  }

  private send(notice: RouteNotice): void {
    this.announced = notice;
    this.context.bus.send("route", notice);
  }

  private notice(cause: Cause): RouteNotice {
    const { version, task, stops, unbookedKg, locks } = this.context.logbook.state;
    const locked = locks === NO_LOCKS ? [] : stopLocks({ stops, locks });
    const route = this.journey.forAward()?.open;
    const evaluation = route && evaluate(route, this.context.travel());
    const planned =
      evaluation &&
      departuresOf(route, evaluation, this.context.travel(), this.orders.prospects, task.kind === "drive");
    const drives =
      planned &&
      plannedDrives(
        { route, evaluation, planned, gathers: this.orders.prospects !== undefined },
        this.context.travel(),
        task.kind === "drive" ? this.context.clock.now() : undefined,
      );
    const { starts = [], pauses = [] } = planned ?? {};
    if (task.kind === "work") starts.unshift(task.start);
    return {
      version,
      cause,
      place: route?.origin.place,
      task,
      stops: stops.map(({ part, order, action, pieces }, index): RouteNotice["stops"][number] => {
        const start = Number.isFinite(starts[index]) ? Math.round(starts[index]) : undefined;
        return { part, order: order.id, action, pieces, start, locked: locked[index] };
      }),
      locked: locks.route || undefined,
      km:
        evaluation && evaluation.km < Infinity && !isEstimated(route, this.context.travel())
          ? evaluation.km
          : undefined,
      pauses: pauses.length > 0 ? pauses.slice(0, MAX_PAUSES_TOLD).map(rounded) : undefined,
      drives: drives && packDrives(drives),
      driving: this.journey.driving(),
      plansUntil: this.context.truck().shifts?.at(-1)?.[1],
      aboard: loadOf(cargoOf(stops)),
      unbookedKg,
    };
  }
}
