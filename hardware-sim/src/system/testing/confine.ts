import { setTimeout as sleep } from "node:timers/promises";
import type { TruckView } from "@haulbid/dispatcher/features/trucks/truck-views";
import { onTestFinished } from "vitest";
import type { LiveFleet } from "../../demo/live-fleet.ts";
import { truckOf } from "./stores.ts";

const LOOK_MS = 100;

/**
 * Has a truck drive only to the places in the set that is returned, so that a test need not race it. Its driver asks
 * for the task, since a notice is lost if it is sent while the test's own link to a restarted broker is down.
 */
export function confine(fleet: LiveFleet, id: string, ...places: string[]): Set<string> {
  const { body } = truckOf(fleet, id);
  const [allowed, follow] = [new Set(places), body.follow.bind(body)];
  let isOver = false;
  body.follow = (): void => {};
  onTestFinished((): void => {
    isOver = true;
  });
  const drive = async (): Promise<void> => {
    for (; !isOver; await sleep(LOOK_MS)) {
      const views = await fleet.views().catch((): TruckView[] => []);
      const task = views.find((truck): boolean => truck.id === id)?.task;
      if (task && !isOver && (task.kind !== "drive" || allowed.has(task.to.id))) follow(task);
    }
  };
  void drive();
  return allowed;
}
