const MORE_LENGTH_BYTES = 0x80;
const MAX_LENGTH_BYTES = 4;

/** Follows the packet headers in an MQTT stream, so that an oversized packet is refused before it is buffered. */
export class PacketLimit {
  /** How many have begun within the limit. */
  packets = 0;
  private headerBytes = 0;
  private length = 0;
  private bodyLeft = 0;

  constructor(
    private readonly maxFirstBytes: number,
    private readonly maxLaterBytes: number,
  ) {}

  get maxBytes(): number {
    return this.packets === 0 ? this.maxFirstBytes : this.maxLaterBytes;
  }

  /** Takes the stream's next bytes, and says whether every packet so far keeps to the limit. */
  admits(chunk: Uint8Array): boolean {
    for (let at = 0; at < chunk.length; ) {
      if (this.bodyLeft > 0) {
        const skipped = Math.min(this.bodyLeft, chunk.length - at);
        this.bodyLeft -= skipped;
        at += skipped;
      } else if (!this.readHeader(chunk[at++])) return false;
    }
    return true;
  }

  /** A header is one byte of type, then the body's length at seven bits a byte, lowest first. */
  private readHeader(byte: number): boolean {
    const lengthByte = this.headerBytes++;
    if (lengthByte === 0) return true;
    this.length += (byte % MORE_LENGTH_BYTES) * MORE_LENGTH_BYTES ** (lengthByte - 1);
    if (this.length > this.maxBytes) return false;
    if (byte >= MORE_LENGTH_BYTES) return lengthByte < MAX_LENGTH_BYTES;
    [this.bodyLeft, this.length, this.headerBytes] = [this.length, 0, 0];
    this.packets++;
    return true;
  }
}
