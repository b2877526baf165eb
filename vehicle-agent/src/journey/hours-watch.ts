import { because } from "@haulbid/shared/reasons/reason";
import type { Uses } from "../context.ts";
import type { Evaluation } from "../planning/evaluate.ts";
import { dayRulesOf, shiftAt } from "../planning/rules/day.ts";

const WEEK_WARNING_SHARE = 0.9;
/** GPS cannot tell a driver's day to the second. */
const GRACE_SECONDS = 60;

const inHours = (seconds: number): number => Math.round(seconds / 360) / 10;

type Context = Uses<"truck" | "clock" | "logbook">;

export function warnOfOverrun({ truck, clock, logbook }: Context, { overrunSeconds }: Evaluation): void {
  const rules = dayRulesOf(truck());
  const overrun = overrunSeconds - rules.reserve;
  if (overrun >= GRACE_SECONDS && overrun < Infinity) {
    const [opens] = rules.shifts[shiftAt(rules, clock.now())];
    logbook.warnOfHours(because("hours.overrun", { minutes: Math.round(overrun / 60) }), opens);
  }
}

/** Tells the office of a pause that was not taken, and of a week that is nearly full. */
export function warnOfDriving({ truck, logbook }: Context): void {
  const { hours } = truck();
  const { duty, week } = logbook.state.dutyLog;
  if (!hours || !duty || !week) return;
  if (Math.max(duty.drivenSinceBreak - hours.driveBeforeBreak, duty.drivenToday - hours.drivePerDay) > GRACE_SECONDS) {
    logbook.warnOfHours(because("hours.exceeded"), duty.dayBegan ?? 0);
  }
  const { drivePerWeek: limit = Infinity } = hours;
  if (week.driven >= WEEK_WARNING_SHARE * limit) {
    // Once as it nears the limit, and once more past it.
    const period = week.began + Number(week.driven > limit);
    logbook.warnOfHours(because("hours.week", { driven: inHours(week.driven), limit: inHours(limit) }), period);
  }
}
