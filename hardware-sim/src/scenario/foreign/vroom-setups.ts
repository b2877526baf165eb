import type { Period } from "@haulbid/shared/model/hours";
import type { Place } from "@haulbid/shared/model/place";
import { DescribedMap } from "@haulbid/shared/travel/described-map";
import { OPEN_ROADS } from "@haulbid/shared/travel/travel";
import type { Scenario } from "../scenario.ts";
import type { Plan } from "./foreign-reading.ts";
import type { VroomStep, VroomVehicle } from "./vroom-schema.ts";
import type { VroomTask } from "./vroom-tasks.ts";

/**
 * VROOM begins a setup within the task's window, and skips it for the next task at that place. haulbid works a place's
 * setup ahead of the window. These are the ways to read a shared setup, each stricter than the one before: as the
 * place's; the same with each window opening that much later; and as part of every task's service, which always holds.
 */
export const SETUP_READINGS = ["ahead", "within", "each"] as const;
export type SetupReading = (typeof SETUP_READINGS)[number];

const SLACK_SECONDS = 0.001;

function stepsOf(tasks: VroomTask[]): Map<string, VroomStep> {
  return new Map(tasks.map(({ order, action, step }): [string, VroomStep] => [`${action} ${order}`, step]));
}

/** Loading at the start and unloading at the end take no setup, which a scenario can say only by the place having none. */
export function withoutDepotSetups({ scenario, outcome }: Plan, tasks: VroomTask[]): Scenario {
  const steps = stepsOf(tasks);
  const depots = new Set<string>();
  for (const { visits } of outcome.trucks) {
    for (const { place, jobs } of visits)
      if (jobs.some(({ action, order }): boolean => !steps.has(`${action} ${order}`))) depots.add(place);
  }
  const places = scenario.places.map((place): Place => (depots.has(place.id) ? { ...place, setup: undefined } : place));
  return { ...scenario, places };
}

/** Whether the plan's routes keep every window when VROOM times them. */
export function keepsVroomTimes({ scenario, outcome }: Plan, vehicles: VroomVehicle[], tasks: VroomTask[]): boolean {
  if (!scenario.places.some(({ setup }): boolean => !!setup)) return true;
  const map = new DescribedMap(scenario);
  const placeOf = (id: string): Place => map.places.get(id) as Place;
  const steps = stepsOf(tasks);
  return outcome.trucks.every(({ visits }, index): boolean => {
    const { start_index: start, breaks, time_window: [opens, closes] = [0, Infinity] } = vehicles[index];
    let [time, here, isSetUp] = [opens, scenario.trucks[index].start, start !== undefined];
    for (const { place, jobs } of visits) {
      time += map.travel(OPEN_ROADS).leg(placeOf(here), placeOf(place)).seconds;
      [here, isSetUp] = [place, isSetUp && place === here];
      for (const job of jobs) {
        const step = steps.get(`${job.action} ${job.order}`);
        if (!step) continue;
        // Breaks are known to fit only at the times that were driven.
        const driven = job.start - (isSetUp ? 0 : (placeOf(place).setup ?? 0));
        const ready = breaks.length > 0 ? driven : time;
        const starts = (step.time_windows ?? [[0, Infinity] as Period])
          .filter(([, until]): boolean => ready <= until + SLACK_SECONDS)
          .map(([from]): number => Math.max(from, ready));
        const begins = Math.min(...starts);
        if (begins === Infinity || (breaks.length > 0 && begins > driven + SLACK_SECONDS)) return false;
        [time, isSetUp] = [begins + (isSetUp ? 0 : step.setup) + step.service, true];
      }
    }
    return time <= closes + SLACK_SECONDS;
  });
}
