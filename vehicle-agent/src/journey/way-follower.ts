import { messageOf } from "@haulbid/shared/input/errors";
import { greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import type { Place } from "@haulbid/shared/model/place";
import type { MapTravel, Motion, Turning } from "@haulbid/shared/travel/travel";
import type { Way } from "@haulbid/shared/travel/way";
import type { Uses } from "../context.ts";

interface Course {
  travel: MapTravel;
  destination: Place;
  way?: Way;
  /** How far along the way the last fix was. */
  km: number;
  /** The point ahead from which the truck bids. It is kept until the truck is close, so that its legs stay cached. */
  aim?: { place: Place; seconds: number };
}

const OFF_ROUTE_KM = 0.06;
/** After a failed lookup, or where there is no road. In real time. */
const RETRY_MS = 10_000;

/** On real roads: follows the truck along the way to its destination, and finds a new way when it leaves that one. */
export class WayFollower {
  lookingUp = false;
  private course?: Course;
  private last?: LatLon;
  private retryAt = 0;

  /** `leadSeconds` is how long an award may need to reach the truck and its driver. */
  constructor(
    private readonly context: Uses<"travel" | "log">,
    private readonly leadSeconds: number,
  ) {}

  /** The truck is not driving anywhere. */
  rest(position: LatLon): void {
    this.course = undefined;
    this.last = position;
    this.retryAt = 0;
  }

  follow(motion: Motion, destination: Place, standing: boolean): { turning: Turning; here: Place; drivenKm: number } {
    const travel = this.context.travel();
    const straightKm = greatCircleKm(this.last ?? motion, motion);
    this.last = motion;
    const { course } = this;
    const progress = course?.way?.locate(motion, course.km);
    const onWay = course?.way && progress && progress.offKm <= OFF_ROUTE_KM;
    if (!onWay || course.travel !== travel || course.destination.id !== destination.id)
      this.findWay(motion, destination);
    const present = travel.turningAhead(motion, destination, destination);
    const here = present.place;
    if (!onWay) return { turning: present, here, drivenKm: straightKm };
    const drivenKm = Math.max(straightKm, progress.km - course.km);
    course.km = progress.km;
    // Only a way that still holds tells where the truck will be.
    if (standing || course.travel !== travel) return { turning: present, here, drivenKm };
    const way = course.way as Way;
    if (!course.aim || course.aim.seconds < Math.min(way.end.seconds, progress.seconds + this.leadSeconds)) {
      const point = way.atSeconds(progress.seconds + 2 * this.leadSeconds);
      const arrives = point.seconds >= way.end.seconds;
      const place = arrives ? course.destination : travel.turningAhead(point, destination, destination).place;
      course.aim = { place, seconds: point.seconds };
    }
    return {
      turning: { place: course.aim.place, seconds: Math.max(0, course.aim.seconds - progress.seconds) },
      here,
      drivenKm,
    };
  }

  private findWay(motion: Motion, destination: Place): void {
    if (this.lookingUp || performance.now() < this.retryAt) return;
    const travel = this.context.travel();
    const { place } = travel.turningAhead(motion, destination, destination);
    const adopt = (way: Way | undefined): void => {
      // Fixes that came meanwhile have been counted already.
      this.course = { travel, destination, way, km: way?.locate(this.last ?? motion, 0).km ?? 0 };
      this.retryAt = way ? 0 : performance.now() + RETRY_MS;
      this.lookingUp = false;
    };
    this.lookingUp = true;
    travel.way?.(place, destination).then(adopt, (error): void => {
      this.context.log.warn({ cause: messageOf(error) }, "could not look up the way");
      adopt(undefined);
    });
  }
}
