import type { Weight } from "../readings.ts";
import type { J1939Settings } from "../settings.ts";
import { AxleSum } from "./axle-sum.ts";
import { LineDecoder } from "./line-decoder.ts";

const MAX_LINE_LENGTH = 32;
/** SLCAN: T, a 29-bit id, the length, the data, and on some adapters a timestamp. */
const EIGHT_BYTE_FRAME = /T([01]\p{AHex}{7})8(\p{AHex}{16})(?:\p{AHex}{4})?$/u;
const Pgn = { vehicleWeight: 65258, combinationWeight: 65136 } as const;
const LARGEST_VALUE = 0xfaff;
/** From here up, the truck has no such sensor. Between this and the largest value, the sensor is at fault. */
const NOT_FITTED = 0xff00;

/** Closes the adapter's channel, sets the bit rate, and opens it listen-only, so that it cannot even acknowledge. */
export function slcanListenRequest({ busKbps = 250, firmware }: J1939Settings = {}): Buffer {
  // A CANable has no L. Any other adapter would refuse M1, and then be opened by O to transmit.
  const listenOnly = firmware === "canable" ? "M1\rO" : "L";
  return Buffer.from(`C\r${busKbps === 250 ? "S5" : "S6"}\r${listenOnly}\r`);
}

function kgAt(data: Buffer, offset: number, kgPerCount: number): number | undefined {
  const counts = data.readUInt16LE(offset);
  return counts > LARGEST_VALUE ? undefined : counts * kgPerCount;
}

/** Weights from the truck's own bus, through a serial CAN adapter. */
export class J1939Decoder extends LineDecoder<Weight> {
  private readonly axleSum: AxleSum;

  constructor(private readonly settings: J1939Settings = {}) {
    super(MAX_LINE_LENGTH);
    this.axleSum = new AxleSum(settings.axles);
  }

  protected decode(line: string): Weight[] {
    const match = EIGHT_BYTE_FRAME.exec(line);
    if (!match) return [];
    this.frames++;
    const pgn = (Number.parseInt(match[1], 16) >>> 8) & 0x3ffff;
    const { weight = "axles" } = this.settings;
    if (pgn !== (weight === "gross" ? Pgn.combinationWeight : Pgn.vehicleWeight)) return [];
    const kg = this.read(weight, Buffer.from(match[2], "hex"));
    return kg === undefined ? [] : [{ kg, stable: true }];
  }

  private read(weight: J1939Settings["weight"], data: Buffer): number | undefined {
    if (weight === "gross") return kgAt(data, 2, 10);
    if (weight === "cargo") return kgAt(data, 5, 2);
    return data.readUInt16LE(1) >= NOT_FITTED ? undefined : this.axleSum.add(data[0], kgAt(data, 1, 0.5));
  }
}
