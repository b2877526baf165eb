import * as z from "zod";
import type { Fix } from "../readings.ts";
import { LineDecoder } from "./line-decoder.ts";

/** Position reports are far shorter; the long satellite reports are not needed. */
const MAX_LINE_LENGTH = 4096;
const KMH_PER_METRE_PER_SECOND = 3.6;

const positionReport = z.object({
  mode: z.literal([2, 3]),
  time: z.iso.datetime(),
  lat: z.number().min(-90).max(90),
  lon: z.number().min(-180).max(180),
  speed: z.number().optional(),
  track: z.number().optional(),
});

function parseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

export function gpsdWatchRequest(device?: string): Buffer {
  return Buffer.from(`?WATCH=${JSON.stringify({ enable: true, json: true, device })};\n`);
}

/** gpsd's JSON lines, of which the time-position-velocity reports count. */
export class GpsdDecoder extends LineDecoder<Fix> {
  constructor() {
    super(MAX_LINE_LENGTH);
  }

  protected decode(line: string): Fix[] {
    if (!/"class":\s*"TPV"/.test(line)) return [];
    this.frames++;
    const report = positionReport.safeParse(parseJson(line));
    if (!report.success) return [];
    const { time, lat, lon, speed, track } = report.data;
    const speedKmh = speed === undefined ? undefined : speed * KMH_PER_METRE_PER_SECOND;
    return [{ time: Date.parse(time) / 1000, lat, lon, speedKmh, heading: track }];
  }
}
