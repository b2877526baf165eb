import { type Claim, claimOf, compareClaims } from "@haulbid/shared/model/claim";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { DispatcherContext } from "../context.ts";
import { holdOrder } from "../ledger/order-entries.ts";
import type { OrderRecord } from "../ledger/records.ts";
import type { Listing } from "./listing.ts";
import { leavesHope } from "./obstacle.ts";
import type { Reply } from "./refusal.ts";

/** The waiting pieces of an order that the auction found no truck for. */
export interface HeldLot {
  readonly id: string;
  readonly listing: Listing;
  readonly claim: Claim;
  /** How many trucks could carry it if routes changed. It spares a look at the whole fleet for each hopeless lot. */
  carriers: number;
}

/** Later answers reach the ledger at this pace, however fast they come. */
const RECORD_EVERY_MS = 1000;
const RECORDED_AT_ONCE = 100;

/** Revenue is earned piece by piece. */
export function claimOfPieces({ order, revenue }: OrderRecord, pieces: number): Claim {
  return claimOf(order, (revenue * pieces) / order.pieces);
}

/** For sorting: the best claim first. */
export function byClaim({ claim: a }: HeldLot, { claim: b }: HeldLot): number {
  return a.priority === b.priority && a.revenue === b.revenue ? 0 : compareClaims([b], [a]);
}

export function hasExpired({ listing: { order } }: HeldLot, now: number): boolean {
  return Math.min(order.pickup.closes ?? Infinity, order.delivery.closes ?? Infinity) < now;
}

/** The held orders, each with every truck's last answer. */
export class Backlog implements Behaviour {
  /** `isFresh` is false for lots that were held before: they have been through the auction again, or a restart. */
  readonly added = new Signal<[lots: HeldLot[], isFresh: boolean]>();
  readonly answered = new Signal<[lot: HeldLot, truck: string]>();
  readonly removed = new Signal<[lot: HeldLot]>();
  /** A held order has bids that are worth taking, and has left the backlog for the auction. */
  readonly revived = new Signal<[id: string]>();
  private readonly lots = new Map<string, HeldLot>();
  private readonly away = new Set<string>();
  private readonly unrecorded = new Set<HeldLot>();
  private readonly recording: Alarm;

  constructor(private readonly context: DispatcherContext) {
    this.recording = new Alarm(context.clock);
  }

  start(): Cancel[] {
    return [this.context.ledger.demandChanged.on((id) => this.forget(id)), (): void => this.recording.clear()];
  }

  get size(): number {
    return this.lots.size;
  }

  all(): Iterable<HeldLot> {
    return this.lots.values();
  }

  has(lot: HeldLot): boolean {
    return this.lots.get(lot.id) === lot;
  }

  /** In one transaction, since each costs a write to the disk. */
  hold(listings: Listing[]): void {
    if (listings.length === 0) return;
    this.record(listings);
    const { orders } = this.context.ledger;
    const lots = listings.map((listing) => this.put(listing, orders.get(listing.order.id) as OrderRecord));
    const again = new Set(lots.filter(({ id }) => this.away.delete(id)));
    const fresh = lots.filter((lot) => !again.has(lot));
    if (fresh.length > 0) this.added.emit(fresh, true);
    if (again.size > 0) this.added.emit([...again], false);
  }

  /** For an order that was held when the dispatcher last stopped. Its stored reason stands until a truck has answered. */
  restore(listing: Listing, record: OrderRecord): void {
    this.added.emit([this.put(listing, record)], false);
  }

  /** Takes in a truck's new answer. Returns whether the lot goes back to the auction. */
  note(lot: HeldLot, truck: string, reply: Reply): boolean {
    const { listing } = lot;
    listing.forgive();
    lot.carriers -= Number(leavesHope(listing.bidOf(truck)));
    listing.note(truck, reply);
    lot.carriers += Number(leavesHope(listing.bidOf(truck)));
    if (reply.steps.length > 0 && listing.isWorthTaking) {
      this.forget(lot.id);
      this.away.add(lot.id);
      this.revived.emit(lot.id);
      return true;
    }
    if (listing.unrecorded) this.unrecorded.add(lot);
    this.recordSoon();
    this.answered.emit(lot, truck);
    return false;
  }

  forget(id: string): void {
    const lot = this.lots.get(id);
    this.away.delete(id);
    if (!lot) return;
    this.lots.delete(id);
    this.unrecorded.delete(lot);
    this.removed.emit(lot);
  }

  private put(listing: Listing, record: OrderRecord): HeldLot {
    const carriers = listing.bids.filter(leavesHope).length;
    const lot = { id: listing.order.id, listing, claim: claimOfPieces(record, record.waiting), carriers };
    this.lots.set(lot.id, lot);
    return lot;
  }

  private record(listings: Listing[]): void {
    const { ledger } = this.context;
    ledger.transact((): void => {
      for (const listing of listings) holdOrder(ledger, listing.order.id, listing.summary(), listing.bids);
    });
    for (const listing of listings) listing.unrecorded = false;
  }

  private recordSoon(): void {
    if (this.unrecorded.size === 0 || this.recording.isSet) return;
    this.recording.setAfterMs(RECORD_EVERY_MS, (): void => {
      const lots = [...this.unrecorded].slice(0, RECORDED_AT_ONCE);
      this.record(lots.map(({ listing }) => listing));
      for (const lot of lots) this.unrecorded.delete(lot);
      this.recordSoon();
    });
  }
}
