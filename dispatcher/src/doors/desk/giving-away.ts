import type { Reason } from "@haulbid/shared/reasons/reason";

/** Such an order is held though a truck could take it, so the usual words for a held one would be untrue. */
export function isBestGivenAway(why: Reason | undefined): boolean {
  return why?.code === "held.best-given-away" || why?.code === "alert.best-given-away";
}
