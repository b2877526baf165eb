import type { Cause, RouteNotice } from "@haulbid/shared/protocol/status";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { AgentContext } from "../context.ts";
import { itineraryOf } from "../planning/departure.ts";
import { cargoOf, loadOf } from "../planning/route.ts";
import { timetableOf } from "../planning/timetable.ts";
import type { Journey } from "./journey.ts";

/** Arrival times are announced again once they have slipped this far. */
const DELAY_SECONDS = 300;

/** Tells the fleet that the truck is there, and each change of its route. */
export class Announcer implements Behaviour {
  private announcedStart = Infinity;

  constructor(
    private readonly context: AgentContext,
    private readonly journey: Journey,
  ) {}

  start(): Cancel[] {
    const { bus, logbook, mailbox } = this.context;
    return [
      bus.onConnect((): void => this.greet()),
      bus.on("status", ({ online }): void => void (online && this.greet())),
      bus.on("report-receipt", (receipt): void => mailbox.acknowledge(DISPATCHER, receipt)),
      logbook.changed.on((cause): void => this.announce(this.notice(cause))),
      this.journey.progressed.on((): void => this.checkDelay()),
    ];
  }

  private greet(): void {
    const { bus, map, mailbox } = this.context;
    bus.send("presence", { online: true, truck: this.context.truck(), mapVersion: map.version });
    this.announce(this.notice("hello"));
    mailbox.resend(DISPATCHER);
  }

  private checkDelay(): void {
    const notice = this.notice("delay");
    if ((notice.stops[0]?.start ?? 0) > this.announcedStart + DELAY_SECONDS) this.announce(notice);
  }

  private announce(notice: RouteNotice): void {
    this.announcedStart = notice.stops[0]?.start ?? Infinity;
    this.context.bus.send("route", notice);
  }

  private notice(cause: Cause): RouteNotice {
    const { version, task, stops, unbookedKg } = this.context.logbook.state;
    const route = this.journey.forAward()?.open;
    const starts = route
      ? itineraryOf(route, timetableOf(route, this.context.travel()), this.context.trades, task.kind === "drive").starts
      : [];
    if (task.kind === "work") starts.unshift(task.start);
    return {
      version,
      cause,
      place: route?.origin.place,
      task,
      stops: stops.map(({ part, order, action, pieces }, index): RouteNotice["stops"][number] => {
        const start = Number.isFinite(starts[index]) ? Math.round(starts[index]) : undefined;
        return { part, order: order.id, action, pieces, start };
      }),
      aboard: loadOf(cargoOf(stops)),
      unbookedKg,
    };
  }
}
