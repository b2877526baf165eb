import { wagesFor } from "@haulbid/shared/model/cost";
import type { Truck } from "@haulbid/shared/model/truck";
import { DAY_SECONDS, WEEK_SECONDS } from "@haulbid/shared/model/zone";
import type { Paid, Report } from "@haulbid/shared/protocol/mail";
import { dayRulesOf } from "../planning/rules/day.ts";
import { DutyClock } from "../planning/rules/hours.ts";
import type { DutyLog } from "../store/agent-store.ts";

// The driver's day as it really goes, counted by the same clock as a plan.

/** A clock that is set may step by a hair. */
const CLOCK_SLACK_SECONDS = 1;
/** Unix time began on a Thursday. */
const FIRST_MONDAY = 4 * DAY_SECONDS;

function weekOf({ weekBegan }: Truck, time: number): number {
  return weekBegan ?? FIRST_MONDAY + Math.floor((time - FIRST_MONDAY) / WEEK_SECONDS) * WEEK_SECONDS;
}

/** Nothing before this can be told any more. */
export function countedUntil({ doing, duty }: DutyLog): number {
  return doing?.since ?? duty?.activeUntil ?? -Infinity;
}

export function drivenThisWeek({ week }: DutyLog, truck: Truck, time: number): number {
  return week && week.began >= weekOf(truck, time) ? week.driven : 0;
}

/** Ends the drive or job under way, if any. */
export function stopAt(log: DutyLog, truck: Truck, time: number): DutyLog {
  const { doing } = log;
  if (!doing) return log;
  const seconds = Math.max(0, time - doing.since);
  const clock = new DutyClock(dayRulesOf(truck)).set(dayRulesOf(truck), log.duty, doing.since);
  clock.spend(seconds, doing.driving);
  return {
    ...log,
    doing: undefined,
    duty: clock.duty,
    unbookedSeconds: log.unbookedSeconds + clock.paidSeconds,
    unbookedDuties: log.unbookedDuties + clock.dutiesBegun,
    week: { began: weekOf(truck, time), driven: drivenThisWeek(log, truck, time) + (doing.driving ? seconds : 0) },
  };
}

export function beginAt(log: DutyLog, truck: Truck, time: number, driving: boolean): DutyLog {
  const since = Math.max(time, countedUntil(log));
  return { ...stopAt(log, truck, since), doing: { driving, since } };
}

/** A job as it was planned: its length with any setup, and its end if it was released to the driver. */
interface PlannedJob {
  seconds: number;
  releasedUntil: number | undefined;
}

/** A job is taken to have lasted as planned if it never began, ended while the unit was off, or the clock has gone back. */
export function endJob(log: DutyLog, truck: Truck, job: PlannedJob, now: number, upSince: number): DutyLog {
  if (!log.doing) return stopAt(beginAt(log, truck, now - job.seconds, false), truck, now);
  const plannedEnd = job.releasedUntil ?? log.doing.since + job.seconds;
  const upFor = now - upSince;
  const endedUnseen = plannedEnd < upSince && upFor >= 0 && upFor < Math.max(job.seconds, CLOCK_SLACK_SECONDS);
  const isSetBack = now < log.doing.since - CLOCK_SLACK_SECONDS;
  const ended = stopAt(log, truck, endedUnseen || isSetBack ? plannedEnd : now);
  // The driver may first have seen the job after a restart. The pause before it may then have been a whole break,
  // which would leave no half for the next one to count on.
  return ended.duty && upSince > log.doing.since ? { ...ended, duty: { ...ended.duty, halfBreak: false } } : ended;
}

/** Puts the duty that the ledger has yet to hear of into the last report that can tell it. */
export function booked(log: DutyLog, truck: Truck, reports: Report[]): { log: DutyLog; reports: Report[] } {
  const kinds: Report["kind"][] = ["arrived", "loaded", "unloaded", "left", "taken-back"];
  const last = reports.findLastIndex(({ kind }): boolean => kinds.includes(kind));
  const { unbookedSeconds: seconds, unbookedDuties } = log;
  if (last < 0 || seconds + unbookedDuties === 0) return { log, reports };
  const paid: Paid = { seconds, wages: wagesFor(truck, seconds), shifts: unbookedDuties * (truck.costPerShift ?? 0) };
  return {
    log: { ...log, unbookedSeconds: 0, unbookedDuties: 0 },
    reports: reports.with(last, { ...reports[last], paid } as Report),
  };
}
