import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { codeOf, UserError } from "../../input/errors.ts";
import { fileError } from "../../input/text-file.ts";
import {
  BUILD_REVISION,
  MANIFEST_FILE,
  MANIFEST_FORMAT,
  type Manifest,
  OFFICE_FOLDER,
  TILE_FOLDER,
} from "./manifest.ts";
import { versionOfSource } from "./source-file.ts";
import { type BuildOptions, buildTiles } from "./tile-builder.ts";
import { surveyTiles } from "./tile-survey.ts";

const CREDIT = "© OpenStreetMap contributors, under the Open Database License";

/** Makes something for the dispatcher from the same extract, in `folder`. */
export type OfficeStep = (source: string, folder: string, signal: AbortSignal | undefined) => Promise<void>;

/** Makes the folder, or checks that a map may go into it. Returns whether it is new. */
function claimFolder(folder: string): boolean {
  let entries: string[];
  try {
    if (mkdirSync(folder, { recursive: true }) !== undefined) return true;
    entries = readdirSync(folder);
  } catch (error) {
    if (codeOf(error) === "EEXIST") throw new UserError(`${folder} is a file. Name a new or empty folder.`);
    throw fileError("write to", folder, error);
  }
  if (entries.includes(MANIFEST_FILE) || entries.every((entry): boolean => TILE_FOLDER.test(entry))) return false;
  throw new UserError(`${folder} holds other files and is not a map. Name a new or empty folder.`);
}

/** Builds a map from a .osm.pbf file. A map already in the folder stays whole until the new one is. */
export async function buildMap(
  source: string,
  folder: string,
  options: BuildOptions = {},
  officeSteps: OfficeStep[] = [],
): Promise<Manifest> {
  const version = await versionOfSource(source);
  const isNew = claimFolder(folder);
  const tileFolder = `tiles-${randomBytes(4).toString("hex")}`;
  const tilePath = resolve(folder, tileFolder);
  let manifest: Manifest;
  try {
    mkdirSync(tilePath);
    const built = await buildTiles(source, tilePath, options);
    const survey = surveyTiles(tilePath);
    if (!survey) throw new UserError(`${source} holds no roads. Use an extract with the ways tagged "highway".`);
    for (const step of officeSteps) {
      mkdirSync(join(tilePath, OFFICE_FOLDER), { recursive: true });
      await step(source, join(tilePath, OFFICE_FOLDER), options.signal);
    }
    manifest = {
      format: MANIFEST_FORMAT,
      version,
      source: basename(source),
      credit: CREDIT,
      revision: BUILD_REVISION,
      ...built,
      tileFolder,
      ...survey,
    };
    writeFileSync(join(tilePath, MANIFEST_FILE), JSON.stringify(manifest), { flush: true });
    renameSync(join(tilePath, MANIFEST_FILE), join(folder, MANIFEST_FILE));
  } catch (error) {
    rmSync(isNew ? folder : tilePath, { recursive: true, force: true });
    throw codeOf(error) ? fileError("write to", folder, error) : error;
  }
  for (const entry of readdirSync(folder)) {
    if (entry !== tileFolder && TILE_FOLDER.test(entry)) rmSync(join(folder, entry), { recursive: true, force: true });
  }
  return manifest;
}
