import { PRICE_TOLERANCE } from "@haulbid/shared/model/amounts";
import { costOfGivingAway } from "@haulbid/shared/model/claim";
import type { Order } from "@haulbid/shared/model/order";
import { palletsIn } from "@haulbid/shared/model/spellings";
import type { BidStep, Lot } from "@haulbid/shared/protocol/auction";
import { heard } from "@haulbid/shared/reasons/heard";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { Share, TruckBid } from "../ledger/records.ts";
import type { Question } from "./caller.ts";
import {
  amountsOf,
  type ChosenStep,
  type Contender,
  type Cover,
  cheapestCover,
  coversAlone,
  type Demand,
  winsTie,
} from "./cover.ts";
import { type Reply, refusalFor } from "./refusal.ts";

interface Choice {
  best?: Cover;
  /** The best cover without the main winner of `best`. */
  runnerUp?: Cover;
}

const MAX_DECLINES_PER_TRUCK = 3;
const MAX_CLARIFICATIONS = 3;
const MAX_REASONS_SUMMARISED = 4;
const MAX_TRUCKS_NAMED = 3;
const DECLINED_OWN_BID = refusalFor(because("market.declined-own-bid"));

function sharedRefusal(bids: TruckBid[]): Reason {
  const [{ refusal, why: given }] = bids;
  const why = refusal === undefined ? because("market.no-reason") : heard(refusal, given);
  return bids.length > MAX_TRUCKS_NAMED
    ? because("held.refused-by-many", { count: bids.length, why })
    : because("held.refused-by", { trucks: bids.map(({ truck }): string => truck), why });
}

function isTooLarge([{ refusal = "", why }]: TruckBid[]): boolean {
  return heard(refusal, why).code === "refusal.too-large";
}

function isSameBid(a: TruckBid, b: TruckBid | undefined): boolean {
  if (!b || a.refusal !== b.refusal || a.steps.length !== b.steps.length) return false;
  return a.steps.every(
    ({ pieces, price }, index) => pieces === b.steps[index].pieces && price === b.steps[index].price,
  );
}

const toCents = (money: number): number => Number(money.toFixed(2));

/** The waiting pieces of one order, with the latest bid of each truck. */
export class Listing {
  readonly bids: TruckBid[] = [];
  readonly demand: Demand;
  /** Whether the bids have changed since the ledger last recorded them. */
  unrecorded = true;
  private clarifications = 0;
  private readonly declines: string[] = [];
  private readonly indexOf = new Map<string, number>();
  // Beside `bids`, each one's lowest price and its price for all the pieces: plain numbers scan quickly.
  private readonly lowestPrices: number[] = [];
  private readonly wholePrices: number[] = [];
  private readonly freeAts: number[] = [];
  private choice?: Choice;

  constructor(
    readonly order: Order,
    readonly seq: number,
    pieces: number,
    holders: string[],
  ) {
    const newTrucks = (order.maxTrucks ?? Infinity) - holders.length;
    this.demand = { pieces, minPieces: Math.min(order.minPieces ?? 1, pieces), newTrucks, holders };
  }

  get lot(): Lot {
    return { order: this.order, pieces: this.demand.pieces };
  }

  get cover(): Cover | undefined {
    return this.choose().best;
  }

  /** Whether it has a cover, and one that costs no more than giving it away. */
  get isWorthTaking(): boolean {
    const { cover } = this;
    return cover !== undefined && cover.price <= this.priceLimit + PRICE_TOLERANCE;
  }

  private get priceLimit(): number {
    return costOfGivingAway(this.order, this.demand.pieces) ?? Infinity;
  }

  /** What the fleet loses if this order's main winner is taken by another order. */
  get regret(): number {
    const { best, runnerUp } = this.choose();
    return (runnerUp?.price ?? Infinity) - (best?.price ?? 0);
  }

  /** The cover, or failing that an equally cheap one, by the trucks that pass `isOpen`. */
  coverAmong(isOpen: (truck: string) => boolean): Cover | undefined {
    const { cover, bids, wholePrices } = this;
    if (!cover || cover.picks.every(({ truck }): boolean => isOpen(truck))) return cover;
    const equals: Contender[] = [];
    for (let index = 0; index < bids.length; index++) {
      if (wholePrices[index] <= cover.price + PRICE_TOLERANCE && isOpen(bids[index].truck))
        equals.push(this.contender(index));
    }
    return cheapestCover(equals, this.demand);
  }

  bidOf(truck: string): TruckBid | undefined {
    const index = this.indexOf.get(truck);
    return index === undefined ? undefined : this.bids[index];
  }

  note(truck: string, reply: Reply): void {
    // A fleet's refusals are mostly alike, and a held order keeps them for long, so they share their words.
    const last = this.bids.at(-1);
    const isAlike = reply.refusal !== undefined && reply.refusal === last?.refusal && last.steps.length === 0;
    const { steps, refusal, why } = isAlike && reply.steps.length === 0 ? last : reply;
    const unreliable = this.declines.length > 0 && this.declinesBy(truck) >= MAX_DECLINES_PER_TRUCK;
    const bid = unreliable ? { truck, ...DECLINED_OWN_BID } : { truck, steps, refusal, why };
    const index = this.indexOf.get(truck) ?? this.bids.length;
    if (!isSameBid(bid, this.bids[index])) this.unrecorded = true;
    this.indexOf.set(truck, index);
    this.bids[index] = bid;
    let [lowest, whole] = [Infinity, Infinity];
    for (const step of bid.steps) {
      lowest = Math.min(lowest, step.price);
      if (coversAlone(truck, step, this.demand)) whole = Math.min(whole, step.price);
    }
    this.lowestPrices[index] = lowest;
    this.wholePrices[index] = whole;
    this.freeAts[index] = reply.freeAt ?? 0;
    if (this.choice && this.mayChange(this.choice, bid)) this.choice = undefined;
  }

  /** The trucks of the cover, each with its pieces and the step that prices them. */
  winners(): (Share & { step: BidStep })[] {
    const { cover } = this;
    if (!cover) return [];
    const amounts = amountsOf(cover, this.demand);
    return cover.picks.flatMap(({ truck, step }): (Share & { step: BidStep })[] => {
      const pieces = amounts.get(truck);
      return pieces === undefined ? [] : [{ truck, pieces, step }];
    });
  }

  /** A step is only an upper bound below its amount, so such winners are asked for the exact price, a few times at most. */
  clarifyingQuestions(): Question[] {
    const questions = this.winners().flatMap(({ truck, pieces, step }): Question[] => {
      const note: Question["note"] = (_truck, _index, bid): void => this.clarify(truck, pieces, bid);
      return pieces === step.pieces ? [] : [{ trucks: [truck], lots: [{ order: this.order, pieces }], note }];
    });
    return questions.length > 0 && ++this.clarifications <= MAX_CLARIFICATIONS ? questions : [];
  }

  /** Replaces a truck's steps up to `pieces` with those that it has now quoted for that amount. */
  private clarify(truck: string, pieces: number, bid: Reply): void {
    const above = this.bids[this.indexOf.get(truck) as number].steps.filter((step): boolean => step.pieces > pieces);
    this.note(truck, bid.steps.length > 0 ? { ...bid, steps: [...bid.steps, ...above] } : bid);
  }

  noteDecline(truck: string): void {
    this.declines.push(truck);
  }

  /** Gives trucks that declined too often another chance. */
  forgive(): void {
    this.declines.length = 0;
  }

  /** The price above which the fleet would do better without this pick, if there is one. */
  ceilingFor(cover: Cover, { truck, step }: ChosenStep): number | undefined {
    // When all prices keep rising, as for a late order, someone must be allowed to accept.
    const mustGo = this.declines.length >= MAX_DECLINES_PER_TRUCK - 1;
    const other = mustGo ? undefined : cheapestCover(this.contenders(), this.demand, truck);
    const limit = Math.min(other?.price ?? Infinity, this.priceLimit);
    return limit < Infinity ? limit - (cover.price - step.price) : undefined;
  }

  /** Why it is not worth taking. */
  summary(): Reason {
    const { cover, priceLimit } = this;
    if (cover && priceLimit < Infinity) {
      return because("held.best-given-away", { price: toCents(cover.price), cost: toCents(priceLimit) });
    }
    if (this.bids.length === 0) return because("held.no-trucks");
    if (this.bids.some(({ steps }): boolean => steps.length > 0)) {
      const limited = this.order.maxTrucks !== undefined || this.demand.minPieces > 1;
      return because(limited ? "held.too-few-within-limits" : "held.too-few-pieces", { pieces: this.demand.pieces });
    }
    const alike = new Map<string | undefined, TruckBid[]>();
    for (const bid of this.bids) alike.get(bid.refusal)?.push(bid) ?? alike.set(bid.refusal, [bid]);
    const groups = [...alike.values()];
    const pallets = this.order.pieces === 1 && !this.order.follows ? palletsIn(this.order.load) : undefined;
    const hints = pallets && groups.some(isTooLarge) ? [because("held.one-piece", { pallets })] : [];
    return because("held.refused", {
      groups: [...groups.slice(0, MAX_REASONS_SUMMARISED).map(sharedRefusal), ...hints],
    });
  }

  private declinesBy(truck: string): number {
    return this.declines.filter((other): boolean => other === truck).length;
  }

  private mayChange({ best, runnerUp }: Choice, { truck, steps }: TruckBid): boolean {
    const uses = (cover: Cover | undefined): boolean =>
      cover?.picks.some((pick): boolean => pick.truck === truck) ?? false;
    const limit = (runnerUp?.price ?? Infinity) + PRICE_TOLERANCE;
    return uses(best) || uses(runnerUp) || steps.some((step): boolean => step.price <= limit);
  }

  private contender(index: number): Contender {
    const { truck, steps } = this.bids[index];
    return { truck, steps, freeAt: this.freeAts[index] };
  }

  /** The bids that could be in the best cover, even with any one truck left out. */
  private contenders(): Contender[] {
    const { bids, lowestPrices, wholePrices } = this;
    let [first, second] = [-1, -1];
    const beats = (index: number, rival: number): boolean =>
      rival < 0 ||
      wholePrices[index] < wholePrices[rival] - PRICE_TOLERANCE ||
      (wholePrices[index] <= wholePrices[rival] + PRICE_TOLERANCE &&
        winsTie(this.contender(index), this.contender(rival)));
    for (let index = 0; index < bids.length; index++) {
      if (wholePrices[index] === Infinity || !beats(index, second)) continue;
      second = beats(index, first) ? first : index;
      if (second !== index) first = index;
    }
    const limit = second < 0 ? Infinity : wholePrices[second] - PRICE_TOLERANCE;
    const contenders: Contender[] = [];
    for (let index = 0; index < bids.length; index++) {
      if (index === first || index === second || lowestPrices[index] < limit) contenders.push(this.contender(index));
    }
    return contenders;
  }

  private choose(): Choice {
    if (!this.choice) {
      const contenders = this.contenders();
      const best = cheapestCover(contenders, this.demand);
      const main = best?.picks.reduce((most, pick): ChosenStep => (pick.step.pieces > most.step.pieces ? pick : most));
      this.choice = { best, runnerUp: main && cheapestCover(contenders, this.demand, main.truck) };
    }
    return this.choice;
  }
}
