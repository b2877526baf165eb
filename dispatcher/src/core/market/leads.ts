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
  private spentSteps = 0;

  constructor(
    private readonly policy: TradingPolicy,
    private readonly random: Random,
  ) {}

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  get isBurst(): boolean {
    return this.waiting.length > LEADS.keptApart;
  }

  add(lead: Lead): void {
    if (this.isEmpty) this.burstSteps = this.spentSteps = 0;
    this.burstSteps += lead.steps;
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

  /**
   * How long a round for `lead` would be, whose group is this share of the working fleet. Short rounds mend a poor plan
   * soonest, and let groups vary. Long ones find more in a good plan, and most where one group is most of the fleet.
   */
  lengthFor(lead: Lead, covered: number): number {
    const { stepsPerRound, longestRound } = this.policy;
    if (!this.isBurst) return Math.min(stepsPerRound, lead.steps);
    return Math.min(longestRound, Math.max(stepsPerRound, LEADS.lengthening * this.spentSteps * covered ** 2));
  }

  /** The steps for a round that follows `lead`. It absorbs other leads to make up its length. */
  spendOn(lead: Lead, covered: number): number {
    const length = this.lengthFor(lead, covered);
    const share = Math.max(LEADS.leastShare, Math.min(1, this.policy.stepsPerBurst / this.burstSteps));
    while (this.isBurst && lead.steps * share < length) lead.steps += this.takeAny().steps;
    const steps = Math.ceil(Math.min(length, lead.steps * share));
    const rest = lead.steps - steps / share;
    // What is left over is not lost, since a round may be little longer than a lead is worth.
    if (rest >= 1 && this.isBurst) {
      this.waiting[this.random.below(this.waiting.length)].steps += rest;
      lead.steps -= rest;
    }
    this.spentSteps += steps;
    return steps;
  }
}
