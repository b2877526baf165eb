import type { Socket } from "node:net";
import { MAX_BACKLOG_BYTES, MAX_BACKLOG_MS, MAX_FIRST_PACKET_BYTES, MAX_PACKET_BYTES } from "./limits.ts";
import { PacketLimit } from "./packet-limit.ts";

/** Takes what a client has sent, and returns how many milliseconds it must wait before more is read. */
export type Meter = (packets: number, bytes: number) => number;

/** Stands between aedes and a socket, since aedes limits neither what it reads nor how long it waits to write. */
export class Connection {
  /** Set once the client is known. */
  meter?: Meter;
  private readonly limit = new PacketLimit(MAX_FIRST_PACKET_BYTES, MAX_PACKET_BYTES);
  private readonly plain: Pick<Socket, "read" | "write">;
  private isHeld = false;
  private behindSinceMs?: number;

  constructor(readonly socket: Socket) {
    this.plain = { read: socket.read.bind(socket), write: socket.write.bind(socket) };
    // Node itself calls `read(0)` to fill its buffer.
    socket.read = (size): Buffer | null => (size === 0 ? this.plain.read(0) : this.read());
    socket.write = (chunk: Uint8Array | string, encoding?: unknown): boolean =>
      this.write(chunk, encoding as BufferEncoding);
    socket.on("drain", (): void => {
      this.behindSinceMs = undefined;
    });
  }

  /** For the dispatcher's own client, which is never dropped: senders wait for it instead. */
  trust(): void {
    Object.assign(this.socket, this.plain);
  }

  drop(cause: string): void {
    this.socket.destroy(new Error(cause));
  }

  private read(): Buffer | null {
    const chunk: Buffer | null = this.isHeld || this.socket.destroyed ? null : this.plain.read();
    if (!chunk) return null;
    const packetsBefore = this.limit.packets;
    if (!this.limit.admits(chunk)) {
      this.drop(`a packet is over the limit of ${this.limit.maxBytes} bytes`);
      return null;
    }
    const waitMs = this.meter?.(this.limit.packets - packetsBefore, chunk.length) ?? 0;
    if (waitMs > 0) this.hold(waitMs);
    return chunk;
  }

  private hold(waitMs: number): void {
    this.isHeld = true;
    setTimeout((): void => {
      this.isHeld = false;
      this.socket.emit("readable");
    }, waitMs).unref();
  }

  /** Never says "wait", because aedes would then make every sender wait for this one reader. */
  private write(chunk: Uint8Array | string, encoding: BufferEncoding): boolean {
    if (this.socket.destroyed || this.plain.write(chunk, encoding)) return true;
    this.behindSinceMs ??= performance.now();
    if (this.socket.writableLength > MAX_BACKLOG_BYTES || performance.now() > this.behindSinceMs + MAX_BACKLOG_MS) {
      this.drop("it does not read what is sent to it");
    }
    return true;
  }
}
