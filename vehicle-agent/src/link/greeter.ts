import type { Truck } from "@haulbid/shared/model/truck";
import { ABILITIES } from "@haulbid/shared/protocol/abilities";
import type { Message } from "@haulbid/shared/protocol/messages";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import { version } from "../../../package.json";
import type { Uses } from "../context.ts";
import type { MutableBus } from "./mutable-bus.ts";
import type { Terms } from "./terms.ts";
import { UnitClock } from "./unit-clock.ts";

/** A unit that was turned away tries again this seldom, in case the other one has been taken out. */
const DUPLICATE_RETRY_MS = 300_000;

/** Tells the dispatcher that the truck is there, and takes its answer: the time, and whether this unit is the truck. */
export class Greeter implements Behaviour {
  private readonly retry: Alarm;
  private readonly shiftClose: Alarm;
  private greeting = 0;
  private hearTime?: (time: number) => void;

  constructor(
    private readonly context: Uses<"truck" | "map" | "clock" | "bus" | "log" | "mailbox" | "logbook">,
    private readonly bus: MutableBus,
    private readonly terms: Pick<Terms, "told">,
    private readonly announceRoute: () => void,
  ) {
    this.retry = new Alarm(context.clock);
    this.shiftClose = new Alarm(context.clock);
  }

  start(): Cancel[] {
    const { bus, mailbox } = this.context;
    return [
      bus.onConnect((): void => this.greet()),
      bus.on("status", ({ online }): void => void (online && this.greet())),
      bus.on("hail", (): void => this.greet()),
      bus.on("welcome", (welcome): void => this.hear(welcome)),
      bus.on("report-receipt", (receipt): void => mailbox.acknowledge(DISPATCHER, receipt)),
      (): void => this.retry.clear(),
      (): void => this.shiftClose.clear(),
    ];
  }

  greet(): void {
    const { bus, map, mailbox, clock } = this.context;
    if (clock instanceof UnitClock) this.hearTime = clock.timeQuestion();
    const [unit, greeting] = [mailbox.stream, ++this.greeting];
    const software = { version, abilities: [...ABILITIES] };
    const truck = this.context.truck();
    bus.send("presence", {
      online: true,
      truck,
      mapVersion: map.version,
      unit,
      greeting,
      ...software,
      ...this.terms.told,
    });
    this.announceRoute();
    mailbox.resend(DISPATCHER);
    this.watchShift(truck);
  }

  /** A calendar moves on, and a unit that is never switched off would not tell of its next shifts. */
  private watchShift(told: Truck): void {
    const closes = told.shifts && told.shift?.[1];
    if (closes === undefined || closes <= this.context.clock.now()) return;
    this.shiftClose.setAt(closes + 1, Turn.sense, (): void => void (this.context.truck() !== told && this.greet()));
  }

  private hear({ unit, greeting, time, abilities = [] }: Message<"welcome">): void {
    const { mailbox, log, logbook } = this.context;
    if (unit === mailbox.stream) {
      if (greeting === this.greeting) this.hearTime?.(time);
      logbook.noteDispatcher(abilities);
    } else if (!this.bus.muted) {
      log.error({}, "another unit is running with this truck's id, so this one keeps quiet. Give it an id of its own");
      this.bus.muted = true;
      this.retry.setAfterMs(DUPLICATE_RETRY_MS, (): void => {
        this.bus.muted = false;
        this.greet();
      });
    }
  }
}
