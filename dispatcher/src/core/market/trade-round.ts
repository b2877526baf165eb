import type { Invite, Proposal, Vote } from "@haulbid/shared/protocol/trade";
import type { DispatcherContext } from "../context.ts";
import { lockedStopsOf } from "../fleet/fleet.ts";
import { commitTrade, type Exchange } from "../ledger/trade-entries.ts";
import { Deadline } from "./deadline.ts";
import { exchangeOf, stillHolds } from "./exchange.ts";
import { meritOf } from "./verdict.ts";

export type Ending = "committed" | "fruitless" | "overtaken";

/** Time for a small unit to rest and then search. */
const PROPOSAL_DEADLINE_MS = 30_000;
const PROPOSAL_MS_PER_STEP = 1;
/** Together, these are within the time for which a member that voted yes waits. */
const VOTE_DEADLINE_MS = 2000;
const VOTE_GRACE_MS = 2000;

/** One group's trade, from the invitation to the verdict. */
export class TradeRound {
  private readonly deadline: Deadline;
  private exchange?: Exchange;
  private readonly votes = new Map<string, Extract<Vote, { yes: true }>>();

  constructor(
    private readonly context: DispatcherContext,
    readonly invite: Invite,
    private readonly onEnd: (ending: Ending, exchange?: Exchange) => void,
  ) {
    this.deadline = new Deadline(context);
  }

  open(): void {
    const { backlog: _forTheHost, ...invite } = this.invite;
    for (const member of invite.members) {
      this.context.bus.send("invite", member === invite.host ? this.invite : invite, member);
    }
    const waitMs = PROPOSAL_DEADLINE_MS + PROPOSAL_MS_PER_STEP * invite.steps;
    this.deadline.awaitTrucks(
      waitMs,
      () => [invite.host],
      (): void => this.drop("fruitless"),
    );
  }

  hearProposal(truck: string, proposal: Proposal): void {
    const { ledger, bus, fleet } = this.context;
    if (truck !== this.invite.host || proposal.trade !== this.invite.trade || this.exchange) return;
    this.exchange =
      proposal.routes.length > 0
        ? exchangeOf(ledger, proposal, this.invite, (member) => lockedStopsOf(fleet.get(member)))
        : undefined;
    if (!this.exchange) {
      this.end("fruitless");
      return;
    }
    for (const [member, deal] of this.exchange.deals) bus.send("ballot", deal, member);
    const voters = [...this.exchange.deals.keys()];
    const awaited = (): string[] => voters.filter((member): boolean => !this.votes.has(member));
    this.deadline.awaitTrucks(VOTE_DEADLINE_MS, awaited, (): void => this.drop("fruitless"), VOTE_GRACE_MS);
  }

  hearVote(truck: string, vote: Vote): void {
    const { exchange } = this;
    if (vote.trade !== this.invite.trade || !exchange?.deals.has(truck)) return;
    // With a letter on its way in either direction, member and ledger do not mean the same route.
    const { mailbox } = this.context.ledger;
    if (!vote.yes || vote.instruction !== mailbox.lastPosted(truck) || vote.report > mailbox.lastReceived(truck)) {
      this.drop("fruitless");
      return;
    }
    this.votes.set(truck, vote);
    if (this.votes.size === exchange.deals.size) this.decide(exchange);
  }

  drop(ending: Ending): void {
    const { trade, host } = this.invite;
    for (const member of this.exchange?.deals.keys() ?? [host]) this.context.bus.send("dropped", { trade }, member);
    this.end(ending);
  }

  stop(): void {
    this.deadline.clear();
  }

  /** The gain is the members' own reckoning, so a host cannot overstate it. */
  private decide(exchange: Exchange): void {
    const { ledger, log } = this.context;
    const total = (figure: "gain" | "savedCost" | "savedKm"): number =>
      [...this.votes.values()].reduce((sum, vote): number => sum + vote[figure], 0);
    const merit = stillHolds(ledger, exchange) && meritOf(ledger, exchange, total("gain"), this.invite.leastGain);
    if (!merit) {
      this.drop("fruitless");
      return;
    }
    // Ended first, or the trade's own instructions would overtake it.
    this.end("committed");
    commitTrade(ledger, exchange, { savedCost: total("savedCost"), savedKm: total("savedKm"), merit });
    log.info({ trade: exchange.trade, trucks: [...exchange.deals.keys()], savedCost: total("savedCost") }, "traded");
  }

  private end(ending: Ending): void {
    this.stop();
    this.onEnd(ending, this.exchange);
  }
}
