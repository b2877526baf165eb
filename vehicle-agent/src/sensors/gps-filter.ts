import { greatCircleKm } from "@haulbid/shared/model/geo";
import type { Fix } from "./readings.ts";

const ROLLOVER_SECONDS = 1024 * 7 * 86_400;
/** An earlier date comes from a receiver whose week counter has wrapped. The unit's own clock is no better a judge. */
const EARLIEST_TIME = Date.UTC(2020, 0, 1) / 1000;
const NULL_ISLAND_DEGREES = 0.001;

const FASTEST_KMH = 250;
const POSITION_ERROR_KM = 0.1;
const LONGEST_GAP_SECONDS = 86_400;
const FIXES_TO_AGREE = 5;
/** A fast receiver may give one second many times; one that goes on longer has frozen. */
const MOST_FIXES_PER_MOMENT = 20;

const DRIFT_KM = 0.06;
/** It takes a lower speed to stop than to set off, since a parked receiver reports short bursts of speed. */
const STOPPED_KMH = 3;
const SET_OFF_KMH = 10;
/** With no speed from the receiver, a truck stands once it has stayed within the drift for this long. */
const STOPPED_SECONDS = 30;

export function isNullIsland({ lat, lon }: Fix): boolean {
  return Math.hypot(lat, lon) < NULL_ISLAND_DEGREES;
}

export function withoutRollover(time: number): number {
  return time + Math.max(0, Math.ceil((EARLIEST_TIME - time) / ROLLOVER_SECONDS)) * ROLLOVER_SECONDS;
}

function canFollow(earlier: Fix, fix: Fix): boolean {
  const seconds = fix.time - earlier.time;
  if (seconds < 0 || seconds > LONGEST_GAP_SECONDS) return false;
  return greatCircleKm(earlier, fix) <= POSITION_ERROR_KM + (FASTEST_KMH * seconds) / 3600;
}

/** Turns what a receiver says into what the agent believes. It goes by the fixes' own times, and delays none. */
export class GpsFilter {
  private believed?: Fix;
  /** The latest of an unbroken run of fixes that agree with one another but not with the believed one. */
  private rival?: { fix: Fix; agreeing: number };
  /** The centre of the circle that the truck has lately stayed within. */
  private anchor?: Fix;
  private isParked = false;
  /** How far the receiver's speeds would have carried the truck, since it last left the circle round `centre`. */
  private claimed?: { centre: Fix; latest: Fix; km: number };
  private fixesOfMoment = 0;

  accept(reported: Fix): Fix | undefined {
    if (isNullIsland(reported)) return undefined;
    const fix = { ...reported, time: withoutRollover(reported.time) };
    if (this.believed && !canFollow(this.believed, fix) && !this.outvotesBelieved(fix)) return undefined;
    this.fixesOfMoment = fix.time === this.believed?.time ? this.fixesOfMoment + 1 : 1;
    if (this.fixesOfMoment > MOST_FIXES_PER_MOMENT) return undefined;
    this.believed = fix;
    this.rival = undefined;
    return this.withoutDrift(fix);
  }

  private outvotesBelieved(fix: Fix): boolean {
    // A moment that is reported again is no new witness.
    if (fix.time === this.rival?.fix.time) return false;
    const agreeing = this.rival && canFollow(this.rival.fix, fix) ? this.rival.agreeing + 1 : 1;
    this.rival = { fix, agreeing };
    return agreeing >= FIXES_TO_AGREE;
  }

  /** Some receivers repeat their last speed while parked, and only the positions give that away. */
  private believedSpeed(fix: Fix): number | undefined {
    const [{ speedKmh = 0, time }, { centre = fix, latest = fix, km = 0 } = {}] = [fix, this.claimed];
    if (speedKmh < STOPPED_KMH || greatCircleKm(centre, fix) > DRIFT_KM) {
      this.claimed = { centre: fix, latest: fix, km: 0 };
      return fix.speedKmh;
    }
    const slowerKmh = Math.min(speedKmh, latest.speedKmh ?? 0);
    this.claimed = { centre, latest: fix, km: km + (slowerKmh * (time - latest.time)) / 3600 };
    return this.claimed.km > 2 * DRIFT_KM && time - centre.time >= STOPPED_SECONDS ? 0 : speedKmh;
  }

  private withoutDrift(fix: Fix): Fix {
    const [speedKmh, { time }] = [this.believedSpeed(fix), fix];
    const isDriving = speedKmh !== undefined && speedKmh >= (this.isParked ? SET_OFF_KMH : STOPPED_KMH);
    if (!this.anchor || isDriving || greatCircleKm(this.anchor, fix) > DRIFT_KM) {
      this.anchor = fix;
      this.isParked = false;
    }
    if (!this.isParked) {
      this.isParked = speedKmh === undefined ? time - this.anchor.time >= STOPPED_SECONDS : speedKmh < STOPPED_KMH;
      if (!this.isParked) return fix;
      this.anchor = fix;
    }
    return { time, lat: this.anchor.lat, lon: this.anchor.lon, speedKmh: 0 };
  }
}
