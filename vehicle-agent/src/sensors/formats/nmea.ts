import type { LatLon } from "@haulbid/shared/model/geo";
import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import type { Fix } from "../readings.ts";
import { LineDecoder } from "./line-decoder.ts";
import { decimal, sentencesIn } from "./sentence.ts";

const MAX_LINE_LENGTH = 512;
const KMH_PER_KNOT = 1.852;
/** Two letters name the talker. Makers' own sentences start with P, and Right Weigh's scales with RW. */
const STANDARD_ADDRESS = /^(?!P|RW)[A-Z]{5}$/;

/** Degrees and minutes are split by arithmetic, because some receivers leave out leading zeros. */
function degrees(field: string, side: string, [positive, negative]: string, limit: number): number | undefined {
  const packed = decimal(field);
  if (packed === undefined || packed < 0 || packed % 100 > 60) return undefined;
  const size = Math.floor(packed / 100) + (packed % 100) / 60;
  if (size > limit || (side !== positive && side !== negative)) return undefined;
  return side === positive ? size : -size;
}

function position([latField, northSouth, lonField, eastWest]: string[]): LatLon | undefined {
  const [lat, lon] = [degrees(latField, northSouth, "NS", 90), degrees(lonField, eastWest, "EW", 180)];
  return lat === undefined || lon === undefined ? undefined : { lat, lon };
}

function secondOfDay(field = ""): number | undefined {
  const match = /^([01]\d|2[0-3])([0-5]\d)((?:[0-5]\d|60)(?:\.\d*)?)$/.exec(field);
  return match ? Number(match[1]) * 3600 + Number(match[2]) * 60 + Number(match[3]) : undefined;
}

/** Midnight of a date written ddmmyy or ddmmyyyy. GPS began in 1980, which settles the century. */
function midnight(field = ""): number | undefined {
  const match = /^(0[1-9]|[12]\d|3[01])(0[1-9]|1[0-2])(\d\d|\d{4})$/.exec(field);
  if (!match) return undefined;
  const [day, month, year] = match.slice(1).map(Number);
  return Date.UTC(year < 80 ? year + 2000 : year < 100 ? year + 1900 : year, month - 1, day) / 1000;
}

/**
 * One fix per moment. RMC is preferred, as it has the date, speed and heading. A GGA waits for the RMC of its moment
 * only while the receiver has been sending one with every GGA.
 */
export class NmeaDecoder extends LineDecoder<Fix> {
  private expectsRmc = true;
  private waiting?: LatLon & { second: number };
  private lastSecond?: number;
  private lastGgaGivenSecond?: number;

  /** GGA has no date: it gets the one nearest to the last RMC or ZDA, and before any of those, to `knownTime`. */
  constructor(private knownTime: number) {
    super(MAX_LINE_LENGTH);
  }

  protected decode(line: string): Fix[] {
    return sentencesIn(line).flatMap(([address, ...fields]): Fix[] => {
      if (!STANDARD_ADDRESS.test(address)) return [];
      this.frames++;
      const [type, second] = [address.slice(2), secondOfDay(fields[0])];
      if (second === undefined) return [];
      if (type === "RMC") return this.readRmc(second, fields);
      if (type === "GGA") return this.readGga(second, fields);
      if (type === "ZDA") this.learnDate(second, fields.slice(1, 4).join(""));
      return [];
    });
  }

  private readRmc(second: number, fields: string[]): Fix[] {
    const [, status, , , , , knots, course, date, , , mode] = fields;
    this.learnDate(second, date);
    if (this.waiting?.second === second) this.waiting = undefined;
    const fixes = this.releaseWaiting();
    this.expectsRmc = true;
    this.lastSecond = second;
    const place = position(fields.slice(2, 6));
    if (!place || status !== "A" || mode === "N" || second === this.lastGgaGivenSecond) return fixes;
    const speed = decimal(knots);
    const speedKmh = speed === undefined ? undefined : speed * KMH_PER_KNOT;
    return [...fixes, { time: this.timeAt(second), ...place, speedKmh, heading: decimal(course) }];
  }

  private readGga(second: number, fields: string[]): Fix[] {
    const place = position(fields.slice(1, 5));
    const quality = decimal(fields[5]);
    if (!place || !quality || second === this.lastSecond) return [];
    this.lastSecond = second;
    if (this.waiting) this.expectsRmc = false;
    const fixes = this.releaseWaiting();
    this.waiting = { second, ...place };
    return this.expectsRmc ? fixes : [...fixes, ...this.releaseWaiting()];
  }

  private releaseWaiting(): Fix[] {
    if (!this.waiting) return [];
    const { second, lat, lon } = this.waiting;
    this.waiting = undefined;
    this.lastGgaGivenSecond = second;
    return [{ time: this.timeAt(second), lat, lon }];
  }

  private learnDate(second: number, date: string): void {
    const start = midnight(date);
    if (start !== undefined) this.knownTime = start + second;
  }

  private timeAt(second: number): number {
    this.knownTime = Math.round((this.knownTime - second) / DAY_SECONDS) * DAY_SECONDS + second;
    return this.knownTime;
  }
}
