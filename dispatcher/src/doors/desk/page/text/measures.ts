import type { Measures } from "@haulbid/shared/model/units";
import { counted, type Forms, joined } from "./format.ts";
import { t } from "./words.ts";

/** "900 kg, 1 pallet". Users name their own measures, and only the usual ones are translated. */
export function measures(load: Measures): string {
  const usual = new Map<string, Forms>(Object.entries(t().usualMeasures));
  return joined(Object.entries(load).map(([name, size]): string => counted(size, usual.get(name) ?? { other: name })));
}
