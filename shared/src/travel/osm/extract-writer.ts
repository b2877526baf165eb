import { deflateSync } from "node:zlib";
import { PbfWriter } from "pbf";
import type { OsmElement } from "./extract.ts";

// The field numbers are those of https://wiki.openstreetmap.org/wiki/PBF_Format
const FIELD_IN_GROUP = { node: 1, way: 3, relation: 4 };
const MEMBER_TYPE = { node: 0, way: 1, relation: 2 };
const UNITS_PER_DEGREE = 1e7;

type Write = (writer: PbfWriter) => void;

function encoded(write: Write): Uint8Array {
  const writer = new PbfWriter();
  write(writer);
  return writer.finish();
}

function nest(writer: PbfWriter, field: number, write: Write): void {
  writer.writeMessage(field, () => write(writer), undefined);
}

function deltas(values: number[]): number[] {
  return values.map((value, at) => value - (values[at - 1] ?? 0));
}

function fileBlock(type: string, content: Uint8Array): Buffer {
  const blob = encoded((writer) => {
    writer.writeVarintField(2, content.length);
    writer.writeBytesField(3, deflateSync(content, { level: 1 }));
  });
  const header = encoded((writer) => {
    writer.writeStringField(1, type);
    writer.writeVarintField(3, blob.length);
  });
  const length = Buffer.alloc(4);
  length.writeUInt32BE(header.length);
  return Buffer.concat([length, header, blob]);
}

function writeElement(writer: PbfWriter, element: OsmElement, numberOf: (text: string) => number): void {
  const { id, tags = {} } = element;
  if (element.type === "node") writer.writeSVarintField(1, id);
  else writer.writeVarintField(1, id);
  writer.writePackedVarint(2, Object.keys(tags).map(numberOf));
  writer.writePackedVarint(3, Object.values(tags).map(numberOf));
  if (element.type === "node") {
    writer.writeSVarintField(8, Math.round(element.lat * UNITS_PER_DEGREE));
    writer.writeSVarintField(9, Math.round(element.lon * UNITS_PER_DEGREE));
  } else if (element.type === "way") {
    writer.writePackedSVarint(8, deltas(element.refs));
  } else {
    const roles = element.members.map(({ role }) => numberOf(role));
    const types = element.members.map(({ type }) => MEMBER_TYPE[type]);
    writer.writePackedVarint(8, roles);
    writer.writePackedSVarint(9, deltas(element.members.map(({ ref }) => ref)));
    writer.writePackedVarint(10, types);
  }
}

/** What a .osm.pbf file begins with. */
export function headerBlock(): Buffer {
  const features = encoded((writer) => writer.writeStringField(4, "OsmSchema-V0.6"));
  return fileBlock("OSMHeader", features);
}

/** One block of a .osm.pbf file, for some thousands of elements of one type. */
export function dataBlock(elements: OsmElement[]): Buffer {
  const numbers = new Map([["", 0]]);
  const numberOf = (text: string): number => numbers.get(text) ?? numbers.set(text, numbers.size).size - 1;
  const group = encoded((writer) => {
    for (const element of elements) {
      nest(writer, FIELD_IN_GROUP[element.type], () => writeElement(writer, element, numberOf));
    }
  });
  const block = encoded((writer) => {
    nest(writer, 1, () => {
      for (const text of numbers.keys()) writer.writeStringField(1, text);
    });
    writer.writeBytesField(2, group);
  });
  return fileBlock("OSMData", block);
}
