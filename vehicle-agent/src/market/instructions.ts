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
import type { Pricing } from "./pricing.ts";

type Of<Kind> = Extract<Instruction, { kind: Kind }>;
/** A record, so that the compiler asks about each new kind of letter. */
type Handlers = { [Kind in Instruction["kind"]]: (instruction: Of<Kind>) => void };

/** Carries out what the ledger has committed. Work that has begun is never changed. */
export class Instructions implements Behaviour {
  readonly carriedOut = new Signal();
  private readonly handlers: Handlers = {
    award: (award): void => this.award(award),
    withdraw: ({ parts }): void => this.context.logbook.withdraw(parts),
    trade: (deal): void => this.context.logbook.trade(deal),
    leave: (handOver): void => this.context.logbook.leave(handOver),
    taken: ({ part }): void => this.context.logbook.noteTaken(part),
    return: ({ part, place }): void => this.context.logbook.takeBack(part, place),
    condition: ({ condition, note }): void => this.context.logbook.setCondition(condition, note),
    restore: (holdings): void => this.restore(holdings),
    details: ({ order, details }): void => this.context.logbook.setDetails(order, details),
  };

  constructor(
    private readonly context: Uses<"bus" | "log" | "mailbox" | "logbook">,
    private readonly pricing: Pick<Pricing, "now" | "wantedForAllOf">,
    private readonly tray: Pick<InTray, "add">,
  ) {}

  start(): Cancel[] {
    const { bus, mailbox } = this.context;
    return [
      bus.on("instruction", (letter): void => {
        const { body, unit = mailbox.stream } = letter;
        if (unit !== mailbox.stream) return;
        const lots = body.kind === "award" ? body.parts.map(({ pieces }): Lot => ({ order: body.order, pieces })) : [];
        const wanted = lots.length > 0 ? this.pricing.wantedForAllOf(lots) : (): WantedLegs[] => [];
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

  private restore(holdings: Of<"restore">): void {
    const { logbook, log } = this.context;
    logbook.restore(holdings);
    log.warn({ stops: holdings.stops.length }, "took its route from the dispatcher");
  }
}
