import type { Measures } from "@haulbid/shared/model/units";
import { counted, type Forms, joined } from "./format.ts";
import { t } from "./words.ts";

/** `within` follows "in", as in "a capacity in pallets". */
export type MeasureForms = Forms & { within?: string };

/** Users name their own measures, and only the usual ones are translated. */
export function formsOf(measure: string): MeasureForms {
  return new Map<string, MeasureForms>(Object.entries(t().usualMeasures)).get(measure) ?? { other: measure };
}

/** "900 kg, 1 pallet". */
export function measures(load: Measures): string {
  return joined(Object.entries(load).map(([name, size]): string => counted(size, formsOf(name))));
}
