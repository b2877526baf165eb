import { costOfGivingAway } from "@haulbid/shared/model/claim";
import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import { GROUPS, LEADS } from "@haulbid/shared/model/tuning";
import { MAX_STOPS_PER_ROUTE } from "@haulbid/shared/protocol/limits";
import type { Invite } from "@haulbid/shared/protocol/trade";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { DispatcherContext } from "../context.ts";
import { lockedStopsOf } from "../fleet/fleet.ts";
import { type Backlog, byClaim, type HeldLot, hasExpired } from "./backlog.ts";
import { mayBeLeftOut } from "./exchange.ts";
import { leavesHope } from "./obstacle.ts";
import type { TradingPolicy } from "./trading-policy.ts";
import type { News, TruckNews } from "./truck-news.ts";

/** The held lots that one round may take on, and what its host is told. */
export interface Docket {
  lots: HeldLot[];
  /** For a round that one of them leads. */
  steps: number;
  backlog: NonNullable<Invite["backlog"]>;
}

/** A group's routes are judged by this many of their places. */
const MOST_PLACES = 48;
/** What gives the fleet more room than it had, by itself or by taking over another truck's work. */
const MAKES_ROOM: News[] = ["refitted", "way", "calendar", "idle", "freed"];

function isPriced({ listing }: HeldLot): boolean {
  return costOfGivingAway(listing.order, listing.demand.pieces) !== undefined;
}

export function couldCarry(truck: string, { listing }: HeldLot): boolean {
  return leavesHope(listing.bidOf(truck));
}

/** Decides which held orders join which searches. Each has a few rounds, and then rests until the fleet has more room. */
export class MakingRoom {
  /** The lots that have rounds left, in their turn to lead one. */
  private readonly rounds = new Map<HeldLot, number>();
  private readonly inSearch = new Set<HeldLot>();
  private readonly roomier = new Set<string>();
  /** Lots that no truck was known to be able to carry when their turn came, since some had not answered. */
  private readonly unanswered = new Map<HeldLot, number>();

  constructor(
    private readonly context: DispatcherContext,
    private readonly backlog: Backlog,
    private readonly news: TruckNews,
    private readonly policy: TradingPolicy,
  ) {}

  start(onLead: () => void): Cancel[] {
    const { backlog } = this;
    const grant = (lot: HeldLot, rounds: number): void => void this.rounds.set(lot, rounds);
    for (const lot of backlog.all()) grant(lot, 1);
    return [
      backlog.added.on((lots, isFresh) => {
        for (const lot of lots) grant(lot, isFresh ? this.policy.roundsPerHeld : 1);
        onLead();
      }),
      backlog.removed.on((lot) => void (this.rounds.delete(lot) || this.unanswered.delete(lot))),
      backlog.answered.on((lot, truck) => {
        const rounds = this.unanswered.get(lot);
        if (rounds === undefined || !couldCarry(truck, lot)) return;
        this.unanswered.delete(lot);
        grant(lot, rounds);
        onLead();
      }),
      this.news.came.on((truck, news) => {
        if (backlog.size === 0 || !MAKES_ROOM.includes(news)) return;
        this.roomier.add(truck);
        onLead();
      }),
    ];
  }

  get hasLeads(): boolean {
    return this.rounds.size > 0 || this.roomier.size > 0;
  }

  /** The held lot whose turn it is to have a group formed around it. It goes to the back of the line. */
  nextLead(): HeldLot | undefined {
    this.renew();
    const trucks = this.context.fleet.online().map(({ id }) => id);
    for (const [lot, rounds] of this.rounds) {
      if (this.inSearch.has(lot)) continue;
      this.rounds.delete(lot);
      if (this.couldHelp(trucks, lot)) {
        this.rounds.set(lot, rounds);
        return lot;
      }
      this.unanswered.set(lot, rounds);
    }
    return undefined;
  }

  /** For a lead around which no group can search. */
  giveUp(lot: HeldLot): void {
    this.rounds.delete(lot);
  }

  /** Undefined where no held order could matter to the group. `close` must follow. */
  open(members: string[], lead?: HeldLot): Docket | undefined {
    const isOpen = (lot: HeldLot): boolean => lot !== lead && !this.inSearch.has(lot) && this.couldHelp(members, lot);
    const restless = [...this.rounds.keys()].filter(isOpen);
    if (!lead && restless.length === 0 && !this.carriesPriced(members)) return undefined;
    const places = lead ? placesOf(lead.listing.order) : this.placesAlong(members);
    const lots = [...(lead ? [lead] : []), ...this.ranked(restless, places)].slice(0, GROUPS.mostLots);
    if (lots.length < GROUPS.mostLots) {
      const resting = [...this.backlog.all()].filter((lot) => !this.rounds.has(lot) && isOpen(lot));
      lots.push(...this.ranked(resting, places).slice(0, GROUPS.mostLots - lots.length));
    }
    for (const lot of lots) this.inSearch.add(lot);
    const isNew = lead !== undefined && (this.rounds.get(lead) ?? 0) > 1;
    const steps = Math.ceil(this.policy.stepsPerRound * (isNew ? Math.max(1, LEADS.fewHeld / lots.length) : 1));
    return { lots, steps, backlog: this.backlogOf(lots, members) };
  }

  /** A round counts against its lots if it was searched to its end and took none of them. */
  close({ lots }: Docket, isSpent: boolean): void {
    for (const lot of lots) {
      this.inSearch.delete(lot);
      const rounds = this.rounds.get(lot);
      if (!isSpent || rounds === undefined) continue;
      if (rounds > 1) this.rounds.set(lot, rounds - 1);
      else this.rounds.delete(lot);
    }
  }

  private couldHelp(trucks: string[], lot: HeldLot): boolean {
    if (lot.carriers === 0 || hasExpired(lot, this.context.clock.now())) return false;
    return trucks.some((truck) => couldCarry(truck, lot));
  }

  /** One more round, for one round's worth of the resting lots near the trucks that have more room. */
  private renew(): void {
    if (this.roomier.size === 0) return;
    const trucks = this.context.fleet.online().map(({ id }) => id);
    const resting = [...this.backlog.all()].filter((lot) => !this.rounds.has(lot) && this.couldHelp(trucks, lot));
    for (const lot of this.ranked(resting, this.placesAlong([...this.roomier])).slice(0, GROUPS.mostLots)) {
      this.rounds.set(lot, this.unanswered.get(lot) ?? 1);
      this.unanswered.delete(lot);
    }
    this.roomier.clear();
  }

  /** The best claims first, and then the nearest. A lot that can be given away has no claim. */
  private ranked(lots: HeldLot[], places: Place[]): HeldLot[] {
    const { map } = this.context;
    const kmTo = (dock: Place): number => places.reduce((km, place) => Math.min(km, map.roughKm(place, dock)), 1e9);
    return lots
      .map((lot) => {
        const { pickup, delivery } = lot.listing.order;
        return { lot, priced: Number(isPriced(lot)), km: kmTo(pickup.place) + kmTo(delivery.place) };
      })
      .sort((a, b) => a.priced - b.priced || (a.priced ? 0 : byClaim(a.lot, b.lot)) || a.km - b.km)
      .map(({ lot }) => lot);
  }

  private placesAlong(trucks: string[]): Place[] {
    const { fleet, ledger } = this.context;
    const places = new Map<string, Place>();
    for (const truck of trucks) {
      const route = fleet.get(truck)?.route;
      const docks = route?.stops.map(({ order, action }) => ledger.orders.terms(order)?.[action].place) ?? [];
      for (const place of [route?.place, ...docks]) if (place) places.set(place.id, place);
    }
    const stride = Math.ceil(places.size / MOST_PLACES);
    return [...places.values()].filter((_place, index) => index % stride === 0);
  }

  private carriesPriced(members: string[]): boolean {
    const { fleet, ledger } = this.context;
    return members.some((member) =>
      fleet.get(member)?.route?.stops.some(({ order, action }) => {
        return action === "pickup" && ledger.orders.terms(order)?.subcontractCost !== undefined;
      }),
    );
  }

  private backlogOf(lots: HeldLot[], members: string[]): Docket["backlog"] {
    const { ledger, fleet } = this.context;
    const locked = new Set(members.flatMap((member) => lockedStopsOf(fleet.get(member)).map(({ order }) => order)));
    const carried = new Set(members.flatMap((member) => ledger.parts.uncollectedOrdersOf(member)));
    const revenues = new Map(lots.map(({ id, claim }) => [id, claim.revenue]));
    const kept: string[] = [];
    for (const id of [...carried].slice(0, MAX_STOPS_PER_ROUTE)) {
      const standing = ledger.orders.standing(id);
      if (locked.has(id) || !mayBeLeftOut(ledger.terms(id), standing)) kept.push(id);
      else revenues.set(id, standing.revenue);
    }
    return {
      lots: lots.map(({ listing }) => listing.lot),
      revenues: [...revenues].filter(([, revenue]) => revenue > 0),
      kept,
    };
  }
}

function placesOf({ pickup, delivery }: Order): Place[] {
  return [pickup.place, delivery.place];
}
