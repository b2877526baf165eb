import type { LatLon } from "../../model/geo.ts";
import type { OsmElement, Tags } from "../osm/extract.ts";
import { dataBlock, headerBlock } from "../osm/extract-writer.ts";

export type { Tags };

/** Each element's id is its index plus one. */
export interface OsmData {
  nodes: (LatLon & { tags?: Tags })[];
  ways: { nodes: number[]; tags: Tags }[];
  relations: { members: { type: "node" | "way"; id: number; role: string }[]; tags: Tags }[];
}

export function encodeOsmPbf({ nodes, ways, relations }: OsmData): Buffer {
  const blocks: OsmElement[][] = [
    nodes.map((node, at) => ({ ...node, type: "node", id: at + 1 })),
    ways.map(({ nodes, tags }, at) => ({ type: "way", id: at + 1, refs: nodes, tags })),
    relations.map(({ members, tags }, at) => ({
      type: "relation",
      id: at + 1,
      members: members.map(({ type, id, role }) => ({ type, ref: id, role })),
      tags,
    })),
  ];
  return Buffer.concat([headerBlock(), ...blocks.map(dataBlock)]);
}
