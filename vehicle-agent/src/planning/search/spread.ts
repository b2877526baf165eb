import { PRICE_TOLERANCE } from "@haulbid/shared/model/amounts";
import { Crossing, type Cut } from "./crossing.ts";
import type { Draft } from "./draft.ts";
import type { SearchTask } from "./task.ts";

/**
 * Gives each idle truck the later half of the busiest truck's trips, where that costs no more. The work is then done
 * sooner, and short routes are far quicker to search.
 */
export function spreadTrips(task: SearchTask, draft: Draft): void {
  const { routes } = draft;
  const crossing = new Crossing(task, draft, new Uint8Array(task.bundles.length));
  const cutAfter = (route: number, point: number): Cut => ({ route, from: point + 1, until: point + 1 });
  for (let idle = 0; idle < routes.length; idle++) {
    const busiest = routes.reduce((most, { trips }, index): number => (trips > routes[most].trips ? index : most), 0);
    const { trips, tripLast } = routes[busiest];
    if (routes[idle].stops > 0 || trips < 2) continue;
    const before = draft.cost;
    const isCrossed = crossing.apply(cutAfter(busiest, tripLast[(trips >> 1) - 1]), cutAfter(idle, 0));
    if (isCrossed && draft.cost <= before + PRICE_TOLERANCE) draft.keep();
    else draft.undo();
  }
}
