import { PRICE_TOLERANCE } from "@haulbid/shared/model/amounts";
import type { Duty, Pause } from "@haulbid/shared/model/hours";
import { costOf, type Outlay } from "./cost.ts";
import { type Course, closeAfter, type Point, sleepsBetweenStops, startFrom } from "./course.ts";
import { type DayRules, lastClose, TIME_TOLERANCE } from "./day.ts";
import { DutyClock } from "./hours.ts";

/** One stop as it is planned. */
export interface PlannedStop {
  /** When the truck sets off for it, or begins its setup. */
  departure: number;
  start: number;
  /** The close of the window that it starts in. */
  closes: number;
  /** The truck spends a night first, at home if it has one. */
  afterNight: boolean;
  /** The driver's count once the job is done. */
  duty: Duty | undefined;
}

/** What a timing writes down when it is asked to. */
export interface Diary {
  stops: PlannedStop[];
  pauses: Pause[];
  /** When each drive home begins: before a night, and last of all. */
  homewards: number[];
}

/** The sums of a course so far. */
export class Tally implements Outlay {
  km = 0;
  lateCost = 0;
  windowsMissed = 0;
  /** Past the closes of shifts. */
  overrun = 0;
  readonly clock: DutyClock;

  constructor(rules: DayRules) {
    this.clock = new DutyClock(rules);
  }

  get paidSeconds(): number {
    return this.clock.paidSeconds;
  }

  get duties(): number {
    return this.clock.dutiesBegun;
  }

  /** By how much all hard limits are missed. */
  get missed(): number {
    return this.windowsMissed + this.overrun + this.clock.excessSeconds;
  }

  copy(other: Tally): void {
    this.km = other.km;
    this.lateCost = other.lateCost;
    this.windowsMissed = other.windowsMissed;
    this.overrun = other.overrun;
    this.clock.copy(other.clock);
  }
}

/**
 * Drives a course through on paper. Within a day the truck goes on as soon as it may, so the rest of a plan still holds
 * when it is worked out again from halfway. What it chooses is when each day begins, and whether loading for tomorrow
 * is done today.
 */
export class Timing {
  private readonly tally: Tally;
  private readonly atDawn: Tally;
  private readonly bestDay: Tally;
  private readonly bestCourse: Tally;
  private readonly probe: DutyClock;
  private diary: Diary | undefined;
  /** The next point comes after a night, and is reached from home. */
  private afterNight = false;
  private fromHome = false;
  /** Of the day under way: its standing, and how much later it could have begun with no stop the worse for it. */
  private waited = 0;
  private slack = 0;
  private hasLoadingToDefer = false;

  constructor(private readonly course: Course) {
    const { rules } = course;
    [this.tally, this.atDawn, this.bestDay, this.bestCourse] = [0, 1, 2, 3].map(() => new Tally(rules));
    this.probe = new DutyClock(rules);
  }

  /** The result holds until the next call. */
  run(diary?: Diary): Tally {
    const { course, tally, bestCourse } = this;
    for (let index = 1; index <= course.stops; index++) course.points[index].soonest = Infinity;
    this.diary = diary;
    this.hasLoadingToDefer = false;
    this.drive(false);
    if (!this.hasLoadingToDefer) return tally;

    bestCourse.copy(tally);
    this.drive(true);
    const isNoLater = tally.clock.time <= bestCourse.clock.time + TIME_TOLERANCE;
    if (this.beats(tally, bestCourse) || (isNoLater && !this.beats(bestCourse, tally))) return tally;
    if (diary) this.drive(false);
    return bestCourse;
  }

  private beats(one: Tally, other: Tally): boolean {
    if (Math.abs(one.missed - other.missed) > TIME_TOLERANCE) return one.missed < other.missed;
    return costOf(this.course.rules, one) < costOf(this.course.rules, other) - PRICE_TOLERANCE;
  }

  private drive(defersLoading: boolean): void {
    const { course, tally, diary } = this;
    const { outset, points, rules, stops } = course;
    const { clock } = tally;
    const setUp = outset.settingUp && stops > 0 && points[1].joins ? points[1].setup : 0;
    clock.set(rules, outset.duty, outset.readyAt - outset.leadSeconds - setUp);
    tally.km = tally.lateCost = tally.windowsMissed = tally.overrun = 0;
    if (diary) diary.stops.length = diary.pauses.length = diary.homewards.length = 0;
    clock.pauses = diary?.pauses;
    clock.drive(outset.leadSeconds, outset.leadSeconds + (stops > 0 ? points[1].legSeconds : points[0].homeSeconds));
    this.afterNight = this.fromHome = false;

    if (stops === 0) this.goHome(0);
    const sleeps = sleepsBetweenStops(rules);
    for (let first = 1, deferredIn = -1; first <= stops; ) {
      if (sleeps && !this.belongsToday(first)) this.sleepBefore(first);
      const last = sleeps ? this.lastOfDay(first, defersLoading && clock.shift !== deferredIn) : stops;
      if (last >= first) this.planDay(first, last);
      else deferredIn = clock.shift;
      if (last < stops) this.sleepBefore(last + 1);
      first = last + 1;
    }
  }

  /** Serves the points from `first` to `last`, beginning later where that saves paid waiting or keeps the hours. */
  private planDay(first: number, last: number): void {
    const { tally, atDawn, bestDay, diary, afterNight, fromHome } = this;
    const { rules } = this.course;
    const mayBeginLater = !rules.plain && !tally.clock.isOnDuty;
    if (mayBeginLater) atDawn.copy(tally);
    const [pauses, homewards] = diary ? [diary.pauses.slice(), diary.homewards.length] : NOTHING_WRITTEN;
    const began = this.serveDay(first, last);
    const delay = Math.min(this.waited, this.slack - rules.reserve);
    const couldGain = rules.costPerHour > 0 || tally.duties > atDawn.duties + 1 || tally.missed > atDawn.missed;
    if (!mayBeginLater || !couldGain || !(delay > TIME_TOLERANCE && delay < Infinity)) return;

    if (!diary && last === this.course.stops && this.cannotPause()) {
      tally.clock.paidSeconds -= delay;
      return;
    }

    const beginAt = (time: number): void => {
      tally.copy(atDawn);
      tally.clock.time = Math.max(tally.clock.time, time);
      this.afterNight = afterNight;
      this.fromHome = fromHome;
      if (diary) {
        diary.stops.length = first - 1;
        diary.pauses.splice(0, Infinity, ...pauses);
        diary.homewards.length = homewards;
      }
      this.serveDay(first, last);
    };
    bestDay.copy(tally);
    beginAt(began + delay);
    if (this.beats(tally, bestDay)) return;
    // Some of the waiting may have served as a break.
    const shorter = delay - longestBreak(rules);
    if (shorter > TIME_TOLERANCE) beginAt(began + shorter);
    if (shorter > TIME_TOLERANCE && this.beats(tally, bestDay)) return;
    if (diary) beginAt(0);
    else tally.copy(bestDay);
  }

  /** Whether the day just served is one duty, on time, that would need no pause however it were timed. */
  private cannotPause(): boolean {
    const { tally, atDawn } = this;
    const { breaks, driveBeforeBreak } = this.course.rules;
    const isOneDuty = tally.duties === atDawn.duties + 1 && tally.missed === atDawn.missed;
    return (
      isOneDuty && breaks.length === 0 && atDawn.clock.driven.sinceBreak + tally.clock.driven.today <= driveBeforeBreak
    );
  }

  /** Returns when the day began. */
  private serveDay(first: number, last: number): number {
    const { tally, diary } = this;
    const { clock } = tally;
    const { points, rules } = this.course;
    let began = 0;
    let busy = -clock.breakSeconds;
    this.slack = Infinity;
    for (let index = first; index <= last; index++) {
      const point = points[index];
      const { fromHome } = this;
      const seconds = fromHome ? point.outSeconds : point.legSeconds;
      const setup = fromHome ? point.outSetup : point.setup;
      clock.drive(seconds);
      const setOff = clock.began;
      const start = workAt(clock, point, setup);
      const departure = seconds > 0 ? setOff : clock.began;
      if (index === first) began = departure;

      tally.km += fromHome ? point.outKm : point.legKm;
      if (start > point.closes + TIME_TOLERANCE) tally.windowsMissed += start - point.closes;
      if (start > point.due) tally.lateCost += (start - point.due) * point.lateCostPerSecond;
      if (start < point.soonest) point.soonest = start;
      const closes = closeAfter(point, start);
      busy += seconds + setup + point.service;
      this.waited = clock.time - began - busy - clock.breakSeconds;
      this.slack = Math.min(this.slack, this.waited + Math.min(closes, Math.max(point.due, start)) - start);
      diary?.stops.push({
        departure,
        start,
        closes,
        afterNight: this.afterNight,
        duty: rules.plain ? undefined : clock.duty,
      });
      this.afterNight = this.fromHome = false;
    }
    this.goHome(last);
    return began;
  }

  private isAway(index: number): boolean {
    const { hasHome, points, outset } = this.course;
    return hasHome && !points[index].isHome && (index > 0 || outset.moved);
  }

  private goHome(from: number): void {
    const { tally, course } = this;
    const { clock } = tally;
    const { rules } = course;
    const isAway = this.isAway(from);
    if (isAway) {
      tally.km += course.points[from].homeKm;
      clock.drive(course.points[from].homeSeconds);
      this.diary?.homewards.push(clock.began);
    }
    const closes = rules.nightsAway ? lastClose(rules) : rules.shifts[clock.shift][1];
    if ((isAway || from > 0) && clock.time > closes + TIME_TOLERANCE) tally.overrun += clock.time - closes;
  }

  /** Moves on to the first later shift that has room for the point's visit. A day's end has brought the truck home. */
  private sleepBefore(index: number): void {
    const { clock } = this.tally;
    const { shifts } = this.course.rules;
    if (index === 1 && !this.afterNight) this.goHome(0);
    this.afterNight = true;
    this.fromHome = this.isAway(index - 1);
    const [tonight, today] = [clock.time, clock.shift];
    // A visit that no shift has room for is not put off for ever.
    let chosen = !clock.isOnDuty && tonight <= shifts[today][1] && this.opensToday(index, tonight) ? today : -1;
    while (clock.shift < shifts.length - 1) {
      clock.time = Math.max(tonight, shifts[++clock.shift][0]);
      const isTheDay = this.closesTonight(index) || this.fitsToday(index);
      if (isTheDay || (chosen < 0 && this.opensToday(index, clock.time))) chosen = clock.shift;
      if (isTheDay) break;
    }
    const wakesIn = chosen < 0 ? clock.shift : chosen;
    clock.time = tonight;
    clock.shift = today;
    clock.sleepUntil(wakesIn);
  }

  private opensToday(index: number, time: number): boolean {
    const closes = this.course.rules.shifts[this.tally.clock.shift][1];
    return startFrom(this.course.points[index], time) <= Math.max(time, closes);
  }

  /** This shift is the job's last chance. A window that lies wholly between two shifts calls no driver out. */
  private closesTonight(index: number): boolean {
    const { points, rules } = this.course;
    const { shift, time } = this.tally.clock;
    const isLastChance = shift < rules.shifts.length - 1 && points[index].closes < rules.shifts[shift + 1][0];
    return isLastChance && this.opensToday(index, time);
  }

  /** Loading at home can wait for the morning. Any other job is finished once the truck has come for it. */
  private mayBeLeft(index: number): boolean {
    const point = this.course.points[index];
    return point.isHome && point.isPickup;
  }

  /** Serves a visit on the probe. Returns its last point. */
  private probeVisit(first: number, fromHome: boolean): number {
    const { probe } = this;
    const { points, stops } = this.course;
    probe.drive(fromHome ? points[first].outSeconds : points[first].legSeconds);
    workAt(probe, points[first], fromHome ? points[first].outSetup : points[first].setup);
    let last = first;
    while (
      last < stops &&
      points[last + 1].joins &&
      !this.mayBeLeft(last + 1) &&
      this.opensToday(last + 1, probe.time)
    ) {
      workAt(probe, points[++last], 0);
    }
    return last;
  }

  /** Whether the probe, where it is, could still be home as the shift closes. It stays where it is. */
  private probeGetsHome(from: number): boolean {
    const { probe, atDawn } = this;
    const home = atDawn.clock.copy(probe);
    if (this.isAway(from)) home.drive(this.course.points[from].homeSeconds);
    return home.time <= this.course.rules.shifts[probe.shift][1] + TIME_TOLERANCE;
  }

  private fitsToday(index: number): boolean {
    this.probe.copy(this.tally.clock);
    return this.probeGetsHome(this.probeVisit(index, this.fromHome));
  }

  /** Whether the route's first visit is made in the present shift. Later ones are settled by `lastOfDay`. */
  private belongsToday(index: number): boolean {
    const { clock } = this.tally;
    const { outset, rules } = this.course;
    if (this.afterNight || clock.shift === rules.shifts.length - 1) return true;
    // A window that opens after the close, while the truck stands at its dock, does not call the driver back.
    const isOpen = this.opensToday(index, clock.time) && this.opensToday(index, clock.standsSince);
    if (outset.bound && !this.mayBeLeft(index) && isOpen) return true;
    const isOver = clock.time > rules.shifts[clock.shift][1] + TIME_TOLERANCE && !this.isAway(0);
    return !isOver && (this.closesTonight(index) || this.fitsToday(index));
  }

  /** The last point of the day that begins at `first`; less than `first` if all of it is deferred. */
  private lastOfDay(first: number, defersLoading: boolean): number {
    const { probe, course } = this;
    const { points, stops, rules, outset } = course;
    const { clock } = this.tally;
    if (clock.shift === rules.shifts.length - 1) return stops;
    probe.copy(clock);
    let last = this.probeVisit(first, this.fromHome);
    while (last < stops) {
      const further = this.probeVisit(last + 1, false);
      if (!this.closesTonight(last + 1) && !this.probeGetsHome(further)) break;
      last = further;
    }
    if (last === stops) return last;

    let kept = last;
    while (kept >= first && points[kept].isPickup && !this.closesTonight(kept)) kept--;
    // A visit is not cut in two, nor left when the truck has come for it.
    while (kept < last && !this.mayBeLeft(kept + 1) && (kept > 0 ? points[kept + 1].joins : outset.bound)) kept++;
    if (kept < last) this.hasLoadingToDefer = true;
    return defersLoading ? kept : last;
  }
}

const NOTHING_WRITTEN: [Pause[], number] = [[], 0];

function longestBreak({ break: length, breaks }: DayRules): number {
  return Math.max(length < Infinity ? length : 0, breaks[0]?.seconds ?? 0) || Infinity;
}

/** Waits for the job's window and for any pause, and works. Returns when the job began, after its setup. */
function workAt(clock: DutyClock, point: Point, setup: number): number {
  let start = startFrom(point, clock.time + setup);
  for (;;) {
    clock.time = Math.max(clock.time, start - setup);
    const asked = clock.time;
    clock.standForWork(setup + point.service);
    if (clock.time === asked) break;
    start = startFrom(point, clock.time + setup);
  }
  clock.work(setup + point.service);
  return start;
}
