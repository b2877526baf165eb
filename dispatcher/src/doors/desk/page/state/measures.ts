import { computed } from "@preact/signals";
import { trucks } from "./fleet.ts";

const USUAL_MEASURE = "kg";

/** What the fleet's trucks state their capacity in, commonest first. */
export const fleetMeasures = computed((): string[] => {
  const counts = new Map<string, number>();
  for (const { capacity } of trucks.all.value) {
    for (const measure of Object.keys(capacity)) counts.set(measure, (counts.get(measure) ?? 0) + 1);
  }
  if (!counts.has(USUAL_MEASURE)) counts.set(USUAL_MEASURE, 0);
  return [...counts].sort((a, b): number => b[1] - a[1]).map(([measure]): string => measure);
});
