import { type CostParts, wagesFor } from "@haulbid/shared/model/cost";
import type { DayRules } from "./day.ts";

/** What driving a route takes. */
export interface Outlay {
  km: number;
  paidSeconds: number;
  duties: number;
  lateCost: number;
}

export function costPartsOf(rules: DayRules, { km, paidSeconds, duties, lateCost }: Outlay): CostParts {
  return {
    distance: km * rules.costPerKm,
    wages: wagesFor(rules, paidSeconds),
    shifts: duties * rules.costPerShift,
    lateness: lateCost,
  };
}

/** The sum of those parts. */
export function costOf(rules: DayRules, { km, paidSeconds, duties, lateCost }: Outlay): number {
  if (km === Infinity) return km;
  return km * rules.costPerKm + wagesFor(rules, paidSeconds) + duties * rules.costPerShift + lateCost;
}

/** What a trade counts beyond money that will be spent. */
export interface Outlook {
  now: number;
  /**
   * While orders keep coming, a drive that can wait may yet be shared, and one that cannot is spent for good. So a
   * kilometre that must be driven now costs 1 + `foresight` times as much, and one that can wait out the horizon no more.
   */
  foresight: number;
  missCostPerHour: number;
  /** For each part on board that would come off after one that was to follow it. */
  reorderCost: number;
}

const HORIZON_SECONDS = 3 * 3600;

/** From 1 for a leg that must begin now to 0 for one that can wait. */
export function urgency(secondsToSpare: number): number {
  return secondsToSpare >= HORIZON_SECONDS ? 0 : 1 - Math.max(0, secondsToSpare) / HORIZON_SECONDS;
}

export function missCost({ missCostPerHour }: Pick<Outlook, "missCostPerHour">, missedSeconds: number): number {
  return (missedSeconds / 3600) * missCostPerHour;
}
