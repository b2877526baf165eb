import { UsageError } from "@haulbid/shared/input/errors";
import { parseJson, readJson, readText } from "@haulbid/shared/input/text-file";
import type { ForeignReading } from "./foreign/foreign-reading.ts";
import { checkScenario, type Scenario } from "./scenario.ts";

const MAX_SCENARIO_MEGABYTES = 200;
const VROOM_KEYS = ["vehicles", "shipments", "jobs", "matrices", "matrix"];

export function readScenario(path: string): Scenario {
  return checkScenario(readJson(path, MAX_SCENARIO_MEGABYTES), path);
}

function isVroom(data: unknown): boolean {
  if (typeof data !== "object" || data === null || "format" in data || "trucks" in data) return false;
  return VROOM_KEYS.some((key): boolean => key in data);
}

/** Also reads other tools' files, told apart by their content. A converter is loaded only for a file that needs it. */
export async function readAnyScenario(path: string, mapPath?: string): Promise<ForeignReading> {
  const text = readText(path, MAX_SCENARIO_MEGABYTES);
  const isJson = !/^\s*[^\s{[]/.test(text) || /^\s*\{/m.test(text);
  const data = isJson ? parseJson(text, path) : undefined;
  if (isVroom(data)) return (await import("./foreign/vroom.ts")).fromVroom(data, path, mapPath);
  if (mapPath) throw new UsageError(`--map is for VROOM's input, and ${path} has distances of its own. Leave it out.`);
  if (isJson) return { scenario: checkScenario(data, path), notes: [] };
  return (await import("./foreign/text-formats.ts")).fromText(text, path);
}
