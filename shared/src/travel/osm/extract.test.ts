import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../testing/test-map.ts";
import { type OsmElement, readExtract } from "./extract.ts";
import { dataBlock, headerBlock } from "./extract-writer.ts";

const ELEMENTS: OsmElement[] = [
  { type: "node", id: 12_000_000_001, lat: -33.8700001, lon: 179.9999999, tags: { name: "Мост", note: "" } },
  { type: "way", id: 5_000_000_000, refs: [12_000_000_001, 7, 12_000_000_001], tags: { highway: "road" } },
  { type: "relation", id: 3, members: [{ type: "way", ref: 5_000_000_000, role: "from" }] },
];
const BYTES = Buffer.concat([headerBlock(), ...ELEMENTS.map((element) => dataBlock([element]))]);

async function read(bytes: Buffer, signal?: AbortSignal) {
  const path = join(scratchFolder(), "test.osm.pbf");
  writeFileSync(path, bytes);
  const elements: OsmElement[] = [];
  for await (const block of readExtract(path, signal)) elements.push(...block);
  return elements;
}

test("what is written is read again, with ids beyond 32 bits", async () => {
  expect(await read(BYTES)).toEqual(ELEMENTS);
});

test.each([
  ["cut short", BYTES.subarray(0, -5)],
  ["overwritten", Buffer.from(BYTES).fill(255, BYTES.length - 12)],
  ["followed by something else", Buffer.concat([BYTES, Buffer.from("<html>")])],
])("a file that is %s is called damaged", async (_, bytes) => {
  await expect(read(bytes)).rejects.toThrow(/damaged or cut short/);
});

test("reading ends when the build is stopped", async () => {
  await expect(read(BYTES, AbortSignal.abort())).rejects.toThrow(/was stopped/);
});
