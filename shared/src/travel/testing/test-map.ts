import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { type LatLon, shifted } from "../../model/geo.ts";
import { type Place, placeAt } from "../../model/place.ts";
import { buildMap } from "../osm/build-map.ts";
import { encodeOsmPbf, type OsmData, type Tags } from "./osm-pbf.ts";

/** Kilometres east and north of the test maps' origin, by name. */
export type TestNodes = Record<string, [x: number, y: number, tags?: Tags]>;

export interface TestWay {
  /** Node names with spaces between, in the direction of a one-way road. An unknown name lies off the extract. */
  nodes: string;
  /** OpenStreetMap tags, such as `{ oneway: "yes", maxheight: "3" }`. The road is tertiary unless they say otherwise. */
  tags?: Tags;
}

/** `from` and `to` are the `nodes` of ways that end at `via`: a node, or the `nodes` of a way. */
export interface TurnBan {
  from: string;
  via: string;
  to: string;
  restriction: "no_left_turn" | "no_right_turn" | "no_straight_on";
}

const ORIGIN: LatLon = { lat: 48.1, lon: 11.1 };
const folders: string[] = [];

afterAll((): void => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** Removed after the file's tests. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "haulbid-map-"));
  folders.push(folder);
  return folder;
}

export function testPoint(x: number, y: number): LatLon {
  return shifted(ORIGIN, x, y);
}

/** With a heading, the position of a moving truck. */
export function testPlace(x: number, y: number, heading?: number): Place & LatLon {
  const point = testPoint(x, y);
  return { ...placeAt(point), ...point, ...(heading === undefined ? {} : { heading }) };
}

/** Returns the path of a .osm.pbf file. */
export function writeTestSource(nodes: TestNodes, ways: TestWay[], bans: TurnBan[] = []): string {
  const nodeId = (name: string): number => Object.keys(nodes).indexOf(name) + 1;
  const wayId = (names: string): number => ways.findIndex((way): boolean => way.nodes === names) + 1;
  const data: OsmData = {
    nodes: Object.values(nodes).map(([x, y, tags]) => ({ ...testPoint(x, y), tags })),
    ways: ways.map((way): OsmData["ways"][number] => ({
      nodes: way.nodes.split(" ").map(nodeId),
      tags: { ...(way.tags?.route ? {} : { highway: "tertiary" }), ...way.tags },
    })),
    relations: bans.map(({ from, via, to, restriction }): OsmData["relations"][number] => ({
      members: [
        { type: "way", id: wayId(from), role: "from" },
        wayId(via) ? { type: "way", id: wayId(via), role: "via" } : { type: "node", id: nodeId(via), role: "via" },
        { type: "way", id: wayId(to), role: "to" },
      ],
      tags: { type: "restriction", restriction },
    })),
  };
  const path = join(scratchFolder(), "test.osm.pbf");
  writeFileSync(path, encodeOsmPbf(data));
  return path;
}

/** Returns the folder of a built map. */
export async function buildTestMap(
  nodes: TestNodes,
  ways: TestWay[],
  bans: TurnBan[] = [],
  inLevels = false,
): Promise<string> {
  const folder = scratchFolder();
  await buildMap(writeTestSource(nodes, ways, bans), folder, { inLevels });
  return folder;
}

/** For `describe.each`: the rules of the road hold however a map is searched. */
export const KINDS_OF_MAP = [
  { kind: "on one level", inLevels: false },
  { kind: "in levels", inLevels: true },
];

/** A main road along y = 0 and a lane beside it, joined at every junction. */
export function ladder(rungs: number, stepKm: number, apartKm: number): { nodes: TestNodes; ways: TestWay[] } {
  const [nodes, ways]: [TestNodes, TestWay[]] = [{}, []];
  for (let rung = 0; rung < rungs; rung++) {
    nodes[`main${rung}`] = [rung * stepKm, 0];
    nodes[`lane${rung}`] = [rung * stepKm, apartKm];
    ways.push({ nodes: `main${rung} lane${rung}`, tags: { highway: "residential" } });
    if (rung === 0) continue;
    ways.push({ nodes: `main${rung - 1} main${rung}`, tags: { highway: "primary" } });
    ways.push({ nodes: `lane${rung - 1} lane${rung}`, tags: { highway: "residential" } });
  }
  return { nodes, ways };
}
