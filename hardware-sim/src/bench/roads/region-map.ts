import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildMap } from "@haulbid/shared/travel/osm/build-map";
import type { OsmElement } from "@haulbid/shared/travel/osm/extract";
import { dataBlock, headerBlock } from "@haulbid/shared/travel/osm/extract-writer";

const ELEMENTS_PER_BLOCK = 8000;

/** A node or a way in the OPL format, as far as the region uses it. */
function elementOf(line: string): OsmElement {
  const fields = Object.fromEntries(line.split(" ").map((field) => [field[0], field.slice(1)]));
  if (fields.n) return { type: "node", id: Number(fields.n), lat: Number(fields.y), lon: Number(fields.x) };
  const tags = Object.fromEntries(fields.T.split(",").map((tag) => tag.split("=")));
  return { type: "way", id: Number(fields.w), tags, refs: fields.N.split(",").map((ref) => Number(ref.slice(1))) };
}

/** Builds the map that a script prints as OPL, and returns its folder. */
export async function buildPrintedMap(script: string, scratch: string): Promise<string> {
  const text = execFileSync(process.execPath, [script], { encoding: "utf8", maxBuffer: Infinity });
  const elements = text.trim().split("\n").map(elementOf);
  const blocks = [headerBlock()];
  for (const type of ["node", "way"]) {
    const alike = elements.filter((element) => element.type === type);
    while (alike.length > 0) blocks.push(dataBlock(alike.splice(0, ELEMENTS_PER_BLOCK)));
  }
  const [source, folder] = [join(scratch, "region.osm.pbf"), join(scratch, "map")];
  writeFileSync(source, Buffer.concat(blocks));
  await buildMap(source, folder);
  return folder;
}
