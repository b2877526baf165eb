import { totalOf } from "@haulbid/shared/model/cost";
import { customerOrder } from "@haulbid/shared/model/follow-on";
import { isSameStop } from "@haulbid/shared/model/order";
import { type Effect, MAX_BREAKS_TOLD } from "@haulbid/shared/protocol/trial";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { Travel } from "@haulbid/shared/travel/travel";
import { toWire } from "../route-stop.ts";
import { type Evaluation, evaluate } from "./evaluate.ts";
import { jobOf, type OpenRoute, placeOf } from "./route.ts";
import { TIME_TOLERANCE } from "./rules/day.ts";
import { overloadedIn } from "./rules/load.ts";

type Evaluated = [route: OpenRoute, evaluation: Evaluation];

const minutesIn = (seconds: number): number => Math.ceil(seconds / 60);

function breaksOf([before, was]: Evaluated, [after, is]: Evaluated): Reason[] {
  const missedAt = ({ stops }: Evaluation, index: number): number =>
    index < 0 ? 0 : Math.max(0, stops[index].start - stops[index].closes);
  const windows = after.stops.flatMap((stop, index): Reason[] => {
    const missedBefore = missedAt(
      was,
      before.stops.findIndex((other): boolean => isSameStop(other, stop)),
    );
    if (!(missedAt(is, index) > missedBefore + TIME_TOLERANCE)) return [];
    const values = {
      order: customerOrder(stop.order),
      place: placeOf(stop).id,
      minutes: minutesIn(missedAt(is, index)),
    };
    return [because("breaks.window", values)];
  });
  const overruns = is.overrunSeconds > was.overrunSeconds + TIME_TOLERANCE;
  const shift = overruns ? [because("breaks.shift", { minutes: minutesIn(is.overrunSeconds) })] : [];
  return [...shift, ...windows].slice(0, MAX_BREAKS_TOLD - 1);
}

/** The stops that a change of route makes later than they are due, and than they were. */
export function newlyLate(before: OpenRoute, after: OpenRoute, travel: Travel): Reason[] {
  const [was, is] = [evaluate(before, travel), evaluate(after, travel)];
  return after.stops.flatMap((stop, index): Reason | [] => {
    const [{ start }, { due = Infinity }] = [is.stops[index], jobOf(stop)];
    const earlier = was.stops[before.stops.findIndex((other): boolean => isSameStop(other, stop))].start;
    if (!(start > Math.max(due, earlier) + TIME_TOLERANCE)) return [];
    return because("breaks.due", { order: customerOrder(stop.order), minutes: minutesIn(start - due) });
  });
}

/** What a change of route costs and breaks; or why no one can overrule it, as with a load that the truck cannot bear. */
export function effectOf(before: OpenRoute, after: OpenRoute, travel: Travel): Effect | Reason {
  const overloadOf = ({ truck, origin, stops }: OpenRoute) => overloadedIn(truck.capacity, origin.unbooked, stops);
  const measure = overloadOf(after);
  if (measure !== undefined && (overloadOf(before) === undefined || after.stops.length > before.stops.length))
    return because("trial.overloaded", { measure, capacity: after.truck.capacity[measure] });
  const [was, is] = [evaluate(before, travel), evaluate(after, travel)];
  for (const [{ stops, truck }, evaluation] of [
    [after, is],
    [before, was],
  ] as Evaluated[]) {
    const cutOff = stops[evaluation.stops.findIndex(({ start }): boolean => start === Infinity)];
    if (cutOff || !Number.isFinite(evaluation.cost))
      return because("trial.no-road", { place: (cutOff ? placeOf(cutOff) : truck.end)?.id ?? "" });
  }
  const added = (part: keyof Effect["costParts"]): number => is.costParts[part] - was.costParts[part];
  const costParts = {
    distance: added("distance"),
    wages: added("wages"),
    shifts: added("shifts"),
    lateness: added("lateness"),
  };
  return {
    km: is.km - was.km,
    cost: totalOf(costParts),
    costParts,
    breaks: breaksOf([before, was], [after, is]),
    stops: after.stops.map((stop, index) => ({ ...toWire(stop), start: Math.round(is.stops[index].start) })),
  };
}
