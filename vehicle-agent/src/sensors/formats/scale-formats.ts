import type { Weight } from "../readings.ts";
import { modbusSchema, type ScaleSettings } from "../settings.ts";
import { AndDecoder } from "./and.ts";
import type { Decoder } from "./decoder.ts";
import { J1939Decoder, slcanListenRequest } from "./j1939.ts";
import { ModbusDecoder, modbusRequest } from "./modbus.ts";
import { RightWeighDecoder } from "./rightweigh.ts";
import { ToledoDecoder } from "./toledo.ts";

export const INDICATOR_BAUDS = [9600, 2400, 4800, 19_200, 38_400, 57_600, 115_200, 1200];
export const SLCAN_BAUD = 115_200;
/** Three blocks at the usual interval. */
const RIGHT_WEIGH_SECONDS = 30;
/** A gateway sends the gross weight every 10 s, and one axle a second; the first sum takes three rounds of those. */
const J1939_SECONDS = 25;

interface ScaleFormat {
  createDecoder(): Decoder<Weight>;
  /** The baud rates to try, likeliest first. */
  bauds: number[];
  /** Whether the device says that the weight is still changing. If not, its decoder calls every reading stable. */
  flagsMotion: boolean;
  greeting?: Buffer;
  poll?: Buffer;
  /** For a device that takes many seconds over a reading: how long it may be quiet. */
  slowSeconds?: number;
}

export function scaleFormat(settings: Omit<ScaleSettings, "port">): ScaleFormat {
  const indicator = { bauds: INDICATOR_BAUDS, flagsMotion: true };
  switch (settings.protocol) {
    case "and":
      return { ...indicator, createDecoder: (): Decoder<Weight> => new AndDecoder() };
    case "toledo":
      return { ...indicator, createDecoder: (): Decoder<Weight> => new ToledoDecoder(settings.toledo?.checksum) };
    case "rightweigh":
      return {
        ...indicator,
        createDecoder: (): Decoder<Weight> => new RightWeighDecoder(),
        flagsMotion: false,
        slowSeconds: RIGHT_WEIGH_SECONDS,
      };
    case "modbus": {
      const map = settings.modbus ?? modbusSchema.parse({});
      return {
        ...indicator,
        createDecoder: (): Decoder<Weight> => new ModbusDecoder(map),
        flagsMotion: map.statusAddress !== null && map.stableBit !== null,
        poll: modbusRequest(map),
      };
    }
    case "j1939":
      return {
        createDecoder: (): Decoder<Weight> => new J1939Decoder(settings.j1939),
        // No search: at a wrong rate the greeting would reach the adapter as unknown commands.
        bauds: [SLCAN_BAUD],
        flagsMotion: false,
        slowSeconds: J1939_SECONDS,
        greeting: slcanListenRequest(settings.j1939),
      };
  }
}
