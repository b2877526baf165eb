import { OrderFlow } from "@haulbid/shared/model/order-flow";
import { LEADS } from "@haulbid/shared/model/tuning";
import { lacking } from "@haulbid/shared/protocol/abilities";
import type { Cause } from "@haulbid/shared/protocol/status";
import type { Invite } from "@haulbid/shared/protocol/trade";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import type { Random } from "@haulbid/shared/runtime/random";
import type { DispatcherContext } from "../context.ts";
import type { Presence } from "../fleet/fleet.ts";
import { inState } from "../ledger/part-table.ts";
import type { Auction } from "./auction.ts";
import { Groups } from "./groups.ts";
import { type Lead, Leads } from "./leads.ts";
import { couldCarry, type Docket, type MakingRoom } from "./making-room.ts";
import type { Offers } from "./offers.ts";
import { type Ending, TradeRound } from "./trade-round.ts";
import type { TradingPolicy } from "./trading-policy.ts";

const AWARDS_WORTH: Partial<Record<Cause, number>> = LEADS.awardsWorth;
/** Leads tried in a row that run into busy trucks, before waiting for a round to end. */
const MAX_CLASHES = 2;

/** Keeps groups of nearby trucks trading for as long as there are leads, and rests when there are none. */
export class TradeDesk implements Behaviour {
  private readonly leads: Leads;
  private readonly roundOf = new Map<string, TradeRound>();
  private readonly lastHosted = new Map<string, number>();
  /** The steps searched in vain with each truck since its work last changed. */
  private readonly calm = new Map<string, number>();
  private readonly flow = new OrderFlow();
  private readonly groups: Groups;
  private readonly alarm: Alarm;
  private roundsOpened = 0;
  private heldHaveTheTurn = true;

  constructor(
    private readonly context: DispatcherContext,
    private readonly auction: Pick<Auction, "isInBurst" | "rested">,
    private readonly offers: Offers,
    private readonly room: MakingRoom,
    private readonly policy: TradingPolicy,
    private readonly random: Random,
  ) {
    this.leads = new Leads(policy, random);
    this.groups = new Groups(context, random);
    this.alarm = new Alarm(context.clock);
  }

  start(): Cancel[] {
    const { bus, ledger, fleet } = this.context;
    const overtake = (truck: string): void => this.roundOf.get(truck)?.drop("overtaken");
    return [
      bus.on("proposal", (proposal, truck): void => this.roundOf.get(truck)?.hearProposal(truck, proposal)),
      bus.on("vote", (vote, truck): void => this.roundOf.get(truck)?.hearVote(truck, vote)),
      ledger.awarded.on((order): void => this.noteAward(order)),
      fleet.changed.on((truck, cause): void => this.noteNews(truck, cause)),
      ledger.workChanged.on(overtake),
      ledger.workChanged.on((truck): void => void this.calm.delete(truck)),
      fleet.left.on(overtake),
      this.offers.made.on(overtake),
      this.offers.closed.on((): void => this.wake()),
      this.auction.rested.on((): void => this.wake()),
      ...this.room.start((): void => this.wake()),
      (): void => this.stop(),
    ];
  }

  private stop(): void {
    this.alarm.clear();
    for (const round of this.roundOf.values()) round.stop();
  }

  private noteAward(order: string): void {
    this.flow.note(this.context.ledger.orders.get(order)?.receivedAt ?? 0);
    this.add({ order, steps: this.stepsFor(1) });
  }

  private noteNews(truck: string, cause: Cause): void {
    // The room that a delivery frees was in the plans that have been searched.
    const isForeseen = cause === "freed" && this.context.fleet.get(truck)?.hasEndedJob;
    const worth = isForeseen ? LEADS.deliveryWorth : AWARDS_WORTH[cause];
    // Until there is work to trade, a truck's greeting is no lead.
    if (!worth || (cause === "hello" && !this.context.fleet.online().some(hasStops))) return;
    if (!isForeseen) this.calm.delete(truck);
    this.add({ truck, steps: this.stepsFor(worth) });
  }

  private stepsFor(awards: number): number {
    const spared = LEADS.effortSparedInFlow * this.flow.strength(this.context.clock.now());
    return Math.ceil(awards * this.policy.stepsPerAward * (1 - spared));
  }

  private add(lead: Lead): void {
    this.leads.add(lead);
    this.wake();
  }

  private wake(): void {
    const hasLeads = !this.leads.isEmpty || this.room.hasLeads;
    if (hasLeads && !this.alarm.isSet) this.alarm.setAt(0, Turn.trade, (): void => this.openRounds());
  }

  /** Held orders and other leads take turns at the first choice of trucks. */
  private openRounds(): void {
    if (this.auction.isInBurst) return;
    const heldGoFirst = this.heldHaveTheTurn;
    if (heldGoFirst) this.followHeld();
    this.followLeads();
    if (!heldGoFirst) this.followHeld();
  }

  private readonly isFree = (truck: string): boolean => !this.roundOf.has(truck) && !this.offers.involves(truck);

  /** Only a unit of this version can search with a backlog. */
  private readonly isAble = (truck: string): boolean =>
    lacking(this.context.fleet.get(truck)?.software.abilities ?? []).length === 0;

  private followHeld(): void {
    for (let clashes = 0; this.room.hasLeads && clashes < MAX_CLASHES; ) {
      const lot = this.room.nextLead();
      if (!lot) return;
      const members = this.groups.forHeld(lot.listing.order, (truck) => couldCarry(truck, lot), this.isFree);
      if (!members.some(this.isAble)) this.room.giveUp(lot);
      else if (!members.every(this.isFree)) clashes++;
      else this.open(undefined, members, this.room.open(members, lot));
    }
  }

  private followLeads(): void {
    for (let clashes = 0; !this.leads.isEmpty && clashes < MAX_CLASHES; ) {
      const lead = this.leads.takeAny();
      const members = this.groupFor(lead);
      if (members?.length) this.open(lead, members, members.some(this.isAble) ? this.room.open(members) : undefined);
      else if (!members) {
        this.leads.putBack(lead);
        clashes++;
      }
    }
  }

  /** Empty if the lead is spent; undefined if it must wait for trucks that are busy. */
  private groupFor(lead: Lead): string[] | undefined {
    const { isFree } = this;
    const truck = this.truckOf(lead);
    if (!truck?.online) return [];
    if (!isFree(truck.id)) return undefined;
    const members = this.groups.around(truck, "order" in lead ? lead.order : undefined, isFree, this.leads.isBurst);
    if (!members.every(isFree)) return undefined;
    // A short search would not find what far longer ones have missed.
    const enough = this.policy.patience * this.leads.lengthFor(lead, this.coveredBy(members));
    const isRestless = (member: string): boolean =>
      (this.calm.get(member) ?? 0) < enough &&
      (member === truck.id || hasStops(this.context.fleet.get(member) as Presence));
    return members.some(isRestless) ? members : [];
  }

  /** The share of the working trucks that is in a group. */
  private coveredBy(members: string[]): number {
    const working = this.context.fleet.online().filter(hasStops);
    return working.filter(({ id }): boolean => members.includes(id)).length / Math.max(1, working.length);
  }

  private truckOf(lead: Lead): Presence | undefined {
    const { ledger, fleet } = this.context;
    if ("truck" in lead) return fleet.get(lead.truck);
    const parts = inState(ledger.parts.ofOrder(lead.order), "awarded", "aboard");
    return parts.length > 0 ? fleet.get(this.random.pick(parts).truck) : undefined;
  }

  /** Without a lead, the round is a held order's. */
  private open(lead: Lead | undefined, members: string[], docket: Docket | undefined): void {
    const { leastGain, missCostPerHour, reorderCost } = this.policy;
    // An older unit searches too slowly for long rounds.
    const covered = members.some(this.isAble) ? this.coveredBy(members) : 0;
    const steps = lead ? this.leads.spendOn(lead, covered) : (docket as Docket).steps;
    const hosted = (truck: string): number => this.lastHosted.get(truck) ?? 0;
    const hosts = members.some(this.isAble) ? members.filter(this.isAble) : members;
    const host = hosts.reduce((rested, truck): string => (hosted(truck) < hosted(rested) ? truck : rested));
    this.lastHosted.set(host, ++this.roundsOpened);
    this.heldHaveTheTurn = lead !== undefined;
    const trade = this.context.ledger.newId();
    // The auction knows no foresight, so with it the two could take an order on and leave it out by turns.
    const foresight = docket ? 0 : LEADS.fullForesight * this.flow.strength(this.context.clock.now());
    const prices = { leastGain, foresight, missCostPerHour, reorderCost };
    const invite = { trade, host, members, seed: this.random.seed(), steps, ...prices, backlog: docket?.backlog };
    const round = new TradeRound(this.context, invite, (ending, exchange): void => {
      const hasPlaced = ending === "committed" && Boolean(exchange?.placed.length);
      if (docket) this.room.close(docket, ending !== "overtaken" && !hasPlaced);
      this.close(lead, invite, ending);
    });
    for (const member of members) this.roundOf.set(member, round);
    round.open();
  }

  private close(lead: Lead | undefined, { members, steps }: Invite, ending: Ending): void {
    for (const member of members) {
      this.roundOf.delete(member);
      if (ending === "fruitless") this.calm.set(member, (this.calm.get(member) ?? 0) + steps);
    }
    if (lead && ending === "overtaken") this.leads.putBack(lead);
    if (ending === "committed" && this.random.next() < LEADS.followUpChance) {
      this.leads.putBack({ truck: this.random.pick(members), steps: lead?.steps ?? steps });
    }
    this.wake();
  }
}

function hasStops({ route }: Presence): boolean {
  return Boolean(route?.stops.length);
}
