import { cpSync, existsSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { openMap } from "../map-file.ts";
import { whenPrepared } from "../prepared.ts";
import { scratchFolder, testPlace, testPoint, writeTestSource } from "../testing/test-map.ts";
import { OPEN_ROADS, type RoadMap } from "../travel.ts";
import { buildMap } from "./build-map.ts";
import { MANIFEST_FILE, type Manifest } from "./manifest.ts";

const source = writeTestSource({ a: [0, 0], b: [2, 1] }, [{ nodes: "a b" }]);
const original = scratchFolder();
const steps: number[] = [];
let manifest: Manifest;

beforeAll(async () => {
  manifest = await buildMap(source, original, { onStep: (step) => steps.push(step) });
}, 30_000);

function copyOfMap() {
  const folder = scratchFolder();
  cpSync(original, folder, { recursive: true });
  return folder;
}

function fileWith(content: string | Buffer) {
  const path = join(scratchFolder(), "wrong.osm.pbf");
  writeFileSync(path, content);
  return path;
}

function kmAcross(map: RoadMap) {
  const [travel, from, to] = [map.travel(OPEN_ROADS), testPlace(0, 0), testPlace(2, 1)];
  return whenPrepared(travel, [{ from: [from], to: [to] }], () => travel.leg(from, to).km);
}

test("a build reports its steps, and its copy routes and knows its bounds", async () => {
  const map = openMap(copyOfMap());
  expect(steps).toEqual([1, 2, 3, 4, 5, 6, 7]);
  expect(await kmAcross(map)).toBeCloseTo(Math.hypot(2, 1), 1);
  expect(map.bounds).toEqual({
    south: expect.closeTo(testPoint(0, 0).lat, 4),
    west: expect.closeTo(testPoint(0, 0).lon, 4),
    north: expect.closeTo(testPoint(2, 1).lat, 4),
    east: expect.closeTo(testPoint(2, 1).lon, 4),
  });
});

test("the version depends on the source alone, and a rebuild leaves nothing of the old map", async () => {
  const folder = copyOfMap();
  const inUse = openMap(folder);
  expect((await buildMap(source, folder)).version).toBe(manifest.version);
  const other = await buildMap(writeTestSource({ a: [0, 0], b: [3, 0] }, [{ nodes: "a b" }]), folder);
  expect(other.version).not.toBe(manifest.version);
  expect(readdirSync(folder).sort()).toEqual([MANIFEST_FILE, other.tileFolder]);
  await expect(kmAcross(inUse)).rejects.toThrow(/rebuilt or removed while in use/);
});

test.each([
  ["a missing file", () => join(scratchFolder(), "absent.osm.pbf"), /no such file/],
  ["an empty file", () => fileWith(""), /not an OpenStreetMap/],
  ["XML", () => fileWith('<?xml version="1.0"?><osm></osm>'), /not an OpenStreetMap/],
  ["a file cut short", () => fileWith(readFileSync(source).subarray(0, -20)), /damaged or cut short/],
  [
    "a footpath",
    () => writeTestSource({ a: [0, 0], b: [1, 0] }, [{ nodes: "a b", tags: { highway: "path" } }]),
    /roads/,
  ],
  ["no ways", () => writeTestSource({ a: [0, 0] }, []), /roads/],
])("a build from %s says what is wrong, and leaves the old map whole", async (_, wrongSource, message) => {
  const folder = copyOfMap();
  await expect(buildMap(wrongSource(), folder)).rejects.toThrow(message);
  expect(readdirSync(folder)).toEqual(readdirSync(original));
  expect(openMap(folder).version).toBe(manifest.version);
});

test("a stopped build leaves nothing behind", async () => {
  const [folder, stopping] = [join(scratchFolder(), "new"), new AbortController()];
  const building = buildMap(source, folder, { signal: stopping.signal, onStep: () => stopping.abort() });
  await expect(building).rejects.toThrow(/was stopped/);
  expect(existsSync(folder)).toBe(false);
});

test("a folder that is not a map is neither built into nor opened", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "notes.txt"), "mine");
  await expect(buildMap(source, folder)).rejects.toThrow(/holds other files/);
  expect(() => openMap(folder)).toThrow(/is not a map/);
  expect(readdirSync(folder)).toEqual(["notes.txt"]);
});

test.each([
  ["missing", (path: string) => rmSync(path), /is missing/],
  ["cut short", (path: string) => truncateSync(path, 100), /has 100 bytes/],
  ["overwritten", (path: string) => writeFileSync(path, readFileSync(path).fill(255, 280, 300)), /has changed/],
])("a map with a tile %s is refused", (_, damage, message) => {
  const folder = copyOfMap();
  damage(join(folder, manifest.tileFolder, manifest.tiles[0].path));
  expect(() => openMap(folder)).toThrow(message);
});

test.each([
  ['{"format": "haulbid-osm', /not valid JSON.*rebuild it/],
  ['{"format": "haulbid-osm-map/9"}', /has the format haulbid-osm-map\/9/],
])("the manifest %s is refused", (content, message) => {
  const folder = copyOfMap();
  writeFileSync(join(folder, MANIFEST_FILE), content);
  expect(() => openMap(folder)).toThrow(message);
});

test("raw map data is not mistaken for a map", () => {
  expect(() => openMap(source)).toThrow(/haulbid map build/);
});
