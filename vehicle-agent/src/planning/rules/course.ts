import type { Duty } from "@haulbid/shared/model/hours";
import type { Window } from "@haulbid/shared/model/windows";
import { type DayRules, TIME_TOLERANCE } from "./day.ts";

/** One stop, in the numbers that its timing depends on. */
export class Point {
  /** From the point before. */
  legKm = 0;
  legSeconds = 0;
  /** Worked before the job, on coming from the point before. */
  setup = 0;
  /** It is at the dock of the point before. */
  joins = false;
  service = 0;
  opens = 0;
  closes = Infinity;
  windows: Window[] | undefined = undefined;
  due = Infinity;
  lateCostPerSecond = 0;
  isPickup = false;

  // The rest is filled in only for a truck that goes home between shifts, and the way home for the last point too.
  isHome = false;
  homeKm = 0;
  homeSeconds = 0;
  outKm = 0;
  outSeconds = 0;
  /** Worked before the job, on coming from home. */
  outSetup = 0;

  /** Set by the timing: the soonest start in any way of driving the course that it tried. */
  soonest = 0;
}

/** Where and how a route begins. */
export interface Outset {
  readyAt: number;
  leadSeconds: number;
  duty: Duty | undefined;
  /** The first stop's setup may have been worked before `readyAt`. */
  settingUp: boolean;
  /** The truck has set out for the first stop. */
  bound: boolean;
  /** A truck that has not moved need not drive home. */
  moved: boolean;
}

/** A route as the rules of time see it. Point 0 is the origin. It is refilled, so that the search allocates nothing. */
export class Course {
  readonly points: Point[] = [];
  stops = 0;
  hasHome = false;
  readonly outset: Outset = {
    readyAt: 0,
    leadSeconds: 0,
    duty: undefined,
    settingUp: false,
    bound: false,
    moved: false,
  };

  constructor(public rules: DayRules) {}

  resize(stops: number): Point[] {
    this.stops = stops;
    while (this.points.length <= stops) this.points.push(new Point());
    return this.points;
  }
}

/** Whether a route is cut into days, with a night at home, or where it stands, between them. */
export function sleepsBetweenStops({ shifts, nightsAway }: DayRules): boolean {
  return shifts.length > 1 && !nightsAway;
}

/** The first moment from `time` on at which the job may begin; `time` itself if its last window has closed. */
export function startFrom({ opens, windows }: Point, time: number): number {
  if (!windows) return time < opens ? opens : time;
  for (const window of windows) if (time <= window[1] + TIME_TOLERANCE) return Math.max(time, window[0]);
  return time;
}

/** The close of the window that a job begins in. */
export function closeAfter({ closes, windows }: Point, start: number): number {
  return windows?.find((window): boolean => start <= window[1] + TIME_TOLERANCE)?.[1] ?? closes;
}
