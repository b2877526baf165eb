import { SCALE_PROTOCOLS, type ScaleProtocol } from "@haulbid/shared/model/scale-protocol";
import { NmeaDecoder } from "./nmea.ts";
import { scaleFormat } from "./scale-formats.ts";

export type WireFormat = ScaleProtocol | "nmea";

/** Noise can pass for one frame by chance. */
const FRAMES_TO_BE_SURE = 2;
export const SAMPLE_BYTES = 4096;

/** Which format some bytes are in, if any. */
export function identifyFormat(sample: Buffer): WireFormat | undefined {
  return [...SCALE_PROTOCOLS, "nmea" as const].find((format): boolean => {
    const decoder = format === "nmea" ? new NmeaDecoder(0) : scaleFormat({ protocol: format }).createDecoder();
    decoder.push(sample);
    return decoder.frames >= FRAMES_TO_BE_SURE;
  });
}

export function describeFormat(format: WireFormat): string {
  return format === "nmea" ? "NMEA, as a GPS receiver does" : `the scale protocol "${format}"`;
}
