import { type FileHandle, open } from "node:fs/promises";
import { inflateSync } from "node:zlib";
import { parse } from "osm-pbf-parser-node";
import { PbfReader } from "pbf";
import { codeOf, messageOf, UserError } from "../../input/errors.ts";
import { fileError } from "../../input/text-file.ts";
import type { LatLon } from "../../model/geo.ts";

export type Tags = Record<string, string>;

export interface OsmNode extends LatLon {
  type: "node";
  id: number;
  tags?: Tags;
}

export interface OsmWay {
  type: "way";
  id: number;
  /** The ids of its nodes. Where it runs off the extract, some are missing from the file. */
  refs: number[];
  tags?: Tags;
}

export interface OsmRelation {
  type: "relation";
  id: number;
  members: { type: OsmElement["type"]; ref: number; role: string }[];
  tags?: Tags;
}

export type OsmElement = OsmNode | OsmWay | OsmRelation;

// The limits and field numbers of https://wiki.openstreetmap.org/wiki/PBF_Format
const MAX_BLOCK_BYTES = 32 * 2 ** 20;
const HEADER = { type: 1, size: 3 };
const BLOB = { raw: 1, zlib: 3 };

async function take(file: FileHandle, count: number): Promise<Buffer> {
  if (count > MAX_BLOCK_BYTES) throw new Error("a block is too large");
  const { buffer, bytesRead } = await file.read(Buffer.alloc(count), 0, count, null);
  if (bytesRead < count) throw new Error("it ends within a block");
  return buffer;
}

function contentOf(blob: Buffer): Buffer {
  const reader = new PbfReader(blob);
  for (let field = reader.nextField(); field; field = reader.nextField()) {
    if (field === BLOB.raw) return Buffer.from(reader.readBytes());
    if (field === BLOB.zlib) return inflateSync(reader.readBytes(), { maxOutputLength: MAX_BLOCK_BYTES });
  }
  throw new Error("a block is not compressed with zlib");
}

/** The next block's elements, and its size in the file. */
async function nextBlock(file: FileHandle): Promise<{ elements: OsmElement[]; bytes: number }> {
  const length = await take(file, 4);
  const header = new PbfReader(await take(file, length.readUInt32BE()));
  let [type, size] = ["", 0];
  for (let field = header.nextField(); field; field = header.nextField()) {
    if (field === HEADER.type) type = header.readString();
    else if (field === HEADER.size) size = header.readVarint();
  }
  const content = contentOf(await take(file, size));
  const elements = type === "OSMData" ? (parse(content, {}) as OsmElement[]) : [];
  return { elements, bytes: length.length + header.length + size };
}

export function throwIfStopped(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new UserError("The build was stopped, and nothing has changed.");
}

/** Reads a .osm.pbf file a block at a time, in the file's order: as a rule nodes, then ways, then relations. */
export async function* readExtract(path: string, signal?: AbortSignal): AsyncGenerator<OsmElement[]> {
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    for (let left = (await file.stat()).size; left > 0; ) {
      throwIfStopped(signal);
      const { elements, bytes } = await nextBlock(file);
      left -= bytes;
      yield elements;
    }
  } catch (error) {
    if (error instanceof UserError) throw error;
    if (/^E[A-Z]+$/.test(codeOf(error) ?? "")) throw fileError("read", path, error);
    throw new UserError(`${path} is damaged or cut short (${messageOf(error)}). Download it again.`);
  } finally {
    await file?.close();
  }
}
