import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { LatLon } from "../../model/geo.ts";
import { Random } from "../../runtime/random.ts";
import { boundsOf } from "../bounds.ts";
import { checksumOf, type Manifest, tilePathsIn } from "./manifest.ts";

const SAMPLE_SIZE = 2000;

// Valhalla has no call that lists junctions. These are from its GraphTileHeader, NodeInfo and NodeTransition,
// fixed throughout 3.x.
const HEADER = { bytes: 272, lonAt: 8, latAt: 12, countAt: 40, countMask: 2 ** 21 - 1 };
const JUNCTION = { bytes: 32, lonAt: 3, lonShift: 2, offsetMask: 2 ** 22 - 1, linksAt: 16, linkCountShift: 21 };
const LINK = { bytes: 8, upAt: 5, upMask: 0x40 };

/** A junction stands on each level that its roads are of, and is counted on the highest. */
function hasLevelAbove(tile: Buffer, junctionAt: number, linksAt: number): boolean {
  const links = tile.readUInt32LE(junctionAt + JUNCTION.linksAt);
  const [first, count] = [links % 2 ** JUNCTION.linkCountShift, (links >>> JUNCTION.linkCountShift) & 7];
  for (let link = first; link < first + count; link++) {
    if (tile[linksAt + link * LINK.bytes + LINK.upAt] & LINK.upMask) return true;
  }
  return false;
}

function* junctionsIn(tile: Buffer): Iterable<LatLon> {
  const corner = { lat: tile.readFloatLE(HEADER.latAt), lon: tile.readFloatLE(HEADER.lonAt) };
  const count = tile.readUInt32LE(HEADER.countAt) & HEADER.countMask;
  for (let index = 0; index < count; index++) {
    const at = HEADER.bytes + index * JUNCTION.bytes;
    if (hasLevelAbove(tile, at, HEADER.bytes + count * JUNCTION.bytes)) continue;
    const north = tile.readUInt32LE(at) & JUNCTION.offsetMask;
    const east = (tile.readUInt32LE(at + JUNCTION.lonAt) >>> JUNCTION.lonShift) & JUNCTION.offsetMask;
    yield { lat: (corner.lat * 1e6 + north) / 1e6, lon: (corner.lon * 1e6 + east) / 1e6 };
  }
}

type Survey = Pick<Manifest, "bounds" | "junctions" | "sample" | "tiles">;

/** What a manifest says about freshly built tiles; undefined if they hold no road. */
export function surveyTiles(tileFolder: string): Survey | undefined {
  const survey: Omit<Survey, "bounds"> = { junctions: 0, sample: [], tiles: [] };
  const random = new Random(1);
  function* visitJunctions(): Iterable<LatLon> {
    for (const path of tilePathsIn(tileFolder)) {
      const tile = readFileSync(join(tileFolder, path));
      survey.tiles.push({ path, bytes: tile.length, checksum: checksumOf(tile) });
      for (const junction of junctionsIn(tile)) {
        const slot = survey.junctions < SAMPLE_SIZE ? survey.junctions : random.below(survey.junctions + 1);
        if (slot < SAMPLE_SIZE) survey.sample[slot] = [junction.lat, junction.lon];
        survey.junctions++;
        yield junction;
      }
    }
  }
  const bounds = boundsOf(visitJunctions());
  return bounds && { bounds, ...survey };
}
