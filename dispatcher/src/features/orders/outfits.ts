import type { Truck } from "@haulbid/shared/model/truck";
import type { Ledger } from "../../core/ledger/ledger.ts";

/** What the fleet's trucks can carry. */
export interface Outfits {
  /** One of each kind. */
  kinds: Pick<Truck, "capacity" | "skills">[];
  /** Every name under which one of them states a capacity. */
  measures: string[];
}

/** An import asks for each of its rows, and reading a large fleet takes milliseconds. */
const KEPT_MS = 1000;
const kept = new WeakMap<Ledger["trucks"], Outfits & { count: number; untilMs: number }>();

export function outfitsOf({ trucks }: Ledger): Outfits {
  const [last, count] = [kept.get(trucks), trucks.count()];
  if (last?.count === count && performance.now() < last.untilMs) return last;
  const all = trucks.all().map(({ truck: { capacity, skills } }) => ({ capacity, skills }));
  const kinds = [...new Map(all.map((kind) => [JSON.stringify(kind), kind])).values()];
  const measures = [...new Set(kinds.flatMap(({ capacity }) => Object.keys(capacity)))];
  kept.set(trucks, { kinds, measures, count, untilMs: performance.now() + KEPT_MS });
  return { kinds, measures };
}

export function forgetOutfits({ trucks }: Ledger): void {
  kept.delete(trucks);
}
