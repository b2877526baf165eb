import { MISSED_WINDOW_KM_PER_HOUR } from "../schedule.ts";
import type { Timetable } from "../timetable.ts";

/** In a trade, an hour of driving or setup counts as this many kilometres: time kept free serves later orders. */
export const TIME_KM_PER_HOUR = Number(process.env.CHARGE ?? 4);

/** A route's cost as a trade weighs it. */
export function burdenOf({ cost, approachSeconds, missedSeconds }: Timetable, costPerKm: number): number {
  const seconds = approachSeconds.reduce((sum, approach): number => sum + approach, 0);
  return cost + (costPerKm * (seconds * TIME_KM_PER_HOUR + missedSeconds * MISSED_WINDOW_KM_PER_HOUR)) / 3600;
}
