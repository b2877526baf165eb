import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Tags } from "@haulbid/shared/travel/osm/extract";
import { encodeOsmPbf, type OsmData } from "@haulbid/shared/travel/testing/osm-pbf";
import { scratchFolder, testPoint } from "@haulbid/shared/travel/testing/test-map";

/** Kilometres east and north of the test maps' origin; or a node that the extract lacks. */
type Corner = [x: number, y: number] | "beyond";

const MISSING_NODE = 1_000_000;

/** A small extract for a test. Ways that pass the same point share its node. */
export class Extract {
  private readonly data: OsmData = { nodes: [], ways: [], relations: [] };
  private readonly nodeIds = new Map<string, number>();

  node(x: number, y: number, tags: Tags): void {
    this.data.nodes.push({ ...testPoint(x, y), tags });
  }

  way(corners: Corner[], tags: Tags = {}): number {
    return this.data.ways.push({ nodes: corners.map((corner): number => this.nodeAt(corner)), tags });
  }

  square(x: number, y: number, side: number, tags: Tags = {}): number {
    const [right, top] = [x + side, y + side];
    // biome-ignore format: one ring
    return this.way([[x, y], [right, y], [right, top], [x, top], [x, y]], tags);
  }

  multipolygon(outer: number[], inner: number[], tags: Tags): void {
    const members = [...outer, ...inner].map((id): OsmData["relations"][number]["members"][number] => ({
      type: "way",
      id,
      role: inner.includes(id) ? "inner" : "outer",
    }));
    this.data.relations.push({ members, tags: { type: "multipolygon", ...tags } });
  }

  /** Returns the path of a .osm.pbf file. */
  write(): string {
    const path = join(scratchFolder(), "scenery.osm.pbf");
    writeFileSync(path, encodeOsmPbf(this.data));
    return path;
  }

  private nodeAt(corner: Corner): number {
    if (corner === "beyond") return MISSING_NODE;
    const id = this.nodeIds.get(String(corner)) ?? this.data.nodes.push(testPoint(...corner));
    this.nodeIds.set(String(corner), id);
    return id;
  }
}
