import { type JobRequest, type OrderRequest, windowsIn } from "@haulbid/shared/model/order-request";
import { END_OF_TIME } from "@haulbid/shared/model/windows";
import type { Zone } from "@haulbid/shared/model/zone";

// The days that a row speaks of, counted from 1970. They go by what is written, before opening hours narrow it.

/** An order may be begun this many days before its own, if it cannot be done otherwise, and finished as many after. */
export const SPARE_DAYS = 7;

export function openingDay(job: JobRequest, zone: Zone): number | undefined {
  const opens = Math.min(...windowsIn(job).map(([time]): number => time));
  return opens > 0 ? zone.dayAt(opens) : undefined;
}

/** The day on which it opens, or else closes or is due. Midnight ends the day before. */
export function dayOfJob(job: JobRequest, zone: Zone): number | undefined {
  const deadline = Math.min(job.due ?? END_OF_TIME, ...windowsIn(job).map(([, closes]): number => closes));
  return openingDay(job, zone) ?? (deadline < END_OF_TIME ? zone.dayAt(deadline - 1) : undefined);
}

/** Those of its pickup and its delivery that it names, the earlier first. */
export function daysOf({ pickup, delivery }: OrderRequest, zone: Zone): number[] {
  return [pickup, delivery].flatMap((job): number | [] => dayOfJob(job, zone) ?? []).sort((a, b): number => a - b);
}
