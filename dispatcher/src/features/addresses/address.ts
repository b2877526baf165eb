import type { LatLon } from "@haulbid/shared/model/geo";

export interface Address extends LatLon {
  /** Given as a place, it stands for this position. */
  label: string;
  /** A `street` or a `town` is only some point of it. What is `chosen` was settled by an operator. */
  match: "house" | "street" | "town" | "chosen";
}

/** What a text may mean. */
export interface Finding {
  sure?: Address;
  /** The likeliest first. */
  candidates: Address[];
}

export const MAX_CANDIDATES = 8;

export function isRough({ match }: Address): boolean {
  return match === "street" || match === "town";
}
