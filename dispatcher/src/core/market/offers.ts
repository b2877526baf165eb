import type { Order } from "@haulbid/shared/model/order";
import type { Answer } from "@haulbid/shared/protocol/auction";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { told } from "@haulbid/shared/reasons/words";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { DispatcherContext } from "../context.ts";
import type { Acceptance } from "../ledger/order-entries.ts";

export interface Offer {
  truck: string;
  pieces: number;
  ceiling: number | undefined;
}

export interface Decline {
  truck: string;
  reason: string;
  why?: Reason;
}

interface Round {
  id: string;
  order: Order;
  waitingFor: Map<string, Offer>;
  acceptances: Acceptance[];
  declines: Decline[];
  onClose(acceptances: Acceptance[], declines: Decline[]): void;
}

const DEADLINE_MS = 2000;
/** A truck that answers offers and never stores its awards must not win for ever. */
const MAX_UNACKNOWLEDGED = 100;

/** Offers one order to its winners, and gathers their answers. */
export class Offers implements Behaviour {
  readonly made = new Signal<[truck: string]>();
  readonly closed = new Signal();
  private readonly deadline: Alarm;
  private round?: Round;

  constructor(private readonly context: DispatcherContext) {
    this.deadline = new Alarm(context.clock);
  }

  start(): Cancel[] {
    return [
      this.context.bus.on("answer", (answer, truck): void => this.collect(truck, answer)),
      (): void => this.deadline.clear(),
    ];
  }

  involves(truck: string): boolean {
    const { round } = this;
    return (
      !!round && (round.waitingFor.has(truck) || round.acceptances.some((other): boolean => other.truck === truck))
    );
  }

  make(order: Order, offers: Offer[], onClose: Round["onClose"]): void {
    const id = this.context.ledger.newId();
    const waitingFor = new Map(offers.map((offer): [string, Offer] => [offer.truck, offer]));
    const round: Round = { id, order, waitingFor, acceptances: [], declines: [], onClose };
    this.round = round;
    for (const { truck, pieces, ceiling } of offers) {
      this.made.emit(truck);
      this.context.bus.send("offer", { offer: id, order, pieces, ceiling }, truck);
    }
    this.deadline.setAfterMs(DEADLINE_MS, (): void => this.close(round));
  }

  private collect(truck: string, answer: Answer): void {
    const { round } = this;
    const offer = round?.id === answer.offer ? round.waitingFor.get(truck) : undefined;
    if (!round || !offer) return;
    round.waitingFor.delete(truck);
    if (!answer.accepted) round.declines.push({ truck, reason: answer.reason, why: answer.why });
    else if (this.context.ledger.mailbox.unacknowledged(truck) >= MAX_UNACKNOWLEDGED) {
      round.declines.push({ truck, ...told(because("market.unconfirmed")) });
    } else if (isSound(answer.trips, offer.pieces, round.order)) {
      round.acceptances.push({ truck, price: answer.price, trips: answer.trips });
    } else round.declines.push({ truck, ...told(because("market.unsound-trips")) });
    if (round.waitingFor.size === 0) this.close(round);
  }

  private close({ waitingFor, acceptances, declines, onClose }: Round): void {
    this.round = undefined;
    this.deadline.clear();
    for (const truck of waitingFor.keys()) {
      this.context.fleet.markSlow(truck);
      declines.push({ truck, ...told(because("market.no-answer-in-time")) });
    }
    onClose(acceptances, declines);
    this.closed.emit();
  }
}

function isSound(trips: number[], offered: number, { minPieces = 1 }: Order): boolean {
  const total = trips.reduce((sum, pieces): number => sum + pieces, 0);
  return total === offered && Math.min(...trips) >= Math.min(minPieces, offered);
}
