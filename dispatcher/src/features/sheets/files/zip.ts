import { crc32, inflateRawSync } from "node:zlib";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { Fault } from "../fault.ts";
import { MAX_UNPACKED_BYTES, MEGABYTE } from "../limits.ts";

interface Entry {
  stored: boolean;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

const DIRECTORY_END = Buffer.from("PK\x05\x06", "latin1");
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_LOCATOR = 0x07064b50;
/** Stands for a number that is given in 64 bits elsewhere. */
const WIDE = 0xffffffff;

export function damagedWorkbook(why: Reason): Fault {
  return new Fault("file", because("sheet.damaged", { why }));
}

function directoryStart(bytes: Buffer): number {
  const end = bytes.lastIndexOf(DIRECTORY_END);
  if (bytes.readUInt32LE(end - 20) !== ZIP64_LOCATOR) return bytes.readUInt32LE(end + 16);
  return Number(bytes.readBigUInt64LE(Number(bytes.readBigUInt64LE(end - 12)) + 48));
}

function widened(numbers: number[], extra: Buffer): number[] {
  if (!numbers.includes(WIDE)) return numbers;
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let taken = 0;
  return numbers.map((value): number => (value === WIDE ? Number(extra.readBigUInt64LE(at + 4 + 8 * taken++)) : value));
}

function readDirectory(bytes: Buffer): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (let at = directoryStart(bytes); bytes.readUInt32LE(at) === DIRECTORY_ENTRY; ) {
    const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
    const extraEnd = nameEnd + bytes.readUInt16LE(at + 30);
    const numbers = [24, 20, 42].map((field): number => bytes.readUInt32LE(at + field));
    const [size, packedSize, offset] = widened(numbers, bytes.subarray(nameEnd, extraEnd));
    const [stored, checksum] = [bytes.readUInt16LE(at + 10) === 0, bytes.readUInt32LE(at + 16)];
    entries.set(keyOf(bytes.toString("utf8", at + 46, nameEnd)), { stored, checksum, size, packedSize, offset });
    at = extraEnd + bytes.readUInt16LE(at + 32);
  }
  return entries;
}

/** Some programs, 1C among them, spell a part's name differently from their own references to it. */
function keyOf(name: string): string {
  return name.toLowerCase().replaceAll("\\", "/").replace(/^\//, "");
}

/** An archive whose stated sizes are within the limit, and which is never unpacked past them. */
export class Zip {
  private readonly entries: Map<string, Entry>;

  constructor(private readonly bytes: Buffer) {
    try {
      this.entries = readDirectory(bytes);
    } catch {
      throw damagedWorkbook(because("sheet.damage.cut-short"));
    }
    if ([...this.entries.values()].reduce((sum, { size }): number => sum + size, 0) > MAX_UNPACKED_BYTES) {
      throw new Fault("limit", because("sheet.unpacks-too-large", { megabytes: MAX_UNPACKED_BYTES / MEGABYTE }));
    }
  }

  has(name: string): boolean {
    return this.entries.has(keyOf(name));
  }

  read(name: string): Buffer {
    const entry = this.entries.get(keyOf(name));
    if (!entry) throw damagedWorkbook(because("sheet.damage.part-missing"));
    const content = this.unpack(entry);
    if (crc32(content) !== entry.checksum) throw damagedWorkbook(because("sheet.damage.checksum"));
    return content;
  }

  private unpack({ stored, size, packedSize, offset }: Entry): Buffer {
    try {
      const start = offset + 30 + this.bytes.readUInt16LE(offset + 26) + this.bytes.readUInt16LE(offset + 28);
      if (stored) return this.bytes.subarray(start, start + size);
      return inflateRawSync(this.bytes.subarray(start, start + packedSize), { maxOutputLength: Math.max(1, size) });
    } catch {
      throw damagedWorkbook(because("sheet.damage.wrong-size"));
    }
  }
}
