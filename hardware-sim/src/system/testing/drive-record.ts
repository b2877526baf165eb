import type { Closure } from "@haulbid/shared/model/closure";
import { between, greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import type { RouteNotice } from "@haulbid/shared/protocol/status";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import type { SimulatedTruck, Stretch } from "../../world/simulated-truck.ts";

/** No road between two junctions strays further than this from a point on it. */
const LONGEST_ROAD_KM = 5;

const kmOf = ({ way, seconds }: Stretch): number => way.atSeconds(seconds).km;

/** By an award, a trade, work given back or a closure, rather than by finishing stops. */
function changesPlan(before: RouteNotice, after: RouteNotice): boolean {
  const text = ({ stops }: RouteNotice): string =>
    stops.map(({ action, part }): string => `<${action} ${part}>`).join("");
  const roadsChanged = after.cause === "delay" && after.version > before.version;
  return roadsChanged || !text(before).endsWith(text(after));
}

/** What one simulated truck has physically driven, beside what its agent said that it would. */
export class DriveRecord {
  readonly track: Stretch[] = [];
  /**
   * Summed over the plans, each from its first notice to its last: the kilometres that the first announced less those
   * that the last had left, and those driven between the two. The drive from there to the next plan is in neither sum.
   */
  readonly onPlans = { plannedKm: 0, drivenKm: 0 };
  private lastNotice?: RouteNotice;
  /** The latest under the present plan. */
  private forecast?: { leftKm: number; odometerKm: number };

  constructor(private readonly truck: SimulatedTruck) {
    truck.drove.on((stretch): void => void this.track.push(stretch));
  }

  get drivenKm(): number {
    const { stretch } = this.truck;
    return [...this.track, ...(stretch ? [stretch] : [])].reduce((sum, each): number => sum + kmOf(each), 0);
  }

  hear(notice: RouteNotice): void {
    if (this.lastNotice && changesPlan(this.lastNotice, notice)) this.forecast = undefined;
    this.lastNotice = notice;
    if (notice.km === undefined) return;
    const now = { leftKm: notice.km, odometerKm: this.drivenKm };
    const before = this.forecast ?? now;
    this.onPlans.plannedKm += before.leftKm - now.leftKm;
    this.onPlans.drivenKm += now.odometerKm - before.odometerKm;
    this.forecast = now;
  }
}

/** Whether a track passes from another road onto the closed one after some time. A truck may drive off it. */
export async function enters(track: Stretch[], closure: Closure, after: number, map: RoadMap): Promise<boolean> {
  let wasOnIt: boolean | undefined;
  for (const { way, since, seconds } of track) {
    for (const [index, end] of way.points.slice(1).entries()) {
      const start = way.points[index];
      if (start.seconds >= seconds || since + end.seconds <= after) continue;
      // The middle of a piece is on one road only; its ends may be junctions.
      const middle = between(start, end, 0.5);
      const isNear = greatCircleKm(middle, closure as LatLon) < LONGEST_ROAD_KM;
      const isOnIt = isNear && (await map.closureAt(middle)).id === closure.id;
      if (isOnIt && wasOnIt === false) return true;
      wasOnIt = isOnIt;
    }
  }
  return false;
}
