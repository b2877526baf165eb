import type { Instruction, Letter, Report } from "@haulbid/shared/protocol/mail";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { WantedLegs } from "@haulbid/shared/travel/travel";
import type { AgentContext } from "../context.ts";
import type { RouteStop } from "../planning/route.ts";
import { stopsAfter } from "./deal.ts";
import type { InTray } from "./in-tray.ts";
import type { Pricing } from "./pricing.ts";

type Of<Kind> = Extract<Instruction, { kind: Kind }>;

/** Carries out what the ledger has committed. */
export class Instructions implements Behaviour {
  readonly carriedOut = new Signal();

  constructor(
    private readonly context: AgentContext,
    private readonly pricing: Pricing,
    private readonly tray: InTray,
  ) {}

  start(): Cancel[] {
    return [
      this.context.bus.on("instruction", (letter): void => {
        const { body } = letter;
        const wanted = body.kind === "award" ? this.pricing.wantedFor([body.order]) : (): WantedLegs[] => [];
        // The truck holds the work whether or not its map answers, so estimates must do.
        this.tray.add(wanted, (): void => this.carryOut(letter));
      }),
    ];
  }

  private carryOut(letter: Letter<Instruction>): void {
    const { mailbox } = this.context;
    mailbox.receive(DISPATCHER, letter, (instruction): void => {
      if (instruction.kind === "award") this.award(instruction);
      else if (instruction.kind === "withdraw") this.withdraw(instruction);
      else this.trade(instruction);
      mailbox.afterCommit((): void => this.carriedOut.emit());
    });
  }

  private get begun(): RouteStop | undefined {
    const { task, stops } = this.context.logbook.state;
    return task.kind === "work" ? stops[0] : undefined;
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
    const deal = { trade: "", stops: [], gives: parts, takes: [], orders: [] };
    logbook.record("freed", { stops: stopsAfter(deal, logbook.state.stops, this.begun) as RouteStop[] });
  }

  private trade(deal: Of<"trade">): void {
    const { logbook } = this.context;
    const stops = stopsAfter(deal, logbook.state.stops, this.begun);
    if (!stops) throw new Error(`trade ${deal.trade} names an order that it does not give`);
    logbook.record("trade", { stops });
  }
}
