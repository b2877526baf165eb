import type { Figures } from "../../../../features/trucks/figures.ts";
import { namedParts } from "../text/cost-parts.ts";
import { figureWords } from "../text/figures.ts";

/** With the drives under way. */
export function kmDriven({ km, kmUnderWay = 0 }: Figures): number {
  return km + kmUnderWay;
}

/** Each part of the cost with its name, subcontractors last. */
export function costsOf({ costParts }: Figures): [name: string, cost: number][] {
  return [...namedParts(costParts), [figureWords().subcontracts, costParts.subcontracts ?? 0]];
}
