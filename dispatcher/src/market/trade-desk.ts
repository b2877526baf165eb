import type { Cause } from "@haulbid/shared/protocol/status";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import type { Random } from "@haulbid/shared/runtime/random";
import type { DispatcherContext } from "../context.ts";
import type { Presence } from "../fleet/fleet.ts";
import { Groups } from "./groups.ts";
import type { Offers } from "./offers.ts";
import { OrderFlow } from "./order-flow.ts";
import { type Ending, TradeRound } from "./trade-round.ts";
import type { TradingPolicy } from "./trading-policy.ts";

const T = (key: string, value: number): number => Number(process.env[key] ?? value);

/** A reason to search: around an order's stops, or around a truck. `share` is its part of a full round's steps. */
type Lead = ({ order: string } | { truck: string }) & { share: number };

/** How much of a round each kind of news from a truck is worth. */
const SHARE_OF_CAUSE: Partial<Record<Cause, number>> = { hello: 1, delay: 1, freed: T("FREED", 0.1) };
const FOLLOW_UP_CHANCE = T("FOLLOW", 0.3);
const CALM_ROUNDS = T("CALM", 1000);
const MAX_LEADS = 20_000;
/** Leads tried in a row that run into busy trucks, before waiting for a round to end. */
const MAX_CLASHES = 2;

/** Keeps groups of nearby trucks trading for as long as there are leads, and rests when there are none. */
export class TradeDesk implements Behaviour {
  private readonly leads: Lead[] = [];
  private readonly roundOf = new Map<string, TradeRound>();
  private readonly lastHosted = new Map<string, number>();
  /** Rounds that a truck has sat through since its work last changed. */
  private readonly calm = new Map<string, number>();
  private readonly flow = new OrderFlow();
  private readonly groups: Groups;
  private readonly alarm: Alarm;
  private roundsOpened = 0;

  constructor(
    private readonly context: DispatcherContext,
    private readonly offers: Offers,
    private readonly policy: TradingPolicy,
    private readonly random: Random,
  ) {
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
      (): void => this.stop(),
    ];
  }

  private stop(): void {
    this.alarm.clear();
    for (const round of this.roundOf.values()) round.stop();
  }

  private noteAward(order: string): void {
    this.flow.note(this.context.ledger.orders.get(order)?.receivedAt ?? 0);
    for (let rounds = this.policy.roundsPerAward; rounds > this.random.next(); rounds--) this.add({ order, share: 1 });
  }

  private noteNews(truck: string, cause: Cause): void {
    const share = SHARE_OF_CAUSE[cause];
    // Until there is work to trade, a truck's greeting is no lead.
    if (share && (cause !== "hello" || this.context.fleet.online().some(hasStops))) this.add({ truck, share });
  }

  private add(lead: Lead): void {
    if (this.leads.length < MAX_LEADS) this.leads.push(lead);
    this.wake();
  }

  private wake(): void {
    if (this.leads.length > 0 && !this.alarm.isSet) this.alarm.setAt(0, Turn.trade, (): void => this.openRounds());
  }

  private openRounds(): void {
    const { leads } = this;
    for (let clashes = 0; leads.length > 0 && clashes < MAX_CLASHES; ) {
      const index = this.random.below(leads.length);
      if (this.follow(leads[index])) {
        leads[index] = leads[leads.length - 1];
        leads.pop();
      } else clashes++;
    }
  }

  /** Returns false if the lead must wait for trucks that are busy. */
  private follow(lead: Lead): boolean {
    const isFree = (truck: string): boolean => !this.roundOf.has(truck) && !this.offers.involves(truck);
    const truck = this.truckOf(lead);
    if (!truck?.online) return true;
    if (!isFree(truck.id)) return false;
    const members = this.groups.around(truck, "order" in lead ? lead.order : undefined, isFree);
    if (!members.every(isFree)) return false;
    const restless = (member: string): boolean =>
      (this.calm.get(member) ?? 0) < CALM_ROUNDS && hasStops(this.context.fleet.get(member) as Presence);
    if (members.some(restless)) this.open(lead, members);
    return true;
  }

  private truckOf(lead: Lead): Presence | undefined {
    const { ledger, fleet } = this.context;
    if ("truck" in lead) return fleet.get(lead.truck);
    const parts = ledger.parts.ofOrder(lead.order).filter((part): boolean => part.state !== "delivered");
    return parts.length > 0 ? fleet.get(this.random.pick(parts).truck) : undefined;
  }

  private open(lead: Lead, members: string[]): void {
    const { steps, leastGain } = this.policy;
    const hosted = (truck: string): number => this.lastHosted.get(truck) ?? 0;
    const host = members.reduce((rested, truck): string => (hosted(truck) < hosted(rested) ? truck : rested));
    this.lastHosted.set(host, ++this.roundsOpened);
    const trade = this.context.ledger.newId();
    const invite = {
      trade,
      host,
      members,
      seed: this.random.seed(),
      steps: Math.ceil(steps * lead.share),
      leastGain,
      foresight: this.flow.foresight(this.context.clock.now()),
    };
    const round = new TradeRound(this.context, invite, (ending): void => this.close(lead, members, ending));
    for (const member of members) this.roundOf.set(member, round);
    round.open();
  }

  private close(lead: Lead, members: string[], ending: Ending): void {
    for (const member of members) this.roundOf.delete(member);
    if (ending === "fruitless")
      for (const member of members) this.calm.set(member, (this.calm.get(member) ?? 0) + lead.share);
    if (ending === "overtaken") this.add(lead);
    else if (ending === "committed" && this.random.next() < FOLLOW_UP_CHANCE)
      this.add({ truck: this.random.pick(members), share: 1 });
    this.wake();
  }
}

function hasStops({ route }: Presence): boolean {
  return Boolean(route?.stops.length);
}
