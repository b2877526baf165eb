import type { Claim } from "@haulbid/shared/model/claim";
import type { Jobs, NumberedStop, NumberedTruck } from "../problem.ts";
import type { Outlook } from "../rules/cost.ts";

/** What the search takes out and puts back as one: some uncollected parts of an order, or one part on board. */
export interface Bundle {
  order: number;
  pieces: number;
  /** Its smallest part; all its pieces if it must stay whole. */
  least: number;
  maxParts: number;
  /** The trucks that may take it. */
  trucks: number[];
  aboard: boolean;
  /** For a part on board, its turn to come off; otherwise −1. */
  turn: number;
  /** With one of these it may be on no route: at this cost, or if better claims take its place. */
  giveAwayCost: number | undefined;
  claim: Claim | undefined;
}

/** Plain data, so that it can be sent to a worker thread. In its routes, a stop's `part` is its bundle. */
export interface SearchTask extends Outlook {
  jobs: Jobs;
  trucks: NumberedTruck[];
  bundles: Bundle[];
  routes: NumberedStop[][];
  /** The bundles that are on no route. */
  unplaced: number[];
  /** Counted for every stop, so that an order is divided only for a real gain. */
  costPerStop: number;
  /** What routes that exchange pieces must save together. */
  leastGain: number;
  steps: number;
  seed: number;
}

export interface FoundRoute {
  member: number;
  stops: NumberedStop[];
}
