import type { Order } from "@haulbid/shared/model/order";
import type { Lot } from "@haulbid/shared/protocol/auction";
import type { Instruction } from "@haulbid/shared/protocol/mail";
import type { Message } from "@haulbid/shared/protocol/messages";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { WantedLegs } from "@haulbid/shared/travel/travel";
import type { Uses } from "../context.ts";
import type { InTray } from "../journey/in-tray.ts";
import type { Journey } from "../journey/journey.ts";
import { legsAlong, type Wanted } from "../journey/lookups.ts";
import { barFromSettingOff } from "../journey/setting-off.ts";
import { forceIn, withStopAtItsBest } from "../planning/forcing.ts";
import { refit } from "../planning/refit.ts";
import { placeOf } from "../planning/route.ts";
import { withDriversTimes } from "../route/choices.ts";
import { lockedTurns } from "../route/locks.ts";
import { withTerms } from "../route/overruling.ts";
import type { RouteStop } from "../route-stop.ts";
import { legsToPlace } from "./legs-to-price.ts";
import type { Pricing } from "./pricing.ts";
import type { Refitting } from "./refitting.ts";

type Of<Kind> = Extract<Instruction, { kind: Kind }>;
/** A record, so that the compiler asks about each new kind of letter. */
type Handlers = { [Kind in Instruction["kind"]]: (instruction: Of<Kind>) => void };

/** Carries out what the ledger has committed. */
export class Instructions implements Behaviour {
  readonly carriedOut = new Signal();
  /** Of the dispatcher that runs now: one that was restored from a backup has had fewer reports. */
  private lastReceipt = 0;
  private readonly handlers: Handlers = {
    award: (award): void => this.award(award),
    withdraw: ({ parts }): void => this.context.logbook.withdraw(parts),
    trade: (deal): void => this.context.logbook.trade(deal),
    leave: (handOver): void => this.context.logbook.leave(handOver),
    taken: ({ part }): void => this.context.logbook.noteTaken(part),
    return: ({ part, place }): void => this.context.logbook.takeBack(part, place, this.journey.isStillAt(place)),
    condition: (letter): void => this.setCondition(letter),
    restore: (holdings): void => this.restore(holdings),
    amend: ({ order }): void => this.amend(withDriversTimes(this.context.logbook.state, order)),
    correct: (correction): void =>
      this.context.logbook.correct(correction, this.weigh, (stop) => this.withDelivery(stop)),
    assign: (assignment): void => this.assign(assignment),
    reorder: ({ stops }): void => this.context.logbook.reorder(stops),
    lock: ({ locked, stop }): void => this.context.logbook.lock(locked, stop),
    "set-off": ({ until }): void => this.setOff(until),
    settings: ({ edits }): void => this.refitting.take(edits),
    details: ({ order, details }): void => this.context.logbook.setDetails(order, details),
  };

  constructor(
    private readonly context: Uses<"bus" | "clock" | "travel" | "log" | "mailbox" | "logbook">,
    private readonly journey: Pick<
      Journey,
      "driveTo" | "forAward" | "haltAt" | "hasStalePosition" | "isStillAt" | "kgOf"
    >,
    private readonly pricing: Pick<Pricing, "now" | "wantedForAllOf">,
    private readonly tray: Pick<InTray, "add">,
    private readonly refitting: Pick<Refitting, "take">,
  ) {}

  start(): Cancel[] {
    const { bus, mailbox } = this.context;
    return [
      bus.on("report-receipt", ({ seq }): void => {
        this.lastReceipt = Math.max(this.lastReceipt, seq);
      }),
      bus.on("status", (): void => {
        this.lastReceipt = 0;
      }),
      bus.on("instruction", (letter): void => {
        const { body, unit = mailbox.stream } = letter;
        if (unit !== mailbox.stream) return;
        // The truck holds the work whether or not its map answers, so estimates must do.
        this.tray.add(this.wantedFor(body), (): void => this.receive(letter));
      }),
    ];
  }

  private readonly weigh = (stop: RouteStop): number => this.journey.kgOf(stop);

  private wantedFor(body: Instruction): Wanted {
    if (body.kind === "award")
      return this.pricing.wantedForAllOf(body.parts.map(({ pieces }): Lot => ({ order: body.order, pieces })));
    return (): WantedLegs[] => {
      const route = this.journey.forAward()?.open;
      if (route && (body.kind === "assign" || body.kind === "amend")) return legsToPlace(route, body.order);
      return body.kind === "set-off" || body.kind === "settings" ? legsAlong(route) : [];
    };
  }

  /** What the truck has reported since may be the very thing that the office has recorded. */
  private isOutdated({ body }: Message<"instruction">): boolean {
    if (body.kind !== "correct") return false;
    return this.context.mailbox.unacknowledged(DISPATCHER) > 0 || (body.report ?? 0) < this.lastReceipt;
  }

  private receive(letter: Message<"instruction">): void {
    const { mailbox } = this.context;
    if (this.isOutdated(letter) && letter.seq > mailbox.lastReceived(DISPATCHER)) return;
    mailbox.receive(DISPATCHER, letter, (instruction): void => {
      this.carryOut(instruction);
      mailbox.afterCommit((): void => this.carriedOut.emit());
    });
  }

  private carryOut<Kind extends Instruction["kind"]>(instruction: Of<Kind> & { kind: Kind }): void {
    this.handlers[instruction.kind as Kind](instruction);
  }

  /** The award may come long after the offer, so the parts are placed afresh, and given back if they no longer fit. */
  private award({ order, parts }: Of<"award">): void {
    const { logbook, log } = this.context;
    const placement = this.pricing.now()?.quoter.insert(order, parts) ?? { unfit: parts };
    logbook.award(order, placement);
    log.info({ order: order.id, parts: parts.length - placement.unfit.length }, "took on an order");
  }

  private assign({ order, parts }: Of<"assign">): void {
    const route = this.journey.forAward()?.open;
    const placement = route
      ? { stops: forceIn(route, order, parts, this.context.travel()), unfit: [] }
      : { unfit: parts };
    this.context.logbook.assign(order, placement);
  }

  private amend(order: Order): void {
    const { logbook, travel } = this.context;
    const { stops } = logbook.state;
    const isOwn = (stop: RouteStop): boolean => stop.order.id === order.id;
    if (!stops.some(isOwn)) return;
    const route = this.journey.forAward()?.open;
    const mayMove = stops.findIndex(isOwn) >= lockedTurns(logbook.state);
    const refitted = route
      ? refit(route, { ...route, stops: withTerms(route.stops, order) }, order, travel(), mayMove)
      : { stops, lost: [] };
    logbook.amend(order, refitted, this.weigh);
  }

  private withDelivery(stop: RouteStop): RouteStop[] {
    const route = this.journey.forAward()?.open;
    if (!route) return [...this.context.logbook.state.stops, stop];
    return withStopAtItsBest(route, stop, this.context.travel());
  }

  private setCondition({ condition, note, at }: Of<"condition">): void {
    const { logbook, mailbox } = this.context;
    logbook.setCondition(condition, note);
    if (at && this.journey.hasStalePosition) mailbox.afterCommit((): void => this.journey.haltAt(at));
  }

  private setOff(until: number): void {
    const route = this.journey.forAward()?.open;
    if (!route || this.context.clock.now() > until || barFromSettingOff(this.context, route)) return;
    this.journey.driveTo(placeOf(route.stops[0]));
  }

  private restore(holdings: Of<"restore">): void {
    const { logbook, log } = this.context;
    logbook.restore(holdings);
    log.warn({ stops: holdings.stops.length }, "took its route from the dispatcher");
  }
}
