import { modbusCrc, modbusFrame } from "@haulbid/vehicle-agent/sensors/formats/modbus";
import type { Weight } from "@haulbid/vehicle-agent/sensors/readings";

const UNIT = 1;
const REQUEST_BYTES = 8;
const READ_HOLDING_REGISTERS = 0x03;
const REFUSED = 0x80;
const Refusal = { function: 1, address: 2 } as const;
const Status = { overload: 1 << 2, grossNegative: 1 << 7, netNegative: 1 << 8, stable: 1 << 11 } as const;
const STATUS_ADDRESS = 6;
const LARGEST_KG = 999_999;

/** A Modbus RTU weight transmitter with the Laumas register map: status, gross weight, net weight. */
export class ModbusTransmitter {
  private registers?: number[];
  private latestBytes = Buffer.alloc(0);

  constructor(private readonly send: (reply: Buffer) => void) {}

  show({ kg, stable }: Weight): void {
    const size = Math.min(LARGEST_KG, Math.round(Math.abs(kg)));
    const sign = kg < 0 ? Status.grossNegative | Status.netNegative : 0;
    const status = sign | (stable ? Status.stable : 0) | (size === LARGEST_KG ? Status.overload : 0);
    const words = [size >>> 16, size & 0xffff];
    this.registers = [...new Array(STATUS_ADDRESS).fill(0), status, ...words, ...words];
  }

  receive(bytes: Buffer): void {
    for (const byte of bytes) {
      const request = Buffer.from([...this.latestBytes, byte].slice(-REQUEST_BYTES));
      this.latestBytes = request;
      if (request.length < REQUEST_BYTES || request[0] !== UNIT || modbusCrc(request) !== 0) continue;
      // Until it has a weight to show, it is switched off.
      if (this.registers) this.send(modbusFrame(answer(request, this.registers)));
    }
  }
}

function answer(request: Buffer, registers: number[]): number[] {
  const [code, first, count] = [request[1], request.readUInt16BE(2), request.readUInt16BE(4)];
  if (code !== READ_HOLDING_REGISTERS) return [UNIT, code | REFUSED, Refusal.function];
  if (count === 0 || first + count > registers.length) return [UNIT, code | REFUSED, Refusal.address];
  const data = registers.slice(first, first + count).flatMap((word): number[] => [word >>> 8, word & 0xff]);
  return [UNIT, code, data.length, ...data];
}
