import { amountOf } from "./spellings.ts";
import type { Measures } from "./units.ts";

// Apart from the schemas, so that the search thread need not load zod.

/** Rounding may put a load this far over capacity. */
export const LOAD_TOLERANCE = 1e-6;
/** Prices closer than this are equal. */
export const PRICE_TOLERANCE = 1e-6;

/** Measures are named by users, and "constructor" must not find `Object.prototype`. */
export function amountIn(load: Measures, measure: string): number | undefined {
  return Object.hasOwn(load, measure) ? load[measure] : undefined;
}

/** What a load weighs: its own weight, or else the heaviest reading of its measures by `kgPer`; 0 if unknown. */
export function weightKg(load: Measures, kgPer: Measures): number {
  const byMeasure = Object.entries(kgPer).map(([measure, kg]): number => kg * (amountOf(load, measure) ?? 0));
  return amountOf(load, "kg") ?? Math.max(0, ...byMeasure);
}
