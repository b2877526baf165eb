import type { Weight } from "../readings.ts";
import type { ModbusSettings } from "../settings.ts";
import { WindowDecoder } from "./window-decoder.ts";

const READ_HOLDING_REGISTERS = 0x03;
const REFUSED = 0x80;
const HEADER_BYTES = 3;
const CRC_BYTES = 2;

/** Over a whole undamaged frame, its own CRC included, this comes to zero. */
export function modbusCrc(bytes: Uint8Array): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xa001 : crc >>> 1;
  }
  return crc;
}

export function modbusFrame(body: number[]): Buffer {
  const crc = modbusCrc(Uint8Array.from(body));
  return Buffer.from([...body, crc & 0xff, crc >>> 8]);
}

export function modbusRequest({ unit, firstAddress, registers }: ModbusSettings): Buffer {
  return modbusFrame([unit, READ_HOLDING_REGISTERS, firstAddress >>> 8, firstAddress & 0xff, 0, registers]);
}

/**
 * Replies to `modbusRequest`. They are found by their content and not by pauses on the line, which USB adapters do not
 * keep; so a reply may come in pieces, or after an echo of the request.
 */
export class ModbusDecoder extends WindowDecoder<Weight> {
  constructor(private readonly map: ModbusSettings) {
    super(HEADER_BYTES + 2 * map.registers + CRC_BYTES);
  }

  protected decode(reply: Buffer): Weight | undefined {
    const refusal = reply.subarray(-(HEADER_BYTES + CRC_BYTES));
    if (this.isFrame(refusal, READ_HOLDING_REGISTERS | REFUSED)) this.frames++;
    if (reply[2] !== 2 * this.map.registers || !this.isFrame(reply, READ_HOLDING_REGISTERS)) return undefined;
    this.frames++;

    const { statusAddress, negativeBit, stableBit, faultBits, kgPerCount } = this.map;
    if (statusAddress === null) return { kg: this.counts(reply, { signed: true }) * kgPerCount, stable: true };
    const status = this.register(reply, statusAddress);
    const isSet = (bit: number): boolean => (status & (1 << bit)) !== 0;
    if (faultBits.some(isSet)) return undefined;
    const kg = this.counts(reply, { signed: negativeBit === null }) * kgPerCount;
    return {
      kg: negativeBit !== null && isSet(negativeBit) ? -kg : kg,
      stable: stableBit === null || isSet(stableBit),
    };
  }

  private isFrame(bytes: Buffer, code: number): boolean {
    return bytes[0] === this.map.unit && bytes[1] === code && modbusCrc(bytes) === 0;
  }

  private register(reply: Buffer, address: number): number {
    return reply.readUInt16BE(HEADER_BYTES + 2 * (address - this.map.firstAddress));
  }

  private counts(reply: Buffer, { signed }: { signed: boolean }): number {
    const { weightAddress, weightWords, wordOrder } = this.map;
    const words = Array.from({ length: weightWords }, (_, word): number => this.register(reply, weightAddress + word));
    if (wordOrder === "low-first") words.reverse();
    const counts = words.reduce((high, low): number => high * 2 ** 16 + low);
    const range = 2 ** (16 * weightWords);
    return signed && counts >= range / 2 ? counts - range : counts;
  }
}
