import { readJson } from "@haulbid/shared/input/text-file";
import { checkScenario, type Scenario } from "./scenario.ts";

const MAX_SCENARIO_MEGABYTES = 200;

export function readScenario(path: string): Scenario {
  return checkScenario(readJson(path, MAX_SCENARIO_MEGABYTES), path);
}
