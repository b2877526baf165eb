import type { StoredFormat } from "@haulbid/shared/runtime/database";
import type { Position } from "./geometry.ts";

export const SCENERY_FILE = "scenery.sqlite";

/** A shape has a row for each band of zooms in which it is seen. The index has the zoom as its third dimension. */
export const SCENERY_FORMAT: StoredFormat = {
  name: "map's scenery",
  applicationId: 0x48425343,
  migrations: [
    `CREATE TABLE shapes (id INTEGER PRIMARY KEY, layer TEXT NOT NULL, properties TEXT NOT NULL, lines BLOB NOT NULL);
     CREATE VIRTUAL TABLE boxes USING rtree(id, west, east, north, south, fromZoom, toZoom);`,
  ],
};

/** To about a centimetre. */
const STEPS = 2 ** 32 - 1;

/** Each line as its length and then its points, in 32 bits a number. */
export function packed(lines: Position[][]): Buffer {
  const bytes = Buffer.allocUnsafe(lines.reduce((sum, line): number => sum + 4 + 8 * line.length, 0));
  let at = 0;
  for (const line of lines) {
    at = bytes.writeUInt32LE(line.length, at);
    for (const point of line) {
      for (const value of point) at = bytes.writeUInt32LE(Math.round(value * STEPS), at);
    }
  }
  return bytes;
}

export function unpacked(bytes: Buffer): Position[][] {
  const lines: Position[][] = [];
  for (let at = 0; at < bytes.length; ) {
    const line: Position[] = [];
    const end = at + 4 + 8 * bytes.readUInt32LE(at);
    for (at += 4; at < end; at += 8) line.push([bytes.readUInt32LE(at) / STEPS, bytes.readUInt32LE(at + 4) / STEPS]);
    lines.push(line);
  }
  return lines;
}
