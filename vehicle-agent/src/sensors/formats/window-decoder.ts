import type { Decoder } from "./decoder.ts";

/** For frames of a known length that may hold any byte: each byte in turn is tried as the end of a frame. */
export abstract class WindowDecoder<Reading> implements Decoder<Reading> {
  frames = 0;
  private readonly window: Buffer;

  constructor(frameBytes: number) {
    this.window = Buffer.alloc(frameBytes);
  }

  push(bytes: Buffer): Reading[] {
    const readings: Reading[] = [];
    for (const byte of bytes) {
      this.window.copyWithin(0, 1);
      this.window[this.window.length - 1] = byte;
      const reading = this.decode(this.window);
      if (reading) readings.push(reading);
    }
    return readings;
  }

  protected abstract decode(latestBytes: Buffer): Reading | undefined;
}
