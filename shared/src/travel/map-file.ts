import * as z from "zod";
import { readJson } from "../input/text-file.ts";
import { validate } from "../input/validate.ts";
import { DescribedMap } from "./described-map.ts";
import { checkMap, mapFields } from "./map-schema.ts";
import type { RoadMap } from "./travel.ts";

export const MAP_FORMAT = "haulbid-map/1";
const MAX_MAP_MEGABYTES = 200;
/** Slower than a truck drives, because roads are longer than the straight line. */
const NO_MAP_SPEED_KMH = 40;

const mapFileSchema = mapFields.extend({ format: z.literal(MAP_FORMAT) }).superRefine(checkMap);

/** With no path, distances are great circles and places are coordinates. */
export function openMap(path: string | undefined): RoadMap {
  if (!path) return new DescribedMap({ travel: { kind: "great-circle", speedKmh: NO_MAP_SPEED_KMH }, places: [] });
  return new DescribedMap(validate(mapFileSchema, readJson(path, MAX_MAP_MEGABYTES), path));
}
