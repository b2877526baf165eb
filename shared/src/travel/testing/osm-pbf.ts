import { deflateSync } from "node:zlib";
import type { LatLon } from "../../model/geo.ts";

export type Tags = Record<string, string>;

/** Each element's id is its index plus one. */
export interface OsmData {
  nodes: LatLon[];
  ways: { nodes: number[]; tags: Tags }[];
  relations: { members: { type: "node" | "way"; id: number; role: string }[]; tags: Tags }[];
}

// Just enough Protocol Buffers for https://wiki.openstreetmap.org/wiki/PBF_Format

function varint(value: number): Buffer {
  const bytes: number[] = [];
  let rest = value;
  for (; rest >= 128; rest = Math.floor(rest / 128)) bytes.push((rest % 128) + 128);
  return Buffer.from([...bytes, rest]);
}

const zigzag = (value: number): number => (value < 0 ? -2 * value - 1 : 2 * value);
const deltas = (values: number[]): number[] => values.map((value, at): number => zigzag(value - (values[at - 1] ?? 0)));
const whole = (field: number, value: number): Buffer => Buffer.concat([varint(field << 3), varint(value)]);
const packed = (field: number, values: number[]): Buffer => nested(field, ...values.map(varint));

function nested(field: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([varint((field << 3) | 2), varint(body.length), body]);
}

function fileBlock(type: string, ...parts: Buffer[]): Buffer {
  const content = Buffer.concat(parts);
  const blob = Buffer.concat([whole(2, content.length), nested(3, deflateSync(content))]);
  const header = Buffer.concat([nested(1, Buffer.from(type)), whole(3, blob.length)]);
  const length = Buffer.alloc(4);
  length.writeUInt32BE(header.length);
  return Buffer.concat([length, header, blob]);
}

export function encodeOsmPbf({ nodes, ways, relations }: OsmData): Buffer {
  const strings = [""];
  const numberOf = (text: string): number => (strings.includes(text) ? strings.indexOf(text) : strings.push(text) - 1);
  const tagged = (index: number, tags: Tags): Buffer[] => [
    whole(1, index + 1),
    packed(2, Object.keys(tags).map(numberOf)),
    packed(3, Object.values(tags).map(numberOf)),
  ];
  const degrees = (field: number, value: number): Buffer => whole(field, zigzag(Math.round(value * 1e7)));
  const groups = [
    nodes.map(({ lat, lon }, at): Buffer => nested(1, whole(1, zigzag(at + 1)), degrees(8, lat), degrees(9, lon))),
    ways.map((way, at): Buffer => nested(3, ...tagged(at, way.tags), packed(8, deltas(way.nodes)))),
    relations.map(({ members, tags }, at): Buffer => {
      const roles = members.map(({ role }): number => numberOf(role));
      const ids = deltas(members.map(({ id }): number => id));
      const types = members.map(({ type }): number => (type === "node" ? 0 : 1));
      return nested(4, ...tagged(at, tags), packed(8, roles), packed(9, ids), packed(10, types));
    }),
  ];
  const stringTable = nested(1, ...strings.map((text): Buffer => nested(1, Buffer.from(text))));
  return Buffer.concat([
    fileBlock("OSMHeader", nested(4, Buffer.from("OsmSchema-V0.6"))),
    ...groups.map((group): Buffer => fileBlock("OSMData", stringTable, nested(2, ...group))),
  ]);
}
