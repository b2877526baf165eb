import type { CostParts } from "@haulbid/shared/model/cost";
import { t } from "./words.ts";

/** Each part of a cost with its name. */
export function namedParts(parts: CostParts): [name: string, cost: number][] {
  const names = t().figures.costParts;
  return (Object.keys(names) as (keyof CostParts)[]).map((part): [string, number] => [names[part], parts[part]]);
}
