import { PRICE_TOLERANCE } from "@haulbid/shared/model/amounts";
import { type Lot, MAX_LOTS_PER_CALL } from "@haulbid/shared/protocol/auction";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import type { DispatcherContext } from "../context.ts";
import { type Acceptance, awardOrder, holdOrder } from "../ledger/order-entries.ts";
import type { Caller, Question } from "./caller.ts";
import { OFFLINE } from "./caller.ts";
import { amountsOf, type ChosenStep, type Cover } from "./cover.ts";
import { Listing } from "./listing.ts";
import type { Decline, Offer, Offers } from "./offers.ts";

/** After a restart, the first truck to reconnect should not win everything. */
const ROLL_CALL_MS = 3000;
const RETRY_AFTER_ERROR_MS = 5000;

/**
 * Call, bid, choose, clarify, offer, commit. Orders are taken in batches, and within a batch
 * the one with the greatest regret goes first.
 */
export class Auction implements Behaviour {
  private readonly uncalled = new Set<string>();
  private readonly batch = new Map<string, Listing>();
  /** Orders with no cover. Only trucks that have changed are asked about them again. */
  private readonly held = new Map<string, Listing>();
  private readonly staleForBatch = new Set<string>();
  private readonly staleForHeld = new Set<string>();
  private readonly awaitedAtStart = new Set<string>();
  private readonly alarm: Alarm;
  private busy = false;
  private heldHaveTheTurn = false;

  constructor(
    private readonly context: DispatcherContext,
    private readonly caller: Caller,
    private readonly offers: Offers,
  ) {
    this.alarm = new Alarm(context.clock);
  }

  start(): Cancel[] {
    const { ledger, fleet } = this.context;
    for (const id of ledger.orders.openIds()) this.uncalled.add(id);
    for (const { truck, km } of ledger.trucks.all())
      if (km > 0 || this.uncalled.size > 0) this.awaitedAtStart.add(truck.id);
    if (this.awaitedAtStart.size > 0) this.alarm.setAfterMs(ROLL_CALL_MS, (): void => this.endRollCall());
    else this.wake();
    return [
      ledger.demandChanged.on((id): void => this.relist(id)),
      fleet.changed.on((truck, cause): void => this.noteChange(truck, cause !== "award" && cause !== "progress")),
      fleet.left.on((truck): void => this.noteAbsence(truck)),
      (): void => this.alarm.clear(),
    ];
  }

  private relist(id: string): void {
    this.batch.delete(id);
    this.held.delete(id);
    this.uncalled.add(id);
    this.wake();
  }

  private noteChange(truck: string, unforeseen: boolean): void {
    if (unforeseen && this.batch.size > 0) this.staleForBatch.add(truck);
    this.staleForHeld.add(truck);
    if (this.awaitedAtStart.delete(truck) && this.awaitedAtStart.size === 0) this.endRollCall();
    if (this.held.size > 0) this.wake();
  }

  private noteAbsence(truck: string): void {
    for (const listing of [...this.batch.values(), ...this.held.values()]) {
      listing.note(truck, OFFLINE);
    }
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
      if (stale.length > 0) return this.ask(stale, [...this.batch.values()]);
      const listing = this.mostRegretted();
      if (listing) return this.clarify(listing) || this.offer(listing);
    }
    // Under a steady stream of orders, new ones and held ones take turns.
    return this.heldHaveTheTurn ? this.recall() || this.callNextBatch() : this.callNextBatch() || this.recall();
  }

  private takeOnline(trucks: Set<string>): string[] {
    const online = [...trucks].filter((truck): boolean => this.context.fleet.get(truck)?.online ?? false);
    trucks.clear();
    return online;
  }

  private callNextBatch(): boolean {
    const { ledger, fleet } = this.context;
    for (const id of this.uncalled) {
      if (this.batch.size === MAX_LOTS_PER_CALL) break;
      const record = ledger.orders.get(id);
      if (record?.waiting) {
        const parts = record.waiting < record.order.pieces ? ledger.parts.ofOrder(id) : [];
        const holders = [...new Set(parts.map((part): string => part.truck))];
        this.batch.set(id, new Listing(record.order, record.seq, record.waiting, holders));
      }
      this.uncalled.delete(id);
    }
    if (this.batch.size === 0) return false;
    this.heldHaveTheTurn = true;
    this.staleForBatch.clear();
    if (this.held.size === 0) this.staleForHeld.clear();
    return this.ask(
      fleet.online().map((truck): string => truck.id),
      [...this.batch.values()],
      { broadcast: true },
    );
  }

  private recall(): boolean {
    this.heldHaveTheTurn = false;
    const trucks = this.takeOnline(this.staleForHeld);
    if (trucks.length === 0 || this.held.size === 0) return false;
    const listings = [...this.held.values()];
    for (const listing of listings) listing.forgive();
    const revive = (): void => {
      for (const [id, listing] of this.held) if (listing.cover && this.held.delete(id)) this.batch.set(id, listing);
      this.hold([...this.held.values()]);
      for (const truck of this.staleForHeld) this.staleForBatch.add(truck);
    };
    return this.ask(trucks, listings, { onClose: revive });
  }

  private ask(
    trucks: string[],
    listings: Listing[],
    options: { broadcast?: boolean; onClose?: () => void } = {},
  ): true {
    const lots = listings.map((listing): Lot => listing.lot);
    const note: Question["note"] = (truck, index, bid): void => listings[index].note(truck, bid);
    this.caller.call([{ trucks, lots, broadcast: options.broadcast, note }], (): void => this.resume(options.onClose));
    return true;
  }

  /** Also sets aside the orders that have no cover. */
  private mostRegretted(): Listing | undefined {
    this.hold([...this.batch.values()].filter((listing): boolean => !listing.cover));
    let chosen: Listing | undefined;
    for (const listing of this.batch.values()) {
      if (!chosen || listing.regret > chosen.regret + PRICE_TOLERANCE) chosen = listing;
      else if (listing.regret >= chosen.regret - PRICE_TOLERANCE && listing.seq < chosen.seq) chosen = listing;
    }
    return chosen;
  }

  /** In one transaction, since each costs a write to the disk. */
  private hold(listings: Listing[]): void {
    const { ledger } = this.context;
    const unrecorded = listings.filter((listing): boolean => listing.unrecorded);
    if (unrecorded.length > 0) {
      ledger.transact((): void => {
        for (const listing of unrecorded) holdOrder(ledger, listing.order.id, listing.summary(), listing.bids);
      });
    }
    for (const listing of listings) {
      listing.unrecorded = false;
      this.batch.delete(listing.order.id);
      this.held.set(listing.order.id, listing);
    }
  }

  /** Asks the winners for the exact price of any amount that they have not quoted. */
  private clarify(listing: Listing): boolean {
    const questions = listing.clarifyingQuestions();
    if (questions.length === 0) return false;
    this.caller.call(questions, (): void => this.resume());
    return true;
  }

  private offer(listing: Listing): true {
    const cover = listing.cover as Cover;
    const offers = [...amountsOf(cover, listing.demand)].map(([truck, pieces]): Offer => {
      const pick = cover.picks.find((other): boolean => other.truck === truck) as ChosenStep;
      return { truck, pieces, ceiling: listing.ceilingFor(cover, pick) };
    });
    this.offers.make(listing.order, offers, (acceptances, declines): void => {
      this.resume((): void => this.conclude(listing, acceptances, declines));
    });
    return true;
  }

  /** A split order is committed to all its winners or to none. */
  private conclude(listing: Listing, acceptances: Acceptance[], declines: Decline[]): void {
    const { ledger, clock, log, fleet } = this.context;
    const { order } = listing;
    if (this.batch.get(order.id) !== listing) return;
    for (const { truck, reason, why } of declines) {
      const refusal = { steps: [], refusal: reason, why };
      fleet.reliability.noteFailure(truck);
      listing.noteDecline(truck);
      listing.note(truck, refusal);
      if (fleet.get(truck)?.prompt) this.staleForBatch.add(truck);
      // Its bids on the other orders would each cost a deadline too.
      else for (const other of this.batch.values()) other.note(truck, refusal);
      ledger.record(order.id, { kind: "declined", time: clock.now(), truck, reason, why });
    }
    if (declines.length > 0) return;
    awardOrder(ledger, order, acceptances, listing.bids);
    this.batch.delete(order.id);
    for (const { truck } of acceptances) {
      this.staleForBatch.add(truck);
      fleet.reliability.noteAward(truck);
    }
    log.info({ order: order.id, winners: acceptances }, "awarded");
  }
}
