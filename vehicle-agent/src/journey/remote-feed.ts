import { pauseOfTask } from "@haulbid/shared/protocol/task-pause";
import { because } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import type { Uses } from "../context.ts";
import type { Fix, ReportedFix } from "../sensors/readings.ts";
import { SparseTrack } from "../sensors/sparse-track.ts";
import { type ArrivalRules, ArrivalWatch } from "./arrival-watch.ts";
import { Choices } from "./choices.ts";
import { FixQueue } from "./fix-queue.ts";
import type { Journey } from "./journey.ts";
import { PositionTeller } from "./position-teller.ts";

export interface RemoteRules {
  arrival: ArrivalRules;
  /** When a position is old: for a truck that moves or is told to, and for one that is parked. */
  oldAfter: { movingSeconds: number; parkedSeconds: number };
  /** In real time. */
  positionEverySeconds: number;
}

/** What outlasts a restart, since a parked phone may not speak for hours. */
export interface Whereabouts {
  fix?: Fix;
  /** When the driver last said that the truck was at a place where no fix had shown it. Earlier fixes no longer count. */
  vouchedAt?: number;
}

/** A fix that follows the last one so soon has no backlog before it. */
const UNBROKEN_SECONDS = 120;
const ASLEEP_SECONDS = 90;
/** After so long a silence, the count of driving goes back to the last fix until the next one tells more. */
const LONGEST_UNSEEN_DRIVE_SECONDS = 3600;

/** Hands the journey the positions of a phone or a tracker, each as of its own time, and tells the fleet how old they are. */
export class RemoteFeed implements Behaviour {
  /** When the driver's page last called. */
  pageSeenAt?: number;
  private readonly arrivals: ArrivalWatch;
  private readonly queue: FixQueue;
  private readonly teller: PositionTeller;
  private readonly ticker: Alarm;
  /** Has no last fix while the driver's word is later than that. */
  private track = new SparseTrack();
  private heardAt = -Infinity;
  /** When it was last meant to stand. */
  private restedAt = -Infinity;
  private wasDriving = false;

  constructor(
    private readonly context: Uses<"travel" | "map" | "clock" | "bus" | "log" | "mailbox" | "logbook">,
    private readonly journey: Journey,
    private readonly rules: RemoteRules,
    private known: Whereabouts,
    private readonly save: (known: Whereabouts) => void,
  ) {
    const arrival = { ...rules.arrival, isSparse: true };
    this.arrivals = new ArrivalWatch(context, journey, arrival, new Choices(context, journey));
    this.teller = new PositionTeller(context);
    this.ticker = new Alarm(context.clock);
    this.queue = new FixQueue(context.clock, {
      expand: (fix): Fix[] => (fix.time < (this.known.vouchedAt ?? 0) ? [] : this.track.accept(fix)),
      take: (fix): void => {
        this.known = { ...this.known, fix };
        this.take(fix);
        this.save(this.known);
      },
      isBusy: (): boolean => this.arrivals.isLookingUp,
      caughtUp: (): void => void (this.isOld !== journey.hasStalePosition && this.tell()),
    });
  }

  get positionAt(): number | undefined {
    return this.known.fix?.time;
  }

  get isOld(): boolean {
    const [{ fix }, { movingSeconds, parkedSeconds }] = [this.known, this.rules.oldAfter];
    if (!fix) return true;
    const now = this.context.clock.now();
    if (this.track.last?.speedKmh !== 0) return now > fix.time + movingSeconds;
    const dueAt = this.isMeantToStand ? Infinity : Math.max(fix.time, this.restedAt) + movingSeconds;
    return now > Math.min(dueAt, fix.time + parkedSeconds);
  }

  start(): Cancel[] {
    const { logbook, bus } = this.context;
    const [{ task, place }, { fix, vouchedAt = 0 }] = [logbook.state, this.known];
    this.wasDriving = task.kind === "drive";
    this.journey.setPositionStale(true);
    // The kilometres of a drive are not stored, and are measured again from its start.
    if (place) this.arrivals.setOutFrom(place);
    if (fix && fix.time >= vouchedAt) void this.hearInOrder([fix]);
    this.ticker.setAfterMs(0, (): void => this.tick());
    const tellAnew = (): void => {
      this.teller.forget();
      this.tell();
    };
    return [
      logbook.changed.on((): void => this.followTask()),
      bus.on("welcome", tellAnew),
      (): void => this.ticker.clear(),
      (): void => this.queue.stop(),
    ];
  }

  /** From a device that may send a backlog after its latest fix, and in any order. */
  hear(fixes: ReportedFix[]): void {
    const followsOn = fixes.every(({ time }): boolean => time <= (this.positionAt ?? Infinity) + UNBROKEN_SECONDS);
    const isInTurn = this.queue.isEmpty && followsOn;
    this.hold(fixes);
    if (isInTurn) void this.queue.release();
  }

  /** From the driver's page. Resolves once they count. */
  hearInOrder(fixes: ReportedFix[]): Promise<void> {
    this.hold(fixes);
    return this.queue.release(Math.max(...fixes.map(({ time }): number => time)));
  }

  /** Call before a driver's tap, with its time if it comes late. */
  async catchUpTo(time = Infinity): Promise<void> {
    await this.queue.release(time);
    if (time < (this.positionAt ?? 0)) this.arrivals.noteOvertaken();
  }

  private get isMeantToStand(): boolean {
    const { task } = this.context.logbook.state;
    return task.kind !== "drive" || pauseOfTask(task, this.context.clock.now()) !== undefined;
  }

  private hold(fixes: ReportedFix[]): void {
    const now = this.context.clock.now();
    this.heardAt = now;
    for (const fix of fixes) this.queue.hold({ ...fix, time: Math.min(now, fix.time) });
  }

  private take(fix: Fix): void {
    this.context.logbook.once(undefined, (): void => this.arrivals.take(fix), fix.time);
  }

  private followTask(): void {
    const { logbook, clock } = this.context;
    const { task, place } = logbook.state;
    if (this.wasDriving === (task.kind === "drive") || !place) return;
    this.wasDriving = !this.wasDriving;
    if (this.wasDriving) this.restedAt = clock.now();
    else if (!this.arrivals.isAt(place) && logbook.now >= (this.positionAt ?? 0)) {
      this.track = new SparseTrack();
      this.known = { ...this.known, vouchedAt: logbook.now };
      this.save(this.known);
    }
    if (!this.track.last) this.arrivals.setOutFrom(place);
  }

  /** A device that says nothing is taken to stand where it stood. */
  private passTime(): void {
    const now = this.context.clock.now();
    if (now > this.heardAt + ASLEEP_SECONDS) for (const stand of this.track.presumeStand()) this.take(stand);
    const { last } = this.track;
    if (last?.speedKmh === 0) this.take({ ...last, time: now });
    else if (last && now > last.time + LONGEST_UNSEEN_DRIVE_SECONDS) this.journey.noteMotion(false, last.time);
    if (this.isOld) this.arrivals.doWithoutFixes();
  }

  private tick(): void {
    this.ticker.setAfterMs(this.rules.positionEverySeconds * 1000, (): void => this.tick());
    if (this.isMeantToStand) this.restedAt = this.context.clock.now();
    if (this.queue.isEmpty && !this.context.mailbox.failure) this.passTime();
    this.tell();
  }

  private tell(): void {
    const { isOld, positionAt: fixTime, pageSeenAt: pageTime } = this;
    const last = this.track.last ?? this.known.fix;
    const fix = last && { lat: last.lat, lon: last.lon, speedKmh: last.speedKmh, heading: last.heading };
    const why = because(fixTime === undefined ? "hosted.no-position" : "hosted.old-position");
    // A problem raises an alert, which a truck that is parked for the night should not.
    const problems = isOld && this.context.logbook.state.stops.length > 0 ? [{ problem: textOf(why), why }] : [];
    this.teller.tell({ fix, remote: { fixTime, isOld, pageTime } }, problems);
    this.journey.setPositionStale(isOld);
  }
}
