import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import { readJson } from "@haulbid/shared/input/text-file";
import { validate } from "@haulbid/shared/input/validate";
import * as z from "zod";
import { type Reference, referenceSchema } from "./results.ts";

export const DEFAULT_SETS = "../shared/scenarios";
const MAX_REFERENCE_MEGABYTES = 10;

export interface ScenarioSet {
  name: string;
  files: { name: string; path: string; reference: Reference }[];
}

/** Recorded figures lie in a reference.json beside the set's folder, under each file's name. */
function referencesBeside(folder: string): Map<string, Reference> {
  const path = join(dirname(folder), "reference.json");
  if (!existsSync(path)) return new Map();
  const schema = z.record(z.string(), referenceSchema);
  return new Map(Object.entries(validate(schema, readJson(path, MAX_REFERENCE_MEGABYTES), path)));
}

function openSet(given: string): ScenarioSet {
  const found = [given, join(DEFAULT_SETS, given)].find(existsSync);
  if (!found) throw new UserError(`There is no ${given}, here or in ${DEFAULT_SETS}. Name a folder of scenarios.`);
  const isFolder = statSync(found).isDirectory();
  const folder = resolve(isFolder ? found : dirname(found));
  const names = isFolder ? readdirSync(folder).filter((name): boolean => name.endsWith(".json")) : [basename(found)];
  if (names.length === 0) throw new UserError(`${found} holds no .json file. Name a folder of scenarios.`);
  const references = referencesBeside(folder);
  const files = names.sort().map((file): ScenarioSet["files"][number] => {
    const name = basename(file, ".json");
    return { name, path: join(folder, file), reference: references.get(name) ?? {} };
  });
  return { name: basename(resolve(found), ".json"), files };
}

/** With none named, the default sets that have recorded figures. */
export function findSets(named: string[]): ScenarioSet[] {
  if (named.length > 0) return named.map(openSet);
  if (!existsSync(DEFAULT_SETS)) {
    throw new UserError(`NOTHING WAS MEASURED: ${resolve(DEFAULT_SETS)} is absent. Name folders of scenarios instead.`);
  }
  return readdirSync(DEFAULT_SETS, { withFileTypes: true })
    .filter((entry): boolean => entry.isDirectory())
    .map(({ name }): ScenarioSet => openSet(join(DEFAULT_SETS, name)))
    .filter(({ files }): boolean => files.some(({ reference }): boolean => Object.keys(reference).length > 0))
    .sort((a, b): number => a.name.localeCompare(b.name, "en", { numeric: true }));
}
