import type { CostParts } from "@haulbid/shared/model/cost";

/** What a scenario's outcome costs: the fleet's own work, and the orders given away. */
export interface WholeCost extends CostParts {
  subcontracts: number;
}

const NAMES: Record<keyof WholeCost, string> = {
  distance: "Distance",
  wages: "Wages",
  shifts: "Shift charges",
  lateness: "Lateness",
  subcontracts: "Subcontracts",
};
const LEAST_SHOWN = 0.005;

/** The parts that cost anything, by name. */
export function namedParts(parts: Partial<WholeCost>): [string, number][] {
  return Object.entries(NAMES)
    .map(([part, name]): [string, number] => [name, parts[part as keyof WholeCost] ?? 0])
    .filter(([, cost]): boolean => cost >= LEAST_SHOWN);
}

export function costSentence({ costParts, dutySeconds }: { costParts: CostParts; dutySeconds: number }): string {
  const parts = namedParts(costParts).map(([name, cost]): string => `${name.toLowerCase()} ${cost.toFixed(2)}`);
  const duty = dutySeconds > 0 ? `On duty ${(dutySeconds / 3600).toFixed(1)} h. ` : "";
  return `${duty}Paid for ${parts.join(", ") || "nothing"}.`;
}
