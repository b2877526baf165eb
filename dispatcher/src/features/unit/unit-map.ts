import { statSync } from "node:fs";
import { join } from "node:path";
import { openMap } from "@haulbid/shared/travel/map-file";
import { MANIFEST_FILE, OFFICE_FOLDER, readManifest } from "@haulbid/shared/travel/osm/manifest";
import { type Files, filesIn, under } from "./files.ts";

export interface UnitMap {
  version: string;
  /** Named as the launcher looks for them. */
  files: Files;
  needsValhalla: boolean;
  credit?: string;
}

/** Checks the map as the agent will, so that a damaged one never reaches a truck. */
export function readUnitMap(path: string): UnitMap {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    return { version: openMap(path).version, files: new Map([["map.json", path]]), needsValhalla: false };
  }
  const { version, credit, tileFolder } = readManifest(path);
  const isTile = (file: string): boolean =>
    file.startsWith(join(tileFolder, "/")) && !file.startsWith(join(tileFolder, OFFICE_FOLDER));
  const files = filesIn(path, (file): boolean => file === MANIFEST_FILE || isTile(file));
  return { version, files: under("map", files), needsValhalla: true, credit };
}
