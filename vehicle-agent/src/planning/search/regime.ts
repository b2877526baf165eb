import { SEARCH } from "@haulbid/shared/model/tuning";
import type { NumberedTruck } from "../problem.ts";
import type { SearchTask } from "./task.ts";

/** The search's tuning, as it suits one group's work. */
export interface Regime {
  steps: number;
  /** The first temperature, in mean costs per stop, and by how much it falls. */
  heat: number;
  cooling: number;
  longestString: number;
  blinkChance: number;
  keepTripsChance: number;
  reequipChance: number;
}

function shareOf<Item>(items: Item[], passes: (item: Item) => boolean): number {
  return items.filter(passes).length / items.length;
}

/** Every slot that it may take is timed by the full rules. */
function keepsHours({ rules }: NumberedTruck): boolean {
  return rules.costPerHour > 0 || rules.drivePerDay < Infinity || rules.breaks.length > 0 || rules.shifts.length > 1;
}

/** Few bundles have few arrangements, and far fewer that are worth a long look. */
function stepsFor(bundles: number, wanted: number): number {
  const size = bundles / SEARCH.fullGroupBundles;
  const enough = Math.min(wanted * size, SEARCH.stepsToExhaust * size ** 3);
  return Math.min(wanted, Math.max(enough, SEARCH.leastStepsPerBundle * bundles));
}

export function regimeFor({ jobs, bundles, trucks, steps: wanted }: SearchTask): Regime {
  const divisible = shareOf(bundles, ({ pieces, least }): boolean => pieces >= 2 * least);
  const atHubs = jobs.atHub.reduce((sum, hub): number => sum + hub, 0) / (jobs.atHub.length / 2);
  const between = (usual: number, atAHub: number): number => usual ** (1 - atHubs) * atAHub ** atHubs;
  const hasNoLimit = (job: number): boolean => Math.min(jobs.closes[job], jobs.due[job]) === Infinity;
  const untimed = shareOf(bundles, ({ order }): boolean => hasNoLimit(2 * order) && hasNoLimit(2 * order + 1));
  const slowness = Math.max(
    SEARCH.divisibleSlowness ** divisible,
    SEARCH.hoursSlowness ** shareOf(trucks, keepsHours),
    SEARCH.untimedSlowness ** untimed,
  );
  const steps = stepsFor(bundles.length, wanted * between(SEARCH.stepsWithNoHub, 1)) / slowness;
  // A longer search can afford to stray further, and ends as cool.
  const boldness = Math.max(1, steps / bundles.length / SEARCH.plainStepsPerBundle) ** SEARCH.heatByLength;
  // Placing each order where it is cheapest never starts a truck that pays only once it is full.
  const trucksDiffer = trucks.some(
    ({ rules }): boolean => rules.costPerShift > 0 || rules.costPerKm !== trucks[0].costPerKm,
  );
  return {
    steps,
    heat: between(SEARCH.heat, SEARCH.hubHeat) * SEARCH.divisibleHeat ** divisible * boldness,
    cooling: SEARCH.cooling * boldness,
    longestString: Math.round(between(SEARCH.longestString, SEARCH.hubLongestString) / (1 + divisible)),
    blinkChance: between(SEARCH.blinkChance, SEARCH.hubBlinkChance),
    keepTripsChance: SEARCH.keepTripsChance * atHubs ** 2,
    reequipChance: trucksDiffer ? SEARCH.reequipChance : 0,
  };
}
