import { greatCircleKm } from "@haulbid/shared/model/geo";
import { type Place, placeAt, positionOf } from "@haulbid/shared/model/place";
import { because } from "@haulbid/shared/reasons/reason";
import type { Turning } from "@haulbid/shared/travel/travel";
import type { Uses } from "../context.ts";
import { placeOf } from "../planning/route.ts";
import { cargoOf } from "../planning/rules/load.ts";
import { readyJobs } from "../route/dock.ts";
import type { Fix } from "../sensors/readings.ts";
import type { AgentState } from "../store/agent-store.ts";
import type { Choices } from "./choices.ts";
import type { Journey } from "./journey.ts";
import { looksUp } from "./lookups.ts";
import { MotionWatch } from "./motion-watch.ts";
import { WayFollower } from "./way-follower.ts";

export interface ArrivalRules {
  radiusM: number;
  dwellSeconds: number;
  /** How far ahead of a moving truck, on real roads, its bids begin. */
  leadSeconds?: number;
  /** Settles where the truck begins when several places share a position. */
  start?: Place;
  /** Fixes may be far apart, and may overtake the taps of the driver. Every step between two then counts as driven. */
  isSparse?: boolean;
}

export const LEAD_SECONDS = 5;
const STANDING_KMH = 3;
/** Leaving takes a wider circle than arriving, so that a fix near the edge does not flicker. */
const LEAVING_RADII = 2;
/** A truck that moves with no task is placed again this often, rather than at every fix. */
const ROAMING_KM = 1;
/** At a stop that it was not sent to, a truck must stand this many times as long: it may be in a queue. */
const UNPLANNED_DWELLS = 2;

/** Turns GPS fixes into progress and arrivals. */
export class ArrivalWatch {
  private fix?: Fix;
  private heading?: number;
  /** Where and when the truck came to a stand. */
  private stand?: { fix: Fix; since: number; isLookedAt?: boolean };
  /** Where it began or last arrived, until it has left. A later stop nearby is none that it has turned up at. */
  private berth?: Fix;
  private nearSince?: number;
  /** Driven from a dock before the agent knew that the truck had left. */
  private unbookedKm = 0;
  /** Where the last fix of a drive was, if its kilometres are measured from the fixes. */
  private measuredAt?: Place;
  private readonly motion: MotionWatch;
  private readonly follower?: WayFollower;

  constructor(
    private readonly context: Uses<"travel" | "map" | "log" | "logbook">,
    private readonly journey: Pick<
      Journey,
      "approach" | "arrive" | "behind" | "haltAt" | "noteLingering" | "noteMotion" | "progressed" | "standAt"
    >,
    private readonly rules: ArrivalRules,
    /** Only for a truck with a driver, who may go another way than the plan. */
    private readonly choices?: Pick<Choices, "turnUp">,
  ) {
    this.motion = new MotionWatch(context, journey);
    if (looksUp(context.travel())) this.follower = new WayFollower(context, rules.leadSeconds ?? LEAD_SECONDS);
  }

  get isStanding(): boolean {
    return this.stand !== undefined;
  }

  /** The way to the next stop is being looked up, and a fix would be measured along the straight line. */
  get isLookingUp(): boolean {
    return this.follower?.lookingUp ?? false;
  }

  /** The truck is known to have been at this place, and no fix tells where it has gone since. */
  setOutFrom(place: Place): void {
    const [{ logbook }, position] = [this.context, positionOf(place)];
    const { task } = logbook.state;
    if (!position) return;
    this.fix = { ...position, time: logbook.now };
    [this.berth, this.stand, this.nearSince, this.heading] = [this.fix, undefined, undefined, undefined];
    this.follower?.rest(position);
    if (task.kind === "drive") this.follower?.follow(position, task.to, true);
  }

  /** Call before a tap that is older than the last fix. If it ends the drive, the way back to its dock was not driven. */
  noteOvertaken(): void {
    const { task } = this.context.logbook.state;
    if (task.kind === "drive" && this.measuredAt)
      this.journey.approach({ place: task.to, seconds: 0 }, { here: this.measuredAt, drivenKm: 0 });
  }

  isAt(place: Place): boolean {
    const beyondKm = place.id === this.context.logbook.state.place?.id ? (this.vouched?.km ?? 0) : 0;
    return this.kmTo(place) <= beyondKm + this.leavingKm;
  }

  /** Call now and then while GPS is out. No fix would ever show that a broken truck stands, and its cargo would wait for good. */
  doWithoutFixes(): void {
    const { logbook, map } = this.context;
    if (logbook.state.condition !== "broken" || logbook.state.task.kind !== "drive") return;
    const place = (this.fix && map.placeNear(this.fix)) ?? (this.journey.behind as Place);
    if (cargoOf(logbook.state.stops).length > 0)
      logbook.reportFinding(because("alert.broken-unseen", { place: place.id }));
    this.journey.haltAt(place);
  }

  take(fix: Fix): void {
    const { task, dockedAt } = this.context.logbook.state;
    if (!this.fix || dockedAt !== undefined) this.berth = fix;
    else if (this.berth && greatCircleKm(this.berth, fix) > this.leavingKm) this.berth = undefined;
    const stepKm = greatCircleKm(this.fix ?? fix, fix);
    this.fix = fix;
    if (this.rules.isSparse && task.kind === "work" && !this.isAt(task.place)) this.unbookedKm += stepKm;
    this.noteStand(fix);
    this.motion.take(!this.isStanding, fix.speedKmh);
    // A standing receiver's heading is noise, and the way a truck came in says nothing of how it will leave.
    if (!this.isStanding) this.heading = fix.heading;
    else if (task.kind !== "drive") this.heading = undefined;
    if (task.kind === "drive") this.follow(fix, task.to, stepKm);
    else {
      this.follower?.rest(fix);
      this.locate(fix);
      this.journey.progressed.emit();
    }
    if (this.choices) this.followDriver(this.choices);
  }

  private get leavingKm(): number {
    return (LEAVING_RADII * this.rules.radiusM) / 1000;
  }

  private followDriver(choices: Pick<Choices, "turnUp">): void {
    const { task, place, stops, condition, vouched } = this.context.logbook.state;
    const { stand, rules } = this;
    if (task.kind === "drive" && place)
      this.journey.noteLingering(this.kmTo(place) <= (vouched?.km ?? 0) + this.leavingKm);
    if (!stand || stand.isLookedAt || this.context.logbook.now - stand.since < UNPLANNED_DWELLS * rules.dwellSeconds)
      return;
    stand.isLookedAt = true;
    if (this.berth || condition === "broken") return;
    readyJobs(stops).some(
      (stop) => this.kmTo(placeOf(stop)) <= rules.radiusM / 1000 && choices.turnUp(stop, stand.since),
    );
  }

  /** A truck that stands somewhere else after a gap in the fixes has only just stopped. */
  private noteStand(fix: Fix): void {
    const stayed = this.stand && greatCircleKm(this.stand.fix, fix) <= this.rules.radiusM / 1000;
    if ((fix.speedKmh ?? 0) >= STANDING_KMH) this.stand = undefined;
    else if (!stayed) this.stand = { fix, since: this.context.logbook.now };
  }

  private follow(fix: Fix, destination: Place, stepKm: number): void {
    const now = this.context.logbook.now;
    const stands = this.isStanding && this.kmTo(destination) <= this.rules.radiusM / 1000;
    this.nearSince = stands ? (this.nearSince ?? now) : undefined;
    const motion = { lat: fix.lat, lon: fix.lon, heading: this.heading };
    const followed = this.follower?.follow(motion, destination, this.isStanding);
    const ahead =
      followed?.turning ?? this.context.travel().turningAhead(motion, this.journey.behind as Place, destination);
    const turning: Turning = stands ? { place: destination, seconds: 0 } : ahead;
    const turnsAnywhere = this.rules.isSparse && ahead.place.id === placeAt(fix).id;
    const measured = followed ?? (turnsAnywhere ? { here: ahead.place, drivenKm: stepKm } : undefined);
    this.journey.approach(turning, measured && { here: measured.here, drivenKm: measured.drivenKm + this.unbookedKm });
    [this.measuredAt, this.unbookedKm] = [measured?.here, 0];
    if (!this.stand || now - this.stand.since < this.rules.dwellSeconds) return;
    const isBroken = this.context.logbook.state.condition === "broken";
    if (this.nearSince !== undefined) {
      this.berth = fix;
      this.journey.arrive(this.nearSince);
    } else if (isBroken) this.journey.arrive(this.stand.since, this.context.map.placeNear(fix) ?? turning.place);
    this.nearSince = undefined;
  }

  /** The driver's word on an arrival holds for as long as there are jobs at that place. */
  private get vouched(): AgentState["vouched"] {
    const { vouched, place, stops, task } = this.context.logbook.state;
    return task.kind !== "drive" && stops.length > 0 && placeOf(stops[0]).id === place?.id ? vouched : undefined;
  }

  private measureVouched(place: Place, { lat, lon }: Fix): void {
    const km = this.kmTo(place);
    const facts = { place: place.id, position: `${lat.toFixed(5)},${lon.toFixed(5)}`, metres: Math.round(km * 1000) };
    const isElsewhere = km > this.rules.radiusM / 1000;
    this.context.logbook.noteVouched(km, isElsewhere ? because("alert.other-position", facts) : undefined);
  }

  private locate(fix: Fix): void {
    const { place, dockedAt } = this.context.logbook.state;
    if (place && this.vouched && this.vouched.km === undefined) {
      if (this.isStanding && this.kmTo(place) < Infinity) this.measureVouched(place, fix);
      return;
    }
    if (place && this.isAt(place)) return;
    if (place && dockedAt === undefined && !this.isStanding && this.kmTo(place) < ROAMING_KM) return;
    const { start } = this.rules;
    const found = !place && start && this.isAt(start) ? start : this.context.map.placeNear(fix);
    if (found) this.journey.standAt(found);
  }

  private kmTo(place: Place): number {
    const there = positionOf(place);
    return this.fix && there ? greatCircleKm(this.fix, there) : Infinity;
  }
}
