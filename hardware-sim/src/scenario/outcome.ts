import { accessSync, constants, existsSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import { fileError } from "@haulbid/shared/input/text-file";
import type { Period } from "@haulbid/shared/model/hours";
import type { Handling } from "@haulbid/shared/model/order";
import type { Scenario, ScenarioOrder } from "./scenario.ts";

export const OUTCOME_FORMAT = "haulbid-outcome/1";

export interface DoneJob {
  order: string;
  action: Handling;
  pieces: number;
  start: number;
}

export interface Visit {
  place: string;
  /** When the truck set off toward the place. */
  depart: number;
  /** Stands on the way there. */
  pauses?: Period[];
  jobs: DoneJob[];
}

export interface Outcome {
  format: typeof OUTCOME_FORMAT;
  trucks: { id: string; visits: Visit[] }[];
  unserved: { order: string; reason: string }[];
}

/** The unserved orders that go to a subcontractor: those that name its price, and of which nothing was picked up. */
export function givenAway({ orders }: Scenario, { trucks, unserved }: Outcome): ScenarioOrder[] {
  const untouched = new Set(unserved.map(({ order }): string => order));
  for (const { jobs } of trucks.flatMap(({ visits }): Visit[] => visits))
    for (const { order } of jobs) untouched.delete(order);
  return orders.filter(({ id, subcontractCost }): boolean => subcontractCost !== undefined && untouched.has(id));
}

/** Call before a long run, so that its result is not lost to a wrong path. */
export function checkWritable(path: string, input?: string): void {
  try {
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
  if (!existsSync(path)) return;
  const [target, source] = [statSync(path), input === undefined ? undefined : statSync(input)];
  if (target.isDirectory()) throw new UserError(`Cannot write ${path}: it is a folder. Name a file.`);
  if (target.isFile() && target.ino === source?.ino && target.dev === source.dev) {
    throw new UserError(`Cannot write ${path}: it is the scenario itself. Name another file.`);
  }
}

export function writeResult(path: string, text: string, mode?: number): void {
  try {
    writeFileSync(path, text, { mode });
  } catch (error) {
    throw fileError("write", path, error);
  }
}
