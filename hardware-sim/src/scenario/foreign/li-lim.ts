import { basename } from "node:path";
import type { Place } from "@haulbid/shared/model/place";
import { MAX_TRUCKS } from "../scenario.ts";
import { FEWEST_VEHICLES_NOTE, PLANE, placeIdOf, readingOf, roundTripFrom } from "./benchmark.ts";
import type { ForeignReading } from "./foreign-reading.ts";
import { checkedCount, LineError, type Row, valuesOf } from "./number-rows.ts";
import { readPairedTasks } from "./paired-tasks.ts";

const FLEET_COLUMNS = ["vehicles", "capacity", "speed"] as const;

/** Reads the pickup and delivery benchmark format of Li & Lim, as SINTEF publishes it. */
export function fromLiLim([fleetRow, ...rows]: Row[], path: string): ForeignReading {
  const { length } = fleetRow.cells;
  if (length < 2 || length > FLEET_COLUMNS.length) {
    throw new LineError(fleetRow, "a Li & Lim file begins with the number of vehicles, their capacity and a speed");
  }
  const fleet = valuesOf(fleetRow, { of: "the fleet", names: FLEET_COLUMNS.slice(0, length) });
  const vehicles = checkedCount(fleetRow, "vehicles", fleet.vehicles, MAX_TRUCKS);
  const { depot, tasks, orders } = readPairedTasks(fleetRow, rows, "Li & Lim");
  const places = tasks.map(({ task, x, y }): Place => ({ id: placeIdOf(task), x, y }));
  const truck = roundTripFrom(0, fleet.capacity, depot);
  const objective = `Li & Lim's total distance, unrounded. ${FEWEST_VEHICLES_NOTE}`;
  return readingOf({ name: basename(path), travel: PLANE, places, truck, vehicles, orders }, path, objective, []);
}
