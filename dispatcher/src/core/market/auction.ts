import { type Lot, MAX_LOTS_PER_CALL } from "@haulbid/shared/protocol/auction";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { DispatcherContext } from "../context.ts";
import { type Acceptance, awardOrder } from "../ledger/order-entries.ts";
import type { OrderRecord } from "../ledger/records.ts";
import type { Backlog } from "./backlog.ts";
import { CallQueue } from "./call-queue.ts";
import type { Caller, Question } from "./caller.ts";
import { OFFLINE } from "./caller.ts";
import { Listing } from "./listing.ts";
import type { Decline, Offers } from "./offers.ts";
import { inTurn, type Wave, type Waves } from "./waves.ts";

/** After a restart, the first truck to reconnect should not win everything. */
const ROLL_CALL_MS = 3000;
const RETRY_AFTER_ERROR_MS = 5000;
/** Held orders that have found bids join a batch a few at a time, so that new orders do not wait behind them. */
const REVIVED_PER_BATCH = 10;

/**
 * Call, bid, choose, clarify, offer, commit. Orders are taken in batches, and within a batch the highest priority goes
 * first, and then the greatest regret. What finds no truck goes to the backlog.
 */
export class Auction implements Behaviour {
  readonly called = new Signal();
  /** Each order that came back from the backlog is awarded, or held again. */
  readonly revivedSettled = new Signal();
  /** No order waits for it. */
  readonly rested = new Signal();
  private readonly uncalled: CallQueue;
  private readonly revived = new Set<string>();
  private readonly batch = new Map<string, Listing>();
  private readonly staleForBatch = new Set<string>();
  private readonly awaitedAtStart = new Set<string>();
  private readonly alarm: Alarm;
  private busy = false;

  constructor(
    private readonly context: DispatcherContext,
    private readonly caller: Caller,
    private readonly offers: Offers,
    private readonly backlog: Backlog,
    private readonly waves: Waves,
  ) {
    this.alarm = new Alarm(context.clock);
    this.uncalled = new CallQueue(context, (): void => this.wake());
  }

  start(): Cancel[] {
    const { ledger, fleet } = this.context;
    const open = ledger.orders.openIds();
    ledger.transact((): void => {
      for (const id of open) this.restore(ledger.orders.get(id) as OrderRecord);
    });
    for (const { truck, km } of ledger.trucks.all()) if (km > 0 || open.length > 0) this.awaitedAtStart.add(truck.id);
    if (this.awaitedAtStart.size > 0) this.alarm.setAfterMs(ROLL_CALL_MS, (): void => this.endRollCall());
    else this.wake();
    return [
      ledger.demandChanged.on((id): void => this.relist(id)),
      this.backlog.revived.on((id): void => {
        this.revived.add(id);
        this.wake();
      }),
      fleet.changed.on((truck, cause): void => this.noteChange(truck, cause !== "award" && cause !== "progress")),
      fleet.left.on((truck): void => this.noteAbsence(truck)),
      (): void => this.alarm.clear(),
      (): void => this.uncalled.stop(),
    ];
  }

  /** Until it is through, any trade would be overtaken, or would outdate the bids. */
  get isInBurst(): boolean {
    return this.batch.size > 0 && this.waves.areForBurst;
  }

  private restore(record: OrderRecord): void {
    const { order, reason } = record;
    if (reason !== null && !this.uncalled.isForLater(order)) this.backlog.restore(this.listingOf(record), record);
    else {
      // It was held under a longer horizon, or by a version that had none.
      if (reason !== null) this.context.ledger.orders.clearReason(order.id);
      this.uncalled.add(order);
    }
  }

  private listingOf({ order, seq, waiting }: OrderRecord): Listing {
    const parts = waiting < order.pieces ? this.context.ledger.parts.ofOrder(order.id) : [];
    return new Listing(order, seq, waiting, [...new Set(parts.map((part): string => part.truck))]);
  }

  private relist(id: string): void {
    this.batch.delete(id);
    this.revived.delete(id);
    this.uncalled.remove(id);
    const record = this.context.ledger.orders.get(id);
    if (record?.waiting) this.uncalled.add(record.order);
    this.wake();
  }

  private noteChange(truck: string, unforeseen: boolean): void {
    if (unforeseen && this.batch.size > 0) this.staleForBatch.add(truck);
    if (this.awaitedAtStart.delete(truck) && this.awaitedAtStart.size === 0) this.endRollCall();
  }

  private noteAbsence(truck: string): void {
    for (const listing of this.batch.values()) listing.note(truck, OFFLINE);
  }

  private endRollCall(): void {
    this.awaitedAtStart.clear();
    this.alarm.clear();
    this.wake();
  }

  private wake(): void {
    if (!this.busy && !this.alarm.isSet) this.alarm.setAt(0, Turn.auction, (): void => this.resume());
  }

  /** Takes the next step. If the ledger fails, as on a full disk, nothing is lost and the auction tries again later. */
  private resume(first?: () => void): void {
    try {
      first?.();
      this.busy = this.step();
      if (!this.busy) this.rested.emit();
    } catch (error) {
      this.context.log.error({ err: error }, "the auction failed and will be tried again");
      this.busy = false;
      this.alarm.setAfterMs(RETRY_AFTER_ERROR_MS, (): void => this.resume());
    }
  }

  /** Returns whether it now waits for trucks. */
  private step(): boolean {
    if (this.batch.size > 0) {
      const stale = this.takeOnline(this.staleForBatch);
      if (stale.length > 0) return this.ask(stale);
      this.hold([...this.batch.values()].filter(({ cover }) => !cover));
      const listings = inTurn(this.batch.values());
      if (listings.length > 0) return (!this.isInBurst && this.clarify(listings[0])) || this.offer(listings);
      // The rest are cheaper to give away. They are held last, since each award might have made them cheaper to carry.
      const dear = [...this.batch.values()];
      if (dear.some((other) => this.clarify(other))) return true;
      this.hold(dear);
    }
    if (this.revived.size === 0) this.revivedSettled.emit();
    return this.callNextBatch();
  }

  private takeOnline(trucks: Set<string>): string[] {
    const online = [...trucks].filter((truck): boolean => this.context.fleet.get(truck)?.online ?? false);
    trucks.clear();
    return online;
  }

  private callNextBatch(): boolean {
    const { ledger, fleet, clock } = this.context;
    const list = (id: string): void => {
      const record = ledger.orders.get(id);
      if (record?.waiting) this.batch.set(id, this.listingOf(record));
    };
    for (const id of [...this.revived].slice(0, REVIVED_PER_BATCH)) {
      list(id);
      this.revived.delete(id);
    }
    for (
      let id = this.uncalled.first;
      id !== undefined && this.batch.size < MAX_LOTS_PER_CALL;
      id = this.uncalled.first
    ) {
      list(id);
      this.uncalled.remove(id);
    }
    if (this.batch.size === 0) return false;
    this.staleForBatch.clear();
    this.called.emit();
    const [trucks, queued, began] = [fleet.online().map(({ id }): string => id), this.uncalled.size, clock.now()];
    return this.ask(trucks, (): void => this.waves.begin(this.batch.size, queued, clock.now() - began));
  }

  /** With `afterCall`, the question goes out once to the whole fleet. */
  private ask(trucks: string[], afterCall?: () => void): true {
    const listings = [...this.batch.values()];
    const lots = listings.map((listing): Lot => listing.lot);
    const note: Question["note"] = (truck, index, bid): void => listings[index].note(truck, bid);
    this.caller.call([{ trucks, lots, broadcast: afterCall !== undefined, note }], (): void => this.resume(afterCall));
    return true;
  }

  private hold(listings: Listing[]): void {
    this.backlog.hold(listings);
    for (const { order } of listings) this.batch.delete(order.id);
  }

  /** Asks the winners for the exact price of any amount that they have not quoted. */
  private clarify(listing: Listing): boolean {
    const questions = listing.clarifyingQuestions();
    if (questions.length === 0) return false;
    this.caller.call(questions, (): void => this.resume());
    return true;
  }

  private offer(listings: Listing[]): true {
    const wave = this.waves.next(listings);
    this.offers.make(wave.byTruck, (): void => this.resume((): void => this.conclude(wave)));
    return true;
  }

  /** A split order is committed to all its winners or to none. */
  private conclude(wave: Wave): void {
    const { ledger, log, fleet } = this.context;
    const awards = new Map<Listing, Acceptance[]>();
    this.waves.noteAnswers(wave);
    for (const [listing, offers] of wave.byListing) {
      if (this.batch.get(listing.order.id) !== listing) continue;
      for (const { truck, decline } of offers) if (decline) this.noteDecline(listing, truck, decline);
      const acceptances = offers.flatMap(({ truck, taking }): Acceptance[] => (taking ? [{ truck, ...taking }] : []));
      if (acceptances.length === offers.length) awards.set(listing, acceptances);
    }
    if (awards.size === 0) return;
    ledger.transact((): void => {
      for (const [{ order, bids }, acceptances] of awards) awardOrder(ledger, order, acceptances, bids);
    });
    for (const [{ order }, acceptances] of awards) {
      this.batch.delete(order.id);
      this.backlog.forget(order.id);
      for (const { truck } of acceptances) {
        this.staleForBatch.add(truck);
        fleet.reliability.noteAward(truck);
      }
      log.info({ order: order.id, winners: acceptances }, "awarded");
    }
  }

  private noteDecline(listing: Listing, truck: string, { reason, why }: Decline): void {
    const { ledger, clock, fleet } = this.context;
    const refusal = { steps: [], refusal: reason, why };
    fleet.reliability.noteFailure(truck);
    listing.noteDecline(truck);
    listing.note(truck, refusal);
    if (fleet.get(truck)?.prompt) this.staleForBatch.add(truck);
    // Its bids on the other orders would each cost a deadline too.
    else for (const other of this.batch.values()) other.note(truck, refusal);
    ledger.record(listing.order.id, { kind: "declined", time: clock.now(), truck, reason, why });
  }
}
