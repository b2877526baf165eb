import { closeSync, fstatSync, openSync, readSync, writeSync } from "node:fs";
import { createServer, type Server, type Socket } from "node:net";
import type { Random } from "@haulbid/shared/runtime/random";

// qemu's own cache modes will not do: what a killed qemu has written stays in this machine's cache, flushed or not.
// So the disk is served from here, by the Network Block Device protocol with its short, old greeting.

const GREETING_BYTES = 152;
const GREETING_MAGIC = Buffer.from("4e42444d414749430000420281861253", "hex");
const HAS_FLAGS_AND_FLUSH = 0b101;
const REQUEST_BYTES = 28;
const REPLY_HEAD = Buffer.from("6744669800000000", "hex");
const Command = { read: 0, write: 1, flush: 3 } as const;
const PAGE_BYTES = 4096;

interface Page {
  offset: number;
  before: Buffer;
  after: Buffer;
}

/** A disk with a write cache: a power cut keeps each page that was not yet flushed only by chance. */
export class Card {
  bytesWritten = 0;
  private readonly file: number;
  private readonly server: Server;
  private unflushed: Page[] = [];
  private fuse?: { writesLeft: number; blow(): void };

  /** Serves the image at `path` on a Unix socket. */
  constructor(
    path: string,
    readonly socket: string,
    private readonly random: Random,
  ) {
    this.file = openSync(path, "r+");
    this.server = createServer((client): void => this.serve(client)).listen(socket);
  }

  /** Resolves when the last of so many more writes has come. That one is not answered, nor is any later request. */
  stallAfter(writes: number): Promise<void> {
    return new Promise((blow): void => {
      this.fuse = { writesLeft: writes, blow };
    });
  }

  /** Call it once the machine is off. Returns how many pages were lost. */
  losePower(): number {
    const kept = this.unflushed.filter((): boolean => this.random.next() < 0.5);
    const lost = this.unflushed.length - kept.length;
    for (const { offset, before } of this.unflushed.reverse()) writeSync(this.file, before, 0, before.length, offset);
    for (const { offset, after } of kept) writeSync(this.file, after, 0, after.length, offset);
    [this.unflushed, this.fuse] = [[], undefined];
    return lost;
  }

  close(): void {
    this.server.close();
    closeSync(this.file);
  }

  private get isStalled(): boolean {
    return this.fuse?.writesLeft === 0;
  }

  private serve(client: Socket): void {
    const greeting = Buffer.alloc(GREETING_BYTES);
    GREETING_MAGIC.copy(greeting);
    greeting.writeBigUInt64BE(BigInt(fstatSync(this.file).size), 16);
    greeting.writeUInt32BE(HAS_FLAGS_AND_FLUSH, 24);
    client.on("error", (): void => {}).write(greeting);
    let unread: Buffer = Buffer.alloc(0);
    client.on("data", (bytes): void => {
      unread = Buffer.concat([unread, bytes]);
      while (unread.length >= REQUEST_BYTES && !this.isStalled) {
        const [command, length] = [unread.readUInt16BE(6), unread.readUInt32BE(24)];
        const end = REQUEST_BYTES + (command === Command.write ? length : 0);
        if (unread.length < end) return;
        const offset = Number(unread.readBigUInt64BE(16));
        if (command === Command.write) this.write(offset, unread.subarray(REQUEST_BYTES, end));
        if (command === Command.flush) this.unflushed = [];
        const data = command === Command.read ? [this.read(offset, length)] : [];
        if (!this.isStalled) client.write(Buffer.concat([REPLY_HEAD, unread.subarray(8, 16), ...data]));
        unread = unread.subarray(end);
      }
    });
  }

  private read(offset: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    readSync(this.file, bytes, 0, length, offset);
    return bytes;
  }

  private write(offset: number, bytes: Buffer): void {
    const earlier = this.read(offset, bytes.length);
    for (let at = 0; at < bytes.length; at += PAGE_BYTES) {
      const [before, after] = [earlier, bytes].map((whole): Buffer => whole.subarray(at, at + PAGE_BYTES));
      this.unflushed.push({ offset: offset + at, before, after });
    }
    writeSync(this.file, bytes, 0, bytes.length, offset);
    this.bytesWritten += bytes.length;
    if (this.fuse && --this.fuse.writesLeft === 0) this.fuse.blow();
  }
}
