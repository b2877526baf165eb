import { parseJson, readJson, readText } from "@haulbid/shared/input/text-file";
import { checkScenario, type Reading, type Scenario } from "./scenario.ts";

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
export async function readAnyScenario(path: string): Promise<Reading> {
  const text = readText(path, MAX_SCENARIO_MEGABYTES);
  if (/^\s*[^\s{[]/.test(text) && !/^\s*\{/m.test(text)) {
    const { fromLiLim } = await import("./foreign/li-lim.ts");
    return { scenario: fromLiLim(text, path), notes: [] };
  }
  const data = parseJson(text, path);
  if (!isVroom(data)) return { scenario: checkScenario(data, path), notes: [] };
  const { fromVroom } = await import("./foreign/vroom.ts");
  return fromVroom(data, path);
}
