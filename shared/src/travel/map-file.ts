import { statSync } from "node:fs";
import * as z from "zod";
import { UserError } from "../input/errors.ts";
import { readJson } from "../input/text-file.ts";
import { validate } from "../input/validate.ts";
import { DescribedMap } from "./described-map.ts";
import { checkMap, mapFields } from "./map-schema.ts";
import { OsmMap, type OsmMapOptions } from "./osm/osm-map.ts";
import type { RoadMap } from "./travel.ts";

export const MAP_FORMAT = "haulbid-map/1";
const MAX_MAP_MEGABYTES = 200;
/** Slower than a truck drives, because roads are longer than the straight line. */
export const NO_MAP_SPEED_KMH = 40;

const mapFileSchema = mapFields.extend({ format: z.literal(MAP_FORMAT) }).superRefine(checkMap);

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it as a file will say what is wrong.
    return false;
  }
}

/** Opens a map file or a built map's folder. With no path, distances are great circles and places are coordinates. */
export function openMap(path: string | undefined, options?: OsmMapOptions): RoadMap {
  if (!path) return new DescribedMap({ travel: { kind: "great-circle", speedKmh: NO_MAP_SPEED_KMH }, places: [] });
  if (isFolder(path)) return new OsmMap(path, options);
  if (path.endsWith(".pbf")) {
    throw new UserError(`${path} is raw map data. Run "haulbid map build ${path} --out DIR", and name that folder.`);
  }
  return new DescribedMap(validate(mapFileSchema, readJson(path, MAX_MAP_MEGABYTES), path));
}
