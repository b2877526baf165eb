import { resolve } from "node:path";
import { savedPlaceSchema } from "@haulbid/dispatcher/features/places/place-name";
import type { JobRequest } from "@haulbid/shared/model/order-request";
import { NO_MAP_SPEED_KMH, openMap } from "@haulbid/shared/travel/map-file";
import { liveOrder, liveTruck } from "../demo/scenario-time.ts";
import { requireFewTrucks, type Script } from "../demo/script.ts";
import { chooseKgPer } from "../demo/weights.ts";
import { announcements, type Scenario, type ScenarioOrder, type ScenarioTruck } from "../scenario/scenario.ts";
import { preparePlanning } from "./planning.ts";
import { type SheetFlags, sheetFilesOf } from "./sheet-files.ts";
import { showStatus } from "./status-line.ts";

/** With its times counted from `zero`. */
function countedFrom(zero: number, scenario: Scenario): Scenario {
  const orders = scenario.orders.map(
    (order): ScenarioOrder => ({ ...liveOrder(order, -zero), announced: (order.announced ?? zero) - zero }),
  );
  return { ...scenario, orders, trucks: scenario.trucks.map((truck): ScenarioTruck => liveTruck(truck, -zero)) };
}

/** What `plan` would play, for a live fleet. There each truck looks up its own roads. */
export async function sheetScript(flags: SheetFlags): Promise<Script> {
  const [files, map] = [sheetFilesOf(flags), openMap(flags.map)];
  try {
    const { scenario, notes } = await preparePlanning(files, map, showStatus);
    const { places, name = "" } = scenario;
    requireFewTrucks(files.fleet.path, scenario.trucks, "plan");
    const [[begins]] = announcements(scenario);
    const ownPlaces = flags.map === undefined ? [] : places.filter(({ id }): boolean => !map.places.has(id));
    const nameless = ownPlaces.filter(({ id }): boolean => !savedPlaceSchema.shape.name.safeParse(id).success);
    const located = (job: JobRequest): JobRequest => {
      const point = nameless.find(({ id }): boolean => id === job.place);
      return point ? { ...job, place: undefined, lat: point.lat, lon: point.lon } : job;
    };
    const { trucks, orders: timed } = countedFrom(begins, scenario);
    const orders = timed.map(
      (order): ScenarioOrder => ({ ...order, pickup: located(order.pickup), delivery: located(order.delivery) }),
    );
    return {
      title: name.replace("Plan", "the orders"),
      notes,
      map:
        flags.map === undefined
          ? { travel: { kind: "great-circle", speedKmh: NO_MAP_SPEED_KMH }, places }
          : { path: resolve(flags.map), places },
      placesToSave: ownPlaces.filter((place): boolean => !nameless.includes(place)),
      begins,
      trucks,
      kgPer: chooseKgPer(scenario),
      lateCostPerHour: files.lateCostPerHour,
      announcements: announcements({ ...scenario, orders }),
    };
  } finally {
    showStatus("");
    map.close?.();
  }
}
