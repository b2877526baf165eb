import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { codeOf, messageOf, UserError } from "../../input/errors.ts";
import { fileError, readJson } from "../../input/text-file.ts";
import { validate } from "../../input/validate.ts";
import { count, latitude, longitude, name } from "../../model/units.ts";

export const MANIFEST_FILE = "haulbid-map.json";
export const MANIFEST_FORMAT = "haulbid-osm-map/1";
/** Goes up whenever the same source would be built into other routes. A map that states none is of the first. */
export const BUILD_REVISION = 2;
/** Each build has a folder of its own, so that replacing the manifest replaces the whole map at once. */
export const TILE_FOLDER = /^tiles-[0-9a-f]{8}$/;
/** Within the tile folder: what only the dispatcher reads, and no unit carries. */
export const OFFICE_FOLDER = "office";
const MAX_MANIFEST_MEGABYTES = 50;
const MEND = 'Copy the whole folder again, or rebuild it with "haulbid map build".';

const unreadLimitsSchema = z.object({
  count,
  /** The first few, such as `way/42` and `hgv:conditional=no @ (22:00-06:00)`. */
  examples: z.array(z.object({ element: z.string(), tag: z.string() })),
});
/** The tags that limit a road, and that no route takes into account. */
export type UnreadLimits = z.infer<typeof unreadLimitsSchema>;

const manifestSchema = z.object({
  format: z.literal(MANIFEST_FORMAT),
  /** From the bytes of the source file, and the revision. */
  version: name,
  revision: count.optional(),
  unreadLimits: unreadLimitsSchema.optional(),
  /** Main roads stand on levels of their own, and a search keeps to them once it is far from its ends. */
  inLevels: z.boolean().optional(),
  source: z.string(),
  credit: z.string(),
  bounds: z.object({ south: latitude, west: longitude, north: latitude, east: longitude }),
  junctions: count,
  /** An even sample of the junctions, to draw random places from. */
  sample: z.array(z.tuple([latitude, longitude])),
  tileFolder: z.string().regex(TILE_FOLDER),
  tiles: z.array(z.object({ path: z.string().regex(/^[\d/]+\.gph$/), bytes: count, checksum: z.string() })).min(1),
});
export type Manifest = z.infer<typeof manifestSchema>;

export function checksumOf(bytes: Buffer): string {
  return createHash("sha256").update(bytes).digest("hex").slice(0, 16);
}

export function tilePathsIn(tileFolder: string): string[] {
  const paths = readdirSync(tileFolder, { recursive: true, encoding: "utf8" });
  return paths.filter((path): boolean => /^[\d/]+\.gph$/.test(path)).sort();
}

function parseManifest(folder: string): Manifest {
  const path = join(folder, MANIFEST_FILE);
  if (!existsSync(path)) {
    throw new UserError(`${folder} is not a map: it has no ${MANIFEST_FILE}. Make one with "haulbid map build".`);
  }
  try {
    const json = readJson(path, MAX_MANIFEST_MEGABYTES);
    const { format } = validate(z.object({ format: name }), json, path);
    if (format !== MANIFEST_FORMAT) throw new UserError(`${path} has the format ${format}, not ${MANIFEST_FORMAT}`);
    return validate(manifestSchema, json, path);
  } catch (error) {
    throw new UserError(`${messageOf(error).replace(/\.$/, "")}. ${MEND}`);
  }
}

function damageAt(path: string, { bytes, checksum }: Manifest["tiles"][number]): string | undefined {
  try {
    const tile = readFileSync(path);
    if (tile.length !== bytes) return `has ${tile.length} bytes, not ${bytes}`;
    return checksumOf(tile) === checksum ? undefined : "has changed since it was built";
  } catch (error) {
    if (codeOf(error) === "ENOENT") return "is missing";
    throw fileError("read", path, error);
  }
}

/** Checks every tile too: Valhalla trusts them, and would crash or misroute on a damaged one. */
export function readManifest(folder: string): Manifest {
  const manifest = parseManifest(folder);
  for (const tile of manifest.tiles) {
    const path = join(manifest.tileFolder, tile.path);
    const damage = damageAt(join(folder, path), tile);
    if (damage) throw new UserError(`The map ${folder} is damaged: ${path} ${damage}. ${MEND}`);
  }
  return manifest;
}
