import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { Uses } from "../context.ts";
import { evaluate } from "../planning/evaluate.ts";
import { type OpenRoute, placeOf } from "../planning/route.ts";
import { dayRulesOf, shiftAt } from "../planning/rules/day.ts";
import { beginAt, stopAt } from "../route/duty.ts";

// The office may cut a wait short, but not a driver's rest.

export function barFromSettingOff(
  { logbook, clock, travel }: Uses<"logbook" | "clock" | "travel">,
  route: OpenRoute,
): Reason | undefined {
  const { task, condition } = logbook.state;
  const [{ truck, origin, stops }, now] = [route, clock.now()];
  if (condition === "broken") return because("truck.broken");
  if (task.kind !== "wait") return because("trial.not-waiting");
  if (stops.length === 0) return because("trial.nowhere-to-go");
  if (placeOf(stops[0]).id === origin.place.id) return because("trial.already-there");
  const [first] = evaluate(route, travel()).stops;
  if (first.start === Infinity) return because("trial.no-road", { place: placeOf(stops[0]).id });
  const rules = dayRulesOf(truck);
  const [opens, closes] = rules.shifts[shiftAt(rules, now)];
  const isResting = task.pause !== undefined || now < opens || now > closes || first.afterNight;
  return isResting ? because("trial.resting") : undefined;
}

/** The route with its duty begun at once, and the charge for beginning it, which that route no longer counts. */
export function routeSetOffNow(
  { logbook, clock }: Uses<"logbook" | "clock">,
  route: OpenRoute,
): { early: OpenRoute; shiftCharge: number } {
  const [{ truck, origin }, { dutyLog }, now] = [route, logbook.state, clock.now()];
  if (dayRulesOf(truck).plain) return { early: route, shiftCharge: 0 };
  const { duty, unbookedDuties } = stopAt(beginAt(dutyLog, truck, now - 1, true), truck, now);
  const shiftCharge = (unbookedDuties - dutyLog.unbookedDuties) * (truck.costPerShift ?? 0);
  return { early: { ...route, origin: { ...origin, duty, moved: true } }, shiftCharge };
}
