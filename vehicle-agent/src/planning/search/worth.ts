import type { RouteStop } from "../../route-stop.ts";
import { type Evaluation, latestStarts } from "../evaluate.ts";
import { MISSED_WINDOW_KM_PER_HOUR } from "../numbered-route.ts";
import { jobOf, type OpenRoute } from "../route.ts";

/**
 * While orders keep coming, a drive that can wait may yet be shared, and one that cannot is spent for good.
 * So a trade counts a kilometre that must be driven now as 1 + `foresight`, and one that can wait out the horizon as 1.
 */
export interface Outlook {
  now: number;
  foresight: number;
}

const HORIZON_SECONDS = 3 * 3600;

/** From 1 for a leg that must begin now to 0 for one that can wait. */
export function urgency(secondsToSpare: number): number {
  return secondsToSpare >= HORIZON_SECONDS ? 0 : 1 - Math.max(0, secondsToSpare) / HORIZON_SECONDS;
}

/** A route's cost as a trade weighs it. */
export function burdenOf(route: OpenRoute, evaluation: Evaluation, { now, foresight }: Outlook): number {
  const { cost, legKm, approachSeconds, starts, missedSeconds } = evaluation;
  const deadlineOf = (stop: RouteStop, index: number): number => {
    const { closes = Infinity, due = Infinity } = jobOf(stop);
    return Math.max(starts[index], Math.min(closes, stop.order.lateCostPerHour ? due : Infinity));
  };
  const latest = latestStarts(route, evaluation, deadlineOf);
  const urgentKm = legKm.reduce(
    (sum, km, index): number => sum + km * urgency(latest[index] - approachSeconds[index] - now),
    0,
  );
  return cost + route.truck.costPerKm * (foresight * urgentKm + (missedSeconds * MISSED_WINDOW_KM_PER_HOUR) / 3600);
}
