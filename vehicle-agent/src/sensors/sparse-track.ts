import { greatCircleKm } from "@haulbid/shared/model/geo";
import { isNullIsland } from "./gps-filter.ts";
import type { Fix, ReportedFix } from "./readings.ts";

/** A position from a mobile mast, and not from satellites. */
const WORST_ACCURACY_M = 250;
const DRIFT_KM = 0.06;
const FASTEST_KMH = 160;
const FIXES_TO_AGREE = 3;
/** The phone may be in the pocket of a driver who walks about. */
const WALKING_KMH = 7;
/** A parked receiver reports short bursts of speed. */
const SETTING_OFF_KMH = 15;
/** A device's last fix before it falls asleep may be this fast. */
const PULLING_UP_KMH = 25;
/** With no speed from the device, only this long in one spot shows a stand. */
const STOPPED_SECONDS = 20;
/** Over the straight line, for a drive that no fix has shown. */
const UNSEEN_KMH = 40;
/** A shorter one is put down to traffic. */
const LEAST_UNSEEN_STAND_SECONDS = 180;
/** Less may be a walk or a poor fix. */
const LEAST_UNSEEN_DRIVE_KM = 0.3;

const standing = ({ lat, lon }: Fix, time: number): Fix => ({ time, lat, lon, speedKmh: 0 });

function driftOf({ accuracyM = 0 }: ReportedFix): number {
  return Math.max(DRIFT_KM, (2 * accuracyM) / 1000);
}

function canFollow(earlier: Fix, fix: ReportedFix): boolean {
  return greatCircleKm(earlier, fix) <= DRIFT_KM + driftOf(fix) + (FASTEST_KMH * (fix.time - earlier.time)) / 3600;
}

/** What must have happened between two fixes. Time that the distance does not explain was stood at the slower end. */
function between(last: Fix, fix: Fix): Fix[] {
  const [km, { speedKmh: before = 0 }, { speedKmh: after = 0 }] = [greatCircleKm(last, fix), last, fix];
  const seconds = Math.min(fix.time - last.time, (km / UNSEEN_KMH) * 3600);
  const setsOffAt = (time: number): Fix[] =>
    km < LEAST_UNSEEN_DRIVE_KM ? [] : [{ ...standing(last, time), speedKmh: UNSEEN_KMH }];
  const leaving = [standing(last, fix.time - seconds), ...setsOffAt(fix.time - seconds)];
  if (before === 0) return km === 0 ? [] : leaving;
  // The count of driving may have been stopped during a long silence.
  const goingOn = fix.time - last.time < LEAST_UNSEEN_STAND_SECONDS ? [] : setsOffAt(last.time);
  if (fix.time - last.time - seconds < LEAST_UNSEEN_STAND_SECONDS) return goingOn;
  return before <= after
    ? [standing(last, last.time), ...leaving]
    : [...goingOn, standing(fix, last.time + seconds), standing(fix, fix.time)];
}

/** Turns the fixes of a phone or a tracker, which are few and may jump, into a track with every stop and start on it. */
export class SparseTrack {
  /** The latest of an unbroken run of fixes that agree with one another but not with the track. */
  private rival?: { fix: Fix; agreeing: number };

  constructor(public last?: Fix) {}

  /** Takes fixes in the order of their times. Returns none for one that it does not believe. */
  accept(reported: ReportedFix): Fix[] {
    const [{ last }, { accuracyM = 0, heading, ...point }] = [this, reported];
    if (isNullIsland(point) || accuracyM > WORST_ACCURACY_M || (last && point.time <= last.time)) return [];
    const before = last && canFollow(last, reported) ? last : undefined;
    if (last && !before && !this.outvotesTrack(reported)) return [];
    this.rival = undefined;
    const [km, seconds] = before ? [greatCircleKm(before, point), point.time - before.time] : [Infinity, 0];
    const hasStayed = km <= driftOf(reported);
    if (hasStayed && point.speedKmh === undefined && before?.speedKmh && seconds < STOPPED_SECONDS) return [];
    const speedKmh = point.speedKmh ?? (hasStayed || !before ? 0 : (km / seconds) * 3600);
    const anchor = hasStayed && before?.speedKmh === 0 ? before : undefined;
    this.last =
      speedKmh < (anchor ? SETTING_OFF_KMH : WALKING_KMH)
        ? standing(anchor ?? point, point.time)
        : { ...point, speedKmh, heading: heading === undefined ? undefined : heading % 360 };
    return before ? [...between(before, this.last), this.last] : [this.last];
  }

  /** For a device that has fallen silent. Returns the stand that this shows, if it is a new one. */
  presumeStand(): Fix[] {
    const { last } = this;
    if (!last?.speedKmh || last.speedKmh > PULLING_UP_KMH) return [];
    this.last = standing(last, last.time);
    return [this.last];
  }

  private outvotesTrack(fix: ReportedFix): boolean {
    if (fix.time === this.rival?.fix.time) return false;
    this.rival = { fix, agreeing: this.rival && canFollow(this.rival.fix, fix) ? this.rival.agreeing + 1 : 1 };
    return this.rival.agreeing >= FIXES_TO_AGREE;
  }
}
