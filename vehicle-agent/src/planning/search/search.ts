import { isDeepStrictEqual } from "node:util";
import { PRICE_TOLERANCE } from "@haulbid/shared/model/amounts";
import { SEARCH } from "@haulbid/shared/model/tuning";
import { Random } from "@haulbid/shared/runtime/random";
import type { Haste } from "../insertion.ts";
import { Best } from "./best.ts";
import { Draft } from "./draft.ts";
import { Recreate } from "./recreate.ts";
import { regimeFor } from "./regime.ts";
import { Ruin } from "./ruin.ts";
import { spreadTrips } from "./spread.ts";
import type { FoundRoute, SearchTask } from "./task.ts";
import { Unplaced } from "./unplaced.ts";

function anyIdle({ routes }: Draft, random: Random): number | undefined {
  const idle = routes.flatMap((route, index): number[] => (route.stops === 0 ? [index] : []));
  return idle.length > 0 ? random.pick(idle) : undefined;
}

/**
 * Ruin and recreate under simulated annealing (Christiaens and Vanden Berghe, 2020).
 * Returns the best routes that it met, where they beat those that it was given.
 */
export function search(task: SearchTask): FoundRoute[] {
  const random = new Random(task.seed);
  const draft = new Draft(task);
  const unplaced = new Unplaced(task, random);
  const stops = draft.routes.reduce((sum, route): number => sum + route.stops, 2 * task.unplaced.length);
  if (stops === 0 || !Number.isFinite(draft.cost)) return [];

  const regime = regimeFor(task);
  const { steps, blinkChance, keepTripsChance, reequipChance } = regime;
  const ruin = new Ruin(task, draft, random, regime.longestString);
  const haste: Haste = { random, blinkChance, blinks: 0, keepsTrips: false };
  const recreate = new Recreate(task, draft, unplaced, haste);
  const [first, best] = [new Best(task.bundles, draft), new Best(task.bundles, draft)];
  spreadTrips(task, draft);
  const cooling = regime.cooling ** (-1 / steps);
  let cost = draft.cost + unplaced.cost;
  let temperature = (regime.heat * cost) / stops;

  for (let step = 0; step < steps; step++, temperature *= cooling) {
    // Drawing the threshold first lets a hopeless step stop early.
    const limit = cost - temperature * Math.log(1 - random.next()) + PRICE_TOLERANCE;
    if (unplaced.bundles.length > 0 && random.next() < SEARCH.guestChance) unplaced.invite();
    const opened = reequipChance > 0 && random.next() < reequipChance ? anyIdle(draft, random) : undefined;
    haste.keepsTrips = keepTripsChance > 0 && random.next() < keepTripsChance;
    ruin.apply(unplaced.guests[0], opened !== undefined);
    const isWhole = recreate.apply(ruin.taken, unplaced.hasClaimants ? Infinity : limit, opened) && draft.onTime;
    if (!(isWhole && (unplaced.progress > 0 || draft.cost + unplaced.cost < limit || unplaced.rotates))) {
      draft.undo();
      unplaced.undo();
      continue;
    }
    const mayBeBest = draft.keep() || unplaced.guests.length > 0;
    unplaced.keep();
    cost = draft.cost + unplaced.cost;
    if (mayBeBest) best.adopt(draft, PRICE_TOLERANCE);
  }
  // The search also wanders through changes that gain next to nothing, and those are left out.
  const changed = first.adopt(best, Math.max(task.leastGain, PRICE_TOLERANCE));
  return task.routes.flatMap((before, member): FoundRoute[] => {
    const stops = best.stopsOf(member);
    return (changed >> member) & 1 && !isDeepStrictEqual(stops, before) ? [{ member, stops }] : [];
  });
}
