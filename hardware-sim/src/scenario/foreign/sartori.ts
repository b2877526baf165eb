import { basename } from "node:path";
import type { Place } from "@haulbid/shared/model/place";
import { FEWEST_VEHICLES_NOTE, MAX_MATRIX_PLACES, matrixOf, placeIdOf, readingOf, roundTripFrom } from "./benchmark.ts";
import { listedWeights } from "./edge-weights.ts";
import type { ForeignReading } from "./foreign-reading.ts";
import type { KeywordFile } from "./keyword-file.ts";
import { LineError } from "./number-rows.ts";
import { readPairedTasks } from "./paired-tasks.ts";

/** These say how an instance was made, and set no rule. */
const REMARKS = ["NAME", "LOCATION", "TYPE", "DISTRIBUTION", "DEPOT", "TIME-WINDOW"];
const NOTE = "The file gives travel times alone, so a km here is a minute of driving.";

/** Reads the open-data pickup and delivery instances of Sartori & Buriol. */
export function fromSartori(file: KeywordFile, path: string): ForeignReading {
  file.refuseAllBut([...REMARKS, "SIZE", "ROUTE-TIME", "CAPACITY", "NODES", "EDGES"]);
  const size = file.count("SIZE", MAX_MATRIX_PLACES);
  const { depot, tasks, orders } = readPairedTasks(file.get("NODES"), file.rows("NODES", size), "Sartori & Buriol");
  const stray = tasks.find(({ task }): boolean => !Number.isInteger(task) || task >= size);
  if (stray) throw new LineError(stray, `tasks are the rows of EDGES, so their numbers run from 0 to ${size - 1}`);
  const places = tasks
    .toSorted((a, b): number => a.task - b.task)
    .map(({ task, x: lat, y: lon }): Place => ({ id: placeIdOf(task), lat, lon }));
  const hours = { earliest: depot.earliest, latest: Math.min(depot.latest, file.number("ROUTE-TIME")) };
  const truck = roundTripFrom(0, file.number("CAPACITY"), hours);
  const travel = matrixOf(listedWeights(file, "EDGES", size));
  const objective = `Sartori & Buriol's total travel time, in minutes. ${FEWEST_VEHICLES_NOTE}`;
  return readingOf({ name: basename(path), travel, places, truck, vehicles: undefined, orders }, path, objective, [
    NOTE,
  ]);
}
