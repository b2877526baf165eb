import { LEADS } from "@haulbid/shared/model/tuning";
import type { Random } from "@haulbid/shared/runtime/random";
import type { TradingPolicy } from "./trading-policy.ts";

/** A reason to search, around an order's stops or around a truck, and how many steps it is worth. */
export type Lead = ({ order: string } | { truck: string }) & { steps: number };

const MAX_LEADS = 20_000;

/** The leads that wait for a group. They share the steps of one burst, so that even a large fleet settles soon. */
export class Leads {
  private readonly waiting: Lead[] = [];
  /** The steps asked for since no lead was waiting. */
  private burstSteps = 0;

  constructor(
    private readonly policy: TradingPolicy,
    private readonly random: Random,
  ) {}

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  add(lead: Lead): void {
    this.burstSteps = (this.isEmpty ? 0 : this.burstSteps) + lead.steps;
    this.putBack(lead);
  }

  /** For a lead that belongs to the burst under way. */
  putBack(lead: Lead): void {
    if (this.waiting.length < MAX_LEADS) this.waiting.push(lead);
  }

  takeAny(): Lead {
    const { waiting } = this;
    const index = this.random.below(waiting.length);
    [waiting[index], waiting[waiting.length - 1]] = [waiting[waiting.length - 1], waiting[index]];
    return waiting.pop() as Lead;
  }

  /** The steps that a round would get for following `lead`. */
  stepsFor(lead: Lead): number {
    const { stepsPerRound } = this.policy;
    return this.waiting.length > LEADS.keptApart ? stepsPerRound : Math.min(stepsPerRound, lead.steps);
  }

  /** The steps for a round that follows `lead`. It absorbs other leads: a few long searches beat many short ones. */
  spendOn(lead: Lead): number {
    const { stepsPerBurst, stepsPerRound } = this.policy;
    const share = Math.max(LEADS.leastShare, Math.min(1, stepsPerBurst / this.burstSteps));
    while (this.waiting.length > LEADS.keptApart && lead.steps * share < stepsPerRound)
      lead.steps += this.takeAny().steps;
    return Math.min(stepsPerRound, Math.ceil(lead.steps * share));
  }
}
