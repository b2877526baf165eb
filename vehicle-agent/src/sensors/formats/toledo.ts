import type { Weight } from "../readings.ts";
import { KG_PER_POUND } from "./decoder.ts";
import { WindowDecoder } from "./window-decoder.ts";

const START = 0x02;
const END = 0x0d;
const FRAME_BYTES = 17;
/** The top bit of each byte is parity or zero. */
const DATA_BITS = 0x7f;
const DECIMAL_POINT_BITS = 0b111;
const Status = { negative: 1 << 1, outOfRange: 1 << 2, inMotion: 1 << 3, kilograms: 1 << 4 } as const;
const UNIT_BITS = 0b111;
/** By the third status byte: the unit that the second names, grams, or tonnes. No truck is weighed in the others. */
const KG_PER_NAMED_UNIT = [undefined, 0.001, 1000];
const PADDED_DIGITS = /^ *\d+$/;

/** Mettler Toledo continuous output: start, three status bytes, six digits of weight, six of tare, CR. */
export class ToledoDecoder extends WindowDecoder<Weight> {
  /** Unless it is required, a checksum after the CR is passed over like any byte between frames. */
  constructor(private readonly requiresChecksum = false) {
    super(requiresChecksum ? FRAME_BYTES + 1 : FRAME_BYTES);
  }

  protected decode(frame: Buffer): Weight | undefined {
    if ((frame[0] & DATA_BITS) !== START || (frame[FRAME_BYTES - 1] & DATA_BITS) !== END) return undefined;
    if (this.requiresChecksum && frame.reduce((sum, byte): number => sum + byte, 0) & DATA_BITS) return undefined;
    if (!/^[ \d]{12}$/.test(frame.toString("ascii", 4, 16))) return undefined;
    this.frames++;
    const [, format, status] = frame;
    const unit = frame[3] & UNIT_BITS;
    const digits = frame.toString("ascii", 4, 10);
    if (status & Status.outOfRange || !PADDED_DIGITS.test(digits)) return undefined;
    if (unit >= KG_PER_NAMED_UNIT.length) return undefined;
    // A scale that counts in tens or hundreds has its fixed zeros among the digits.
    const decimals = Math.max(0, (format & DECIMAL_POINT_BITS) - 2);
    const kgEach = KG_PER_NAMED_UNIT[unit] ?? (status & Status.kilograms ? 1 : KG_PER_POUND);
    const kg = (Number(digits) * kgEach) / 10 ** decimals;
    return { kg: status & Status.negative ? -kg : kg, stable: !(status & Status.inMotion) };
  }
}
