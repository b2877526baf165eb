import { jobLabel, leaveTerms, returnTerms } from "@haulbid/shared/model/follow-on";
import type { Instruction, Report } from "@haulbid/shared/protocol/mail";
import type { Message } from "@haulbid/shared/protocol/messages";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { WantedLegs } from "@haulbid/shared/travel/travel";
import type { AgentContext } from "../context.ts";
import type { Driver } from "../journey/driver.ts";
import { cargoOf, fromWire, partFields, placeOf, type RouteStop } from "../planning/route.ts";
import { stopsAfter } from "./deal.ts";
import type { InTray } from "./in-tray.ts";
import type { Pricing } from "./pricing.ts";

type Of<Kind> = Extract<Instruction, { kind: Kind }>;

/** Carries out what the ledger has committed. Work that has begun is never changed. */
export class Instructions implements Behaviour {
  readonly carriedOut = new Signal();

  constructor(
    private readonly context: AgentContext,
    private readonly pricing: Pricing,
    private readonly tray: InTray,
    private readonly driver: Driver,
  ) {}

  start(): Cancel[] {
    const { bus, mailbox } = this.context;
    return [
      bus.on("instruction", (letter): void => {
        const { body, unit = mailbox.stream } = letter;
        if (unit !== mailbox.stream) return;
        const wanted = body.kind === "award" ? this.pricing.wantedFor([body.order]) : (): WantedLegs[] => [];
        // The truck holds the work whether or not its map answers, so estimates must do.
        this.tray.add(wanted, (): void => this.receive(letter));
      }),
    ];
  }

  private receive(letter: Message<"instruction">): void {
    const { mailbox } = this.context;
    mailbox.receive(DISPATCHER, letter, (instruction): void => {
      this.carryOut(instruction);
      mailbox.afterCommit((): void => this.carriedOut.emit());
    });
  }

  private carryOut(instruction: Instruction): void {
    if (instruction.kind === "award") this.award(instruction);
    else if (instruction.kind === "withdraw") this.withdraw(instruction);
    else if (instruction.kind === "trade") this.trade(instruction);
    else if (instruction.kind === "leave") this.leave(instruction);
    else if (instruction.kind === "taken") this.forget(instruction);
    else if (instruction.kind === "return") this.takeBack(instruction);
    else if (instruction.kind === "restore") this.restore(instruction);
    else if (instruction.kind === "condition") this.driver.setCondition(instruction.condition, instruction.note);
  }

  private get begun(): RouteStop | undefined {
    const { task, stops } = this.context.logbook.state;
    return task.kind === "work" ? stops[0] : undefined;
  }

  /** The delivery of a part on board, unless it is being unloaded. */
  private aboard(part: string): RouteStop | undefined {
    return cargoOf(this.context.logbook.state.stops).find((stop): boolean => stop.part === part && stop !== this.begun);
  }

  /** The award may come long after the offer, so the parts are placed afresh, and given back if they no longer fit. */
  private award({ order, parts }: Of<"award">): void {
    const { logbook, clock, log } = this.context;
    const prices = this.pricing.now();
    const placed = prices?.quoter.insert(order, parts);
    const stops = prices && placed ? [...prices.route.fixed, ...placed.stops] : logbook.state.stops;
    const returns = (placed?.unfit ?? parts).map(({ part, pieces }): Report => {
      const reason = "the award came when it no longer fitted";
      return { kind: "returned", time: clock.now(), part, order: order.id, pieces, reason };
    });
    logbook.record("award", { stops }, returns);
    log.info({ order: order.id, parts: parts.length - returns.length }, "took on an order");
  }

  private withdraw({ parts }: Of<"withdraw">): void {
    const { logbook } = this.context;
    const deal = { stops: [], gives: parts, takes: [], orders: [] };
    logbook.record("freed", { stops: stopsAfter(deal, logbook.state.stops, this.begun) as RouteStop[] });
  }

  private trade(deal: Of<"trade">): void {
    const { logbook } = this.context;
    const stops = stopsAfter(deal, logbook.state.stops, this.begun);
    if (!stops) throw new Error(`trade ${deal.trade} names an order that it does not give`);
    logbook.record("trade", { stops });
  }

  /** Only a part that is still stranded where the other truck will look for it is put down. */
  private leave({ part, place, handOver }: Of<"leave">): void {
    const { logbook, clock } = this.context;
    const { stops, stranded, place: here } = logbook.state;
    const stop = this.aboard(part);
    if (!stop || jobLabel(stop).action === "leave") return;
    const told = stranded.find((other): boolean => other.part === part);
    if (!told) logbook.record("progress", {}, [{ kind: "kept", ...partFields(stop, clock.now()) }]);
    if (told?.place !== place || here?.id !== place) return;
    const others = stops.filter((other): boolean => other !== stop);
    const leaving = { ...stop, order: leaveTerms(stop.order, stop.pieces, here, handOver) };
    const change = {
      stops: others.toSpliced(this.begun ? 1 : 0, 0, leaving),
      stranded: stranded.filter((other): boolean => other !== told),
    };
    logbook.record("progress", change);
  }

  private forget({ part }: Of<"taken">): void {
    const { logbook } = this.context;
    const stop = this.aboard(part);
    if (stop) logbook.record("freed", { stops: logbook.state.stops.filter((other): boolean => other !== stop) });
  }

  /** It goes last, so that it makes no other order late, unless the truck is at that place anyway. */
  private takeBack({ part, place }: Of<"return">): void {
    const { logbook } = this.context;
    const stop = this.aboard(part);
    if (!stop || jobLabel(stop).action === "leave") return;
    const others = logbook.state.stops.filter((other): boolean => other !== stop);
    const visit = others.findIndex((other): boolean => placeOf(other).id === place.id);
    const position = visit < 0 ? others.length : Math.max(visit, this.begun ? 1 : 0);
    const back = { ...stop, order: returnTerms(stop.order, { id: part, pieces: stop.pieces }, place) };
    logbook.record("delay", { stops: others.toSpliced(position, 0, back) });
  }

  private restore({ stops, orders, condition }: Of<"restore">): void {
    const { logbook, log } = this.context;
    // Until now the scale showed the cargo as unbooked. Its going from there must not pass for an unloading.
    logbook.record("hello", {
      stops: fromWire(stops, orders) ?? [],
      task: { kind: "wait" },
      stranded: [],
      condition,
      unbookedKg: 0,
    });
    log.warn({ stops: stops.length }, "took its route from the dispatcher");
  }
}
