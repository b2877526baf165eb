import type { Answer, OfferedLot, Taking } from "@haulbid/shared/protocol/auction";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { told } from "@haulbid/shared/reasons/words";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { DispatcherContext } from "../context.ts";
import { Deadline } from "./deadline.ts";

export interface Decline {
  reason: string;
  why?: Reason;
}

/** Pieces of one order for one truck. With neither answer it was passed over, after the truck had taken others. */
export interface Offer {
  truck: string;
  lot: OfferedLot;
  taking?: Taking;
  decline?: Decline;
}

/** Each truck's offers, in the order in which it is to price them. */
export type OffersByTruck = ReadonlyMap<string, Offer[]>;

interface Round {
  id: string;
  offers: OffersByTruck;
  waitingFor: Set<string>;
  onClose(): void;
}

const DEADLINE_MS = 2000;
const DEADLINE_MS_PER_FURTHER_LOT = 100;
/** A truck that answers offers and never stores its awards must not win for ever. */
const MAX_UNACKNOWLEDGED = 100;

/** Sends the offers of one wave, and writes the trucks' answers into them. */
export class Offers implements Behaviour {
  readonly made = new Signal<[truck: string]>();
  readonly closed = new Signal();
  private readonly deadline: Deadline;
  private round?: Round;

  constructor(private readonly context: DispatcherContext) {
    this.deadline = new Deadline(context);
  }

  start(): Cancel[] {
    return [
      this.context.bus.on("answer", (answer, truck): void => this.collect(truck, answer)),
      (): void => this.deadline.clear(),
    ];
  }

  involves(truck: string): boolean {
    return this.round?.offers.has(truck) ?? false;
  }

  make(offers: OffersByTruck, onClose: () => void): void {
    const id = this.context.ledger.newId();
    const round: Round = { id, offers, waitingFor: new Set(offers.keys()), onClose };
    this.round = round;
    let mostFurther = 0;
    for (const [truck, [first, ...others]] of offers) {
      const further = others.length > 0 ? others.map(({ lot }): OfferedLot => lot) : undefined;
      mostFurther = Math.max(mostFurther, others.length);
      this.made.emit(truck);
      this.context.bus.send("offer", { offer: id, ...first.lot, further }, truck);
    }
    const waitMs = DEADLINE_MS + DEADLINE_MS_PER_FURTHER_LOT * mostFurther;
    this.deadline.awaitTrucks(
      waitMs,
      () => round.waitingFor,
      (): void => this.close(round),
    );
  }

  private collect(truck: string, answer: Answer): void {
    const { round } = this;
    if (round?.id !== answer.offer || !round.waitingFor.delete(truck)) return;
    const [first, ...further] = round.offers.get(truck) as Offer[];
    const isConfirming = this.context.ledger.mailbox.unacknowledged(truck) < MAX_UNACKNOWLEDGED;
    if (!answer.accepted) first.decline = { reason: answer.reason, why: answer.why };
    else if (isConfirming) noteTaking(first, answer);
    else first.decline = told(because("market.unconfirmed"));
    for (const [index, offer] of further.entries()) {
      const taking = answer.further?.[index];
      if (taking && isConfirming) noteTaking(offer, taking);
    }
    if (round.waitingFor.size === 0) this.close(round);
  }

  private close({ offers, waitingFor, onClose }: Round): void {
    this.round = undefined;
    this.deadline.clear();
    for (const truck of waitingFor) {
      this.context.fleet.markSlow(truck);
      (offers.get(truck) as Offer[])[0].decline = told(because("market.no-answer-in-time"));
    }
    onClose();
    this.closed.emit();
  }
}

function noteTaking(offer: Offer, { price, trips }: Taking): void {
  const { order, pieces: offered } = offer.lot;
  const total = trips.reduce((sum, pieces): number => sum + pieces, 0);
  if (total === offered && Math.min(...trips) >= Math.min(order.minPieces ?? 1, offered))
    offer.taking = { price, trips };
  else offer.decline = told(because("market.unsound-trips"));
}
