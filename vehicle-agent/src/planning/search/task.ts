import type { Jobs, NumberedStop, NumberedTruck } from "../problem.ts";
import type { Outlook } from "./worth.ts";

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
}

/** Plain data, so that it can be sent to a worker thread. In its routes, a stop's `part` is its bundle. */
export interface SearchTask extends Outlook {
  jobs: Jobs;
  trucks: NumberedTruck[];
  bundles: Bundle[];
  routes: NumberedStop[][];
  /** Counted for every stop, so that an order is divided only for a real gain. */
  costPerStop: number;
  steps: number;
  seed: number;
}

export interface FoundRoute {
  stops: NumberedStop[];
  gain: number;
}
