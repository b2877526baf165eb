import { PRICE_TOLERANCE } from "@haulbid/shared/model/amounts";
import { AUCTION } from "@haulbid/shared/model/tuning";
import { MAX_LOTS_PER_OFFER } from "@haulbid/shared/protocol/auction";
import { priorityOf } from "./call-queue.ts";
import { amountsOf, type ChosenStep, type Cover } from "./cover.ts";
import type { Listing } from "./listing.ts";
import type { Offer } from "./offers.ts";

/** The orders that are offered in one round trip: the same offers, by order and by truck. */
export interface Wave {
  byListing: Map<Listing, Offer[]>;
  byTruck: Map<string, Offer[]>;
}

function byRegret(a: Listing, b: Listing): number {
  if (a.regret > b.regret + PRICE_TOLERANCE) return -1;
  return b.regret > a.regret + PRICE_TOLERANCE ? 1 : a.seq - b.seq;
}

/** Those of the highest priority that are worth taking, the greatest regret first. */
export function inTurn(listings: Iterable<Listing>): Listing[] {
  const worthy = [...listings].filter(({ isWorthTaking }): boolean => isWorthTaking);
  const highest = Math.max(...worthy.map(({ order }): number => priorityOf(order)));
  return worthy.filter(({ order }): boolean => priorityOf(order) === highest).sort(byRegret);
}

function offersFor(listing: Listing, cover: Cover): Offer[] {
  return [...amountsOf(cover, listing.demand)].map(([truck, pieces]): Offer => {
    const pick = cover.picks.find((other): boolean => other.truck === truck) as ChosenStep;
    return { truck, lot: { order: listing.order, pieces, ceiling: listing.ceilingFor(cover, pick) } };
  });
}

/** One order at a time chooses best, but each takes two round trips. So the slower the links, the more of a burst goes at once. */
export class Waves {
  private size = 1;
  /** How many orders one truck is offered. It follows how many trucks have lately been able to take. */
  private depth = MAX_LOTS_PER_OFFER;
  /** Of the burst under way: the most orders that have waited. */
  private burst = 0;
  private isLastBatch = true;

  /** Where trucks trade, they will rework a burst however carefully it was awarded. */
  constructor(private readonly trucksTrade: boolean) {}

  get areForBurst(): boolean {
    return this.size > 1;
  }

  /** For a batch whose call took `callSeconds`, with `queued` orders behind it. */
  begin(batch: number, queued: number, callSeconds: number): void {
    this.burst = Math.max(this.isLastBatch ? 0 : this.burst, batch + queued);
    this.isLastBatch = queued === 0;
    const affordable = this.trucksTrade ? 0 : AUCTION.burstSeconds / (2 * callSeconds);
    const waves = Math.max(AUCTION.leastWaves, affordable);
    this.size = Math.max(1, Math.ceil(this.burst / waves));
  }

  next(listings: Listing[]): Wave {
    const wave: Wave = { byListing: new Map(), byTruck: new Map() };
    const hasRoom = (truck: string): boolean => (wave.byTruck.get(truck)?.length ?? 0) < this.depth;
    for (const listing of listings) {
      if (wave.byListing.size === this.size) break;
      const cover = listing.coverAmong(hasRoom);
      if (!cover) continue;
      const offers = offersFor(listing, cover);
      wave.byListing.set(listing, offers);
      for (const offer of offers) wave.byTruck.set(offer.truck, [...(wave.byTruck.get(offer.truck) ?? []), offer]);
    }
    return wave;
  }

  noteAnswers({ byTruck }: Wave): void {
    const takenBy = (offers: Offer[]): number => offers.filter(({ taking }): boolean => taking !== undefined).length;
    // A truck that took all of a few says nothing of how many it could.
    const telling = [...byTruck.values()].filter(
      (offers): boolean => offers.length === this.depth || takenBy(offers) < offers.length,
    );
    if (telling.length === 0) return;
    const taken = telling.reduce((sum, offers): number => sum + takenBy(offers), 0) / telling.length;
    this.depth = Math.min(MAX_LOTS_PER_OFFER, Math.max(2, Math.ceil(AUCTION.offeredPerTaken * taken)));
  }
}
