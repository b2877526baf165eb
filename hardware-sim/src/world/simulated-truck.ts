import { isDeepStrictEqual } from "node:util";
import { isLoading } from "@haulbid/shared/model/follow-on";
import { bearing, between, greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import { type Place, placeAt, positionOf } from "@haulbid/shared/model/place";
import type { Task } from "@haulbid/shared/protocol/status";
import { Alarm, type Clock, Turn } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { Travel, Turning } from "@haulbid/shared/travel/travel";
import type { Way } from "@haulbid/shared/travel/way";
import type { Fix, Weight } from "@haulbid/vehicle-agent/sensors/readings";
import type { Visit } from "../scenario/outcome.ts";
import { Crew, type Handled, type Work } from "./crew.ts";
import { findWay, hasShapes, type ShapedTravel } from "./find-way.ts";
import { Tachograph } from "./tachograph.ts";

interface Activity {
  from: number;
  until: number;
  /** While driving. */
  toward?: Place;
  /** When a drive is to stop for a pause, or did. Once it goes on, `from` and `until` move by the pause's length. */
  haltsAt?: number;
  /** While loading or unloading. */
  changeKg?: number;
  finish(time: number): void;
}

/** On real roads: where the driver is bound, and under which closures. It has no way while that is looked up. */
interface Course {
  travel: Travel;
  goal: Place;
  way?: Way;
}

/** The first `seconds` of a way, driven from the time `since`. */
export interface Stretch {
  way: Way;
  since: number;
  seconds: number;
}

/** A drive that ends this soon after a pause is due is finished first. */
const PAUSE_SLACK_SECONDS = 1e-4;
const LOOKUP_RETRY_MS = 1000;
/** How long a driver waits for the other side of a hand-over. */
export const PATIENCE_SECONDS = 7200;

function pauseFromOf(task: Task): number {
  if (task.kind === "drive") return task.pause?.from ?? Infinity;
  return task.kind === "wait" && task.pause ? -Infinity : Infinity;
}

/** A truck and its driver, who does the tasks that the agent releases. It records what physically happened. */
export class SimulatedTruck {
  readonly visits: Visit[] = [];
  readonly record = new Tachograph();
  readonly enteredRoad = new Signal<[Turning]>();
  /** On real roads, once it has been driven. */
  readonly drove = new Signal<[Stretch]>();
  readonly arrived = new Signal();
  readonly finishedJob = new Signal<[Work, Handled]>();
  /** It is broken, and stands at a place that it was not sent to. */
  readonly stalled = new Signal<[Place]>();
  private readonly alarm: Alarm;
  private destination?: Place;
  private reached = false;
  /** Released work is never taken back, so it is done even if the agent has moved on. */
  private readonly work: Work[] = [];
  private lastWork?: string;
  private activity?: Activity;
  private course?: Course;
  private setUpFor?: Visit;
  private arrivedAt = -Infinity;
  private broken = false;
  private waitsUntil?: number;
  /** By the task last shown, the driver must stand from then on. */
  private pauseFrom = Infinity;

  constructor(
    private here: Place,
    private readonly travel: () => Travel,
    private readonly clock: Clock,
    private cargoKg = 0,
    readonly crew = new Crew(),
  ) {
    this.alarm = new Alarm(clock);
    crew.docks?.filled.on((): void => {
      if (this.waitsUntil !== undefined) this.alarm.setAt(0, Turn.move, (): void => this.act());
    });
  }

  get isBroken(): boolean {
    return this.broken;
  }

  /** A broken truck finishes its leg, or on real roads pulls up. Then it can only unload. */
  setBroken(broken: boolean): void {
    this.broken = broken;
    if (broken && this.course) this.pullUp();
    this.actSoon();
  }

  get isIdle(): boolean {
    return !this.activity && this.work.length === 0 && (!this.destination || this.reached);
  }

  /** It has somewhere to go, and stands because its task says so. */
  get isPausing(): boolean {
    return this.isPauseDue && !this.record.isMoving;
  }

  /** The same task may be given again and again. */
  follow(task: Task): void {
    const destination = task.kind === "drive" ? task.to : undefined;
    if (destination?.id !== this.destination?.id) this.reached = false;
    this.destination = destination;
    this.heedPause(pauseFromOf(task));
    if (task.kind === "work" && `${task.stop.action} ${task.stop.part}` !== this.lastWork) {
      this.lastWork = `${task.stop.action} ${task.stop.part}`;
      this.work.push(task);
    }
    this.reconsider();
  }

  get isWorking(): boolean {
    return this.activity?.changeKg !== undefined;
  }

  /** Where it stands, or last passed. */
  get place(): Place {
    return this.here;
  }

  /** For a driver who reads the page: a job that has not begun is dropped once the page no longer shows it. */
  dropWorkBut(task: Task): void {
    const isKept = ({ stop }: Work, index: number): boolean =>
      (index === 0 && this.isWorking) || (task.kind === "work" && isDeepStrictEqual(task.stop, stop));
    const kept = this.work.filter(isKept);
    if (kept[0] !== this.work[0] && this.waitsUntil !== undefined) {
      this.waitsUntil = undefined;
      this.alarm.clear();
    }
    this.work.splice(0, Infinity, ...kept);
    this.lastWork = kept.map(({ stop }): string => `${stop.action} ${stop.part}`).at(-1);
  }

  /** Call when roads have closed or opened. On real roads the driver pulls up at once, to look for a new way. */
  reconsider(): void {
    const { course } = this;
    if (course && (course.travel !== this.travel() || (this.goal ?? course.goal).id !== course.goal.id)) this.pullUp();
    this.actSoon();
  }

  stop(): void {
    this.alarm.clear();
    this.course = undefined;
  }

  /** The end of the road that it is on, and the driving that is left to it. */
  get turning(): Turning | undefined {
    const { activity } = this;
    return activity?.toward && { place: activity.toward, seconds: activity.until - this.timeIn(activity) };
  }

  /** What it has driven so far of the way that it is on. */
  get stretch(): Stretch | undefined {
    const { course, activity } = this;
    if (!course?.way || !activity) return undefined;
    return { way: course.way, since: activity.from, seconds: this.shareDone(activity) * course.way.end.seconds };
  }

  /** What a GPS receiver would show now. Every place on the way needs a position. */
  fix(): Fix {
    const time = this.clock.now();
    const { activity, stretch } = this;
    if (stretch) {
      const { lat, lon, km, heading } = stretch.way.atSeconds(stretch.seconds);
      const speedKmh = (stretch.way.atSeconds(stretch.seconds + 1).km - km) * 3600;
      return { time, lat, lon, speedKmh, heading };
    }
    const from = positionOf(this.here) as LatLon;
    if (!activity?.toward) return { time, ...from, speedKmh: 0 };
    const to = positionOf(activity.toward) as LatLon;
    const km = this.hasHalted(activity) ? 0 : greatCircleKm(from, to);
    const speedKmh = (km / Math.max(1, activity.until - activity.from)) * 3600;
    return { time, ...between(from, to, this.shareDone(activity)), speedKmh, heading: bearing(from, to) };
  }

  /** What a scale would show now. */
  weight(): Weight {
    const { activity } = this;
    return {
      kg: this.cargoKg + (activity?.changeKg ?? 0) * (activity ? this.shareDone(activity) : 0),
      stable: !activity,
    };
  }

  private get goal(): Place | undefined {
    return this.work[0]?.place ?? this.destination;
  }

  /** How far an activity has come. A real clock's timers ring late, and the truck does not roll on meanwhile. */
  private timeIn({ from, until, haltsAt = until }: Activity): number {
    return Math.max(from, Math.min(this.clock.now(), haltsAt));
  }

  private shareDone(activity: Activity): number {
    const { from, until } = activity;
    return until > from ? (this.timeIn(activity) - from) / (until - from) : 1;
  }

  private hasHalted({ haltsAt = Infinity }: Activity): boolean {
    return haltsAt <= this.clock.now();
  }

  private get isPauseDue(): boolean {
    return this.pauseFrom <= this.clock.now() + PAUSE_SLACK_SECONDS;
  }

  private heedPause(pauseFrom: number): void {
    if (pauseFrom === this.pauseFrom) return;
    this.pauseFrom = pauseFrom;
    const { activity } = this;
    if (!activity || activity.changeKg !== undefined) return;
    if (!this.hasHalted(activity)) this.carryOn(activity);
    else if (!this.record.isMoving) this.driveOnSoon(activity);
  }

  /** Sets the alarm for an activity's end, or for the pause that comes first. */
  private carryOn(activity: Activity): void {
    const haltsAt = Math.max(this.pauseFrom, this.clock.now());
    const halts = activity.changeKg === undefined && activity.until > haltsAt + PAUSE_SLACK_SECONDS;
    activity.haltsAt = halts ? haltsAt : undefined;
    this.alarm.setAt(activity.haltsAt ?? activity.until, Turn.sense, (): void => {
      if (halts) this.halt(activity, haltsAt);
      else this.end(activity);
    });
  }

  private halt(activity: Activity, time: number): void {
    if (this.course) {
      this.pullUp();
      this.actSoon();
      return;
    }
    this.driveOnSoon(activity);
    this.record.setMoving(false, time);
  }

  private driveOnSoon(activity: Activity): void {
    this.alarm.setAt(0, Turn.move, (): void => {
      if (!this.isPauseDue) this.driveOn(activity);
    });
  }

  private driveOn(activity: Activity): void {
    const [from, now] = [activity.haltsAt as number, this.clock.now()];
    const visit = this.visits.at(-1) as Visit;
    if (from === visit.depart) visit.depart = now;
    else if (now > from) visit.pauses = [...(visit.pauses ?? []), [from, now]];
    activity.from += now - from;
    activity.until += now - from;
    this.carryOn(activity);
    this.record.setMoving(true, now);
    if (this.turning) this.enteredRoad.emit(this.turning);
  }

  private actSoon(): void {
    if (this.activity || this.course || this.isIdle || this.alarm.isSet) return;
    this.alarm.setAt(0, Turn.move, (): void => this.act());
  }

  private act(): void {
    const { arrivedAt } = this;
    if (!this.isIdle) this.takeNextStep();
    if (!this.activity?.toward && !this.stretch) this.record.setMoving(false, arrivedAt);
  }

  private takeNextStep(): void {
    const [work] = this.work;
    const goal = this.goal as Place;
    if (goal.id !== this.here.id && this.broken) this.stall();
    else if (goal.id !== this.here.id) this.setOff(goal);
    else if (work) this.doJob(work);
    // Work where the truck stands begins with a visit too, unless it has only just pulled in.
    else if (this.arrivedAt === this.clock.now() && this.visits.at(-1)?.jobs.length === 0) this.pullIn();
    else this.drive(goal, true);
  }

  private stall(): void {
    this.record.setMoving(false, this.arrivedAt);
    this.stalled.emit(this.here);
  }

  private setOff(goal: Place): void {
    const travel = this.travel();
    if (!hasShapes(travel)) this.drive(travel.nextTurn(this.here, goal));
    else if (!this.isPauseDue) void this.driveRealRoads(travel, goal);
  }

  /** Where no way leads to the goal, the truck stands until its task or the roads change. */
  private async driveRealRoads(travel: ShapedTravel, goal: Place): Promise<void> {
    const course: Course = { travel, goal };
    this.course = course;
    const way = await findWay(travel, this.here, goal).catch((): "failed" => "failed");
    if (this.course !== course) return;
    if (way === "failed") this.alarm.setAfterMs(LOOKUP_RETRY_MS, (): void => this.act());
    if (way === "failed" || !way) {
      this.course = undefined;
      return;
    }
    const [since, { seconds }] = [this.clock.now(), way.end];
    course.way = way;
    this.visits.push({ place: goal.id, depart: since, jobs: [] });
    this.begin({ from: since, until: since + seconds }, (): void => {
      this.course = undefined;
      this.drove.emit({ way, since, seconds });
      this.reach(goal, since + seconds);
    });
    if (seconds > 0) this.record.setMoving(true, since);
  }

  private pullUp(): void {
    const { stretch } = this;
    this.stop();
    this.activity = undefined;
    if (!stretch) return;
    const point = stretch.way.atSeconds(stretch.seconds);
    if (point.km > 0) this.here = { ...placeAt(point), heading: point.heading };
    (this.visits.at(-1) as Visit).place = this.here.id;
    this.drove.emit(stretch);
    this.record.setMoving(false, stretch.since + stretch.seconds);
  }

  private drive(toward: Place, onTheSpot = false): void {
    if (toward.id === this.here.id && !onTheSpot) return;
    const { seconds } = this.travel().leg(this.here, toward);
    if (seconds === Infinity || (seconds > PAUSE_SLACK_SECONDS && this.isPauseDue)) return;
    const from = this.clock.now();
    this.visits.push({ place: toward.id, depart: from, jobs: [] });
    this.begin({ from, until: from + seconds, toward }, (time): void => this.reach(toward, time));
    if (seconds > 0) this.record.setMoving(true, from);
    this.enteredRoad.emit({ place: toward, seconds });
  }

  private reach(place: Place, time: number): void {
    this.here = place;
    this.arrivedAt = time;
    if (place.id === this.destination?.id) this.pullIn();
  }

  private pullIn(): void {
    this.reached = true;
    this.record.setMoving(false, this.arrivedAt);
    this.arrived.emit();
  }

  private doJob(work: Work): void {
    const { stop, kg, start, seconds } = work;
    const now = this.clock.now();
    this.record.setMoving(false, this.arrivedAt);
    if (this.visits.length === 0) {
      this.visits.push({ place: this.here.id, depart: now, jobs: [] });
      this.arrivedAt = now;
    }
    const cannotLoad = this.broken && isLoading(stop.action);
    const { waitsUntil } = this;
    this.waitsUntil =
      !cannotLoad && this.crew.mustWaitFor(work) ? (this.waitsUntil ?? now + PATIENCE_SECONDS) : undefined;
    if (now < (this.waitsUntil ?? now)) {
      this.alarm.setAt(this.waitsUntil as number, Turn.move, (): void => this.act());
      return;
    }
    const waitedSince = (waitsUntil ?? Infinity) - PATIENCE_SECONDS;
    this.waitsUntil = undefined;
    const from = Math.max(now, start, this.arrivedAt + (this.here.setup ?? 0));
    const handled = cannotLoad ? { pieces: 0, refused: false } : this.crew.begin(work);
    const share = handled.pieces / stop.pieces;
    const changeKg = (isLoading(stop.action) ? kg : -kg) * share;
    const setup = this.setUpFor === this.visits.at(-1) ? 0 : (this.here.setup ?? 0);
    this.setUpFor = this.visits.at(-1);
    if (share === 0 || waitedSince < from) this.record.noteAttempt(Math.min(waitedSince, from) - setup, from);
    if (share > 0) {
      this.record.noteWork(from - setup, from + seconds * share);
      this.visits.at(-1)?.jobs.push({ order: stop.order, action: stop.action, pieces: handled.pieces, start: from });
    }
    this.begin({ from, until: from + seconds * share, changeKg }, (): void => {
      this.cargoKg += changeKg;
      this.crew.end(work, handled);
      this.work.shift();
      this.finishedJob.emit(work, handled);
    });
  }

  private begin(times: Omit<Activity, "finish">, finish: Activity["finish"]): void {
    this.activity = { ...times, finish };
    this.carryOn(this.activity);
  }

  private end({ until, finish }: Activity): void {
    this.activity = undefined;
    finish(until);
    if (this.isIdle) this.record.setMoving(false, until);
    this.actSoon();
  }
}
