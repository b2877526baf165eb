import { PRICE_TOLERANCE } from "@haulbid/shared/model/amounts";
import type { BidStep } from "@haulbid/shared/protocol/auction";
import type { TruckBid } from "../ledger/records.ts";

export interface Demand {
  pieces: number;
  minPieces: number;
  /** How many trucks may join those in `holders`, which carry other pieces of the order already. */
  newTrucks: number;
  holders: string[];
}

/** `freeAt` is when the truck is done with its other work; absent if it has none. */
export type Contender = Pick<TruckBid, "truck" | "steps"> & { freeAt?: number };

/** Of equal prices, the truck that is free first wins, and then the first by id. */
export function winsTie(a: Contender, b: Contender): boolean {
  const sooner = (b.freeAt ?? 0) - (a.freeAt ?? 0);
  return sooner === 0 ? a.truck < b.truck : sooner > 0;
}

export interface ChosenStep {
  truck: string;
  step: BidStep;
}

/** At most one step from each truck, together enough for the demand. */
export interface Cover {
  price: number;
  picks: ChosenStep[];
}

/** A partial cover. `trucks` and `trips` stay 0 where the order does not limit them. */
interface State {
  pieces: number;
  price: number;
  trucks: number;
  trips: number;
  size: number;
  pick?: ChosenStep;
  previous?: State;
}

/** Far above what real bids give. Past it the choice is thinned, and may miss the cheapest by a little. */
const MAX_STATES = 4000;

export function coversAlone(truck: string, step: BidStep, { pieces, minPieces, newTrucks, holders }: Demand): boolean {
  return step.pieces >= pieces && step.trips * minPieces <= pieces && (newTrucks > 0 || holders.includes(truck));
}

function cheapestSingle(bids: Contender[], demand: Demand, without: string | undefined): ChosenStep | undefined {
  let best: { bid: Contender; step: BidStep } | undefined;
  for (const bid of bids) {
    const { truck, steps } = bid;
    for (const step of steps) {
      if (truck === without || !coversAlone(truck, step, demand)) continue;
      if (best && step.price > best.step.price + PRICE_TOLERANCE) continue;
      if (!best || step.price < best.step.price - PRICE_TOLERANCE || winsTie(bid, best.bid)) best = { bid, step };
    }
  }
  return best && { truck: best.bid.truck, step: best.step };
}

function isBetter(price: number, size: number, than: { price: number; size: number }): boolean {
  return price < than.price - PRICE_TOLERANCE || (price <= than.price + PRICE_TOLERANCE && size < than.size);
}

/** Keeps the states that no other beats in both pieces and price under the same limits. */
function undominated(states: State[]): State[] {
  states.sort((a, b): number => a.trucks - b.trucks || a.trips - b.trips || b.pieces - a.pieces || a.price - b.price);
  const kept: State[] = [];
  for (const state of states) {
    const last = kept.at(-1);
    const rival = last?.trucks === state.trucks && last.trips === state.trips;
    if (!rival || isBetter(state.price, state.size, last)) kept.push(state);
  }
  const stride = Math.ceil(kept.length / MAX_STATES);
  return stride > 1 ? kept.filter((state, index): boolean => index % stride === 0 || state.size === 0) : kept;
}

/** An exact knapsack over the trucks, for a split that beats `priceToBeat`. */
function cheapestSplit(bids: Contender[], demand: Demand, priceToBeat: number): State | undefined {
  let states: State[] = [{ pieces: 0, price: 0, trucks: 0, trips: 0, size: 0 }];
  let best: State = { ...states[0], price: priceToBeat, size: 1 };
  for (const { truck, steps } of bids) {
    const joins = Number.isFinite(demand.newTrucks) && !demand.holders.includes(truck) ? 1 : 0;
    const grown: State[] = [];
    for (const previous of states) {
      for (const step of steps) {
        // A shortcut in the map can make a price negative, which is no reason to involve one more truck.
        const price = previous.price + Math.max(0, step.price);
        const size = previous.size + 1;
        if (!isBetter(price, size, best)) continue;
        const trucks = previous.trucks + joins;
        const trips = demand.minPieces > 1 ? previous.trips + step.trips : 0;
        if (trucks > demand.newTrucks || trips * demand.minPieces > demand.pieces) continue;
        const state = {
          pieces: previous.pieces + step.pieces,
          price,
          trucks,
          trips,
          size,
          pick: { truck, step },
          previous,
        };
        if (state.pieces >= demand.pieces) best = state;
        else grown.push(state);
      }
    }
    if (grown.length > 0) states = undominated([...states, ...grown]);
  }
  return best.pick && best;
}

/** The cheapest cover, split only when that is cheaper. Ties go to fewer trucks, then as `winsTie` says. */
export function cheapestCover(bids: Contender[], demand: Demand, without?: string): Cover | undefined {
  const single = cheapestSingle(bids, demand, without);
  const price = single?.step.price ?? Infinity;
  const picks: ChosenStep[] = [];
  if (demand.pieces >= 2 * demand.minPieces) {
    const helps = (step: BidStep): boolean => step.pieces < demand.pieces && step.price < price - PRICE_TOLERANCE;
    const partial = bids.filter(({ truck, steps }): boolean => truck !== without && steps.some(helps));
    partial.sort((a, b): number => (winsTie(a, b) ? -1 : 1));
    const split = partial.length > 1 ? cheapestSplit(partial, demand, price) : undefined;
    for (let state = split; state?.pick; state = state.previous) picks.unshift(state.pick);
    if (split) return { price: split.price, picks };
  }
  return single && { price, picks: [single] };
}

/** How many pieces each pick takes. A cover may hold more than is wanted; the dearest per piece gives way first. */
export function amountsOf({ picks }: Cover, demand: Demand): Map<string, number> {
  let excess = picks.reduce((sum, { step }): number => sum + step.pieces, -demand.pieces);
  const amounts = new Map<string, number>();
  const perPiece = ({ step }: ChosenStep): number => step.price / step.pieces;
  for (const { truck, step } of picks.toSorted((a, b): number => perPiece(b) - perPiece(a))) {
    const least = demand.minPieces > 1 ? step.trips * demand.minPieces : 0;
    const cut = Math.max(0, Math.min(excess, step.pieces - least));
    if (cut < step.pieces) amounts.set(truck, step.pieces - cut);
    excess -= cut;
  }
  return amounts;
}
