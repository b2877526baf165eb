import { PRICE_TOLERANCE } from "@haulbid/shared/model/amounts";
import { Random } from "@haulbid/shared/runtime/random";
import { Draft } from "./draft.ts";
import { Recreate } from "./recreate.ts";
import { Ruin } from "./ruin.ts";
import type { FoundRoute, SearchTask } from "./task.ts";

const LONGEST_STRING = 8;
/** The first temperature, in mean costs per stop. */
const FIRST_HEAT = 1.3;
/** It stays warm to the end: the best routes met are kept, and the next round starts from them. */
const COOLING = 10;
const DIVISIBLE_HEAT = 0.08;

/**
 * Ruin and recreate under simulated annealing (Christiaens and Vanden Berghe, 2020).
 * Returns the cheapest routes that it met, or undefined if none beat those it was given.
 */
export function search(task: SearchTask): FoundRoute[] | undefined {
  const random = new Random(task.seed);
  const draft = new Draft(task);
  const stops = draft.routes.reduce((sum, route): number => sum + route.stops, 0);
  if (stops === 0 || !Number.isFinite(draft.cost)) return undefined;
  // Dividing orders gains little at a time and takes thrice as long a step: so the more there is to divide,
  // the cooler the search, the shorter its strings and the fewer its steps.
  const divisible =
    task.bundles.filter(({ pieces, least }): boolean => pieces >= 2 * least).length / task.bundles.length;
  const steps = task.steps / (1 + 2 * divisible);
  const ruin = new Ruin(task, draft, random, Math.round(LONGEST_STRING / (1 + divisible)));
  const recreate = new Recreate(task, draft, random);
  const firstCosts = draft.costs.slice();
  const cooling = COOLING ** (-1 / steps);
  let temperature = (FIRST_HEAT * DIVISIBLE_HEAT ** divisible * draft.cost) / stops;
  let bestCost = draft.cost;
  let best: FoundRoute[] | undefined;
  for (let step = 0; step < steps; step++, temperature *= cooling) {
    // Drawing the threshold first lets a hopeless step stop early.
    const limit = draft.cost - temperature * Math.log(1 - random.next()) + PRICE_TOLERANCE;
    ruin.apply();
    if (!(recreate.apply(ruin.taken, limit) && draft.cost < limit && draft.onTime)) {
      draft.undo();
      continue;
    }
    draft.keep();
    if (draft.cost < bestCost - PRICE_TOLERANCE) {
      bestCost = draft.cost;
      best = draft.routes.map(
        (route, index): FoundRoute => ({ stops: route.toStops(), gain: firstCosts[index] - draft.costs[index] }),
      );
    }
  }
  return best;
}
