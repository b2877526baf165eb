import { UserError } from "@haulbid/shared/input/errors";
import type { Place } from "@haulbid/shared/model/place";
import type { Measures } from "@haulbid/shared/model/units";
import { readAnyScenario } from "../scenario/read-scenario.ts";
import {
  announcements,
  type IncidentChange,
  incidentChanges,
  type ScenarioOrder,
  type ScenarioTruck,
} from "../scenario/scenario.ts";
import { withPositions } from "./layout.ts";
import type { FleetMap } from "./live-fleet.ts";
import { chooseKgPer } from "./weights.ts";

/** What a demo plays. Its times count from 0. */
export interface Script {
  title: string;
  /** What the user must know about a file that was converted. */
  notes?: string[];
  map: FleetMap;
  /** Those that orders name and the map lacks. */
  placesToSave?: Place[];
  /** The Unix time that its time 0 stands for, if any. */
  begins?: number;
  trucks: ScenarioTruck[];
  kgPer: Measures;
  lateCostPerHour: number;
  /** Earliest first. The demo ends only if these do. */
  announcements: Iterable<[number, ScenarioOrder[]]>;
  incidents?: IncidentChange[];
  /** Flags for `haulbid order add`, where the user is invited to add orders. */
  sampleOrder?: string[];
}

/** Each truck is a process of about 100 MB. */
const MAX_TRUCKS = 30;

export function requireFewTrucks(path: string, { length }: ScenarioTruck[], instead: "replay" | "plan"): void {
  if (length <= MAX_TRUCKS) return;
  const fix = `Use \`haulbid-sim ${instead}\`, which plays any fleet in one process.`;
  throw new UserError(`${path} has ${length} trucks, and a demo runs at most ${MAX_TRUCKS}. ${fix}`);
}

export async function scenarioScript(path: string): Promise<Script> {
  const { scenario, notes, caveat } = await readAnyScenario(path);
  const { name, trucks, lateCostPerHour = 0 } = scenario;
  requireFewTrucks(path, trucks, "replay");
  return {
    title: name ?? path,
    notes: caveat ? [...notes, caveat] : notes,
    map: withPositions(scenario),
    trucks,
    kgPer: chooseKgPer(scenario),
    lateCostPerHour,
    announcements: announcements(scenario),
    incidents: incidentChanges(scenario),
  };
}
