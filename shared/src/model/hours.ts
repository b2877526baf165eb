import * as z from "zod";
import { because } from "../reasons/reason.ts";
import { refusing } from "../reasons/refusing.ts";
import { seconds } from "./units.ts";

/** Anything shorter is surely hours or minutes written as seconds, and would cut a drive into countless pieces. */
const LEAST_LIMIT_SECONDS = 600;

const limit = seconds.min(LEAST_LIMIT_SECONDS, `must be at least ${LEAST_LIMIT_SECONDS} seconds`);
const length = seconds.min(60, "must be at least 60 seconds");

/** A driver's limits. Setup and service are work; all other standing is a pause. */
export const hoursSchema = z.object({
  driveBeforeBreak: limit,
  break: length,
  /** Two pauses, in this order, that count as a break. */
  splitBreak: z.tuple([length, length]).optional(),
  drivePerDay: limit,
  /** From a day's first drive or job to its last. */
  dayLength: limit,
  dailyRest: limit,
  /** It is counted and warned of, and not planned for. */
  drivePerWeek: limit.optional(),
});
export type Hours = z.infer<typeof hoursSchema>;

const HOUR = 3600;

export const NAMED_HOURS = {
  eu: {
    driveBeforeBreak: 4.5 * HOUR,
    break: 2700,
    splitBreak: [900, 1800],
    drivePerDay: 9 * HOUR,
    dayLength: 13 * HOUR,
    dailyRest: 11 * HOUR,
    drivePerWeek: 56 * HOUR,
  },
  us: {
    driveBeforeBreak: 8 * HOUR,
    break: 1800,
    drivePerDay: 11 * HOUR,
    dayLength: 14 * HOUR,
    dailyRest: 10 * HOUR,
    drivePerWeek: 60 * HOUR,
  },
} satisfies Record<string, Hours>;

/** As people write them. */
export const wantedHoursSchema = z.union(
  [z.enum(["eu", "us"]), hoursSchema.strict()],
  'must be "eu", "us", or driveBeforeBreak, break, drivePerDay, dayLength and dailyRest in seconds',
);

export function hoursOf(wanted: z.infer<typeof wantedHoursSchema>): Hours {
  return typeof wanted === "string" ? NAMED_HOURS[wanted] : wanted;
}

export const periodSchema = z
  .tuple([seconds, seconds])
  .refine(([from, until]): boolean => from <= until, refusing(because("field.closes-before-opening")));
export type Period = z.infer<typeof periodSchema>;

/** A pause of this length that begins within the window. A duty that begins after it or ends before it needs none. */
export const setBreakSchema = z.object({ window: periodSchema, seconds: length });
export type SetBreak = z.infer<typeof setBreakSchema>;

/** Why a driver must stand: for a break or the daily rest of the hours, for a set break, or until the next shift. */
export const pauseKindSchema = z.enum(["break", "rest", "set-break", "off-shift"]);
export type PauseKind = z.infer<typeof pauseKindSchema>;

export const pauseSchema = z.object({ kind: pauseKindSchema.catch("break"), from: seconds, until: seconds });
export type Pause = z.infer<typeof pauseSchema>;

/** What a driver has done so far, as far as the hours and the wages ask. */
export const dutySchema = z.object({
  /** When the last drive or job ended, or the present moment during one. */
  activeUntil: seconds,
  /** The same, but for jobs that take no time, which interrupt no pause. */
  restingSince: seconds.optional(),
  /** The first drive or job since the last daily rest. */
  dayBegan: seconds.optional(),
  drivenSinceBreak: seconds,
  drivenToday: seconds,
  /** The first pause of a split break is taken. */
  halfBreak: z.boolean(),
  /** Set breaks whose windows open before this are taken, or were not due. */
  breaksDoneBefore: seconds,
});
export type Duty = z.infer<typeof dutySchema>;
