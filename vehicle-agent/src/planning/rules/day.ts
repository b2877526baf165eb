import type { Period, SetBreak } from "@haulbid/shared/model/hours";
import { type Margins, USUAL_MARGINS } from "@haulbid/shared/model/margins";
import type { Truck } from "@haulbid/shared/model/truck";

/** Sums of legs differ in their last digits; this much past a limit is still on time. */
export const TIME_TOLERANCE = 1e-4;

/** A truck's working day in plain numbers, with its reserve taken off. A limit that it does not have is infinite. */
export interface DayRules {
  /** It has no hours, set breaks, wages or calendar, so only its windows decide when it drives. */
  plain: boolean;
  shifts: Period[];
  /** Per shift, the moment halfway to the next, up to which overtime still belongs to it. */
  shiftEnds: number[];
  nightsAway: boolean;
  breaks: SetBreak[];
  driveBeforeBreak: number;
  break: number;
  firstHalf: number;
  secondHalf: number;
  drivePerDay: number;
  dayLength: number;
  dailyRest: number;
  reserve: number;
  costPerKm: number;
  costPerHour: number;
  costPerShift: number;
}

const known = new WeakMap<Truck, DayRules>();

export function marginsOf({ margins }: Truck): Margins {
  return margins ? { ...USUAL_MARGINS, ...margins } : USUAL_MARGINS;
}

function rulesFor(truck: Truck): DayRules {
  const { hours, breaks = [], costPerKm, costPerHour = 0, costPerShift = 0, nightsAway = false } = truck;
  const plain = !hours && !truck.shifts && breaks.length === 0 && costPerHour === 0 && costPerShift === 0;
  const reserve = plain ? 0 : marginsOf(truck).reserve;
  const early = ([opens, closes]: Period): Period => [opens, Math.max(opens, closes - reserve)];
  const less = (limit = Infinity): number => Math.max(limit / 2, limit - reserve);
  const shifts = truck.shifts ?? [truck.shift ?? [0, Infinity]];
  return {
    plain,
    shifts: shifts.map(early),
    shiftEnds: shifts.map(([, closes], index): number => (closes + (shifts[index + 1]?.[0] ?? Infinity)) / 2),
    nightsAway,
    breaks: breaks.map(({ window, seconds }): SetBreak => ({ window: early(window), seconds })),
    driveBeforeBreak: less(hours?.driveBeforeBreak),
    break: hours?.break ?? Infinity,
    firstHalf: hours?.splitBreak?.[0] ?? Infinity,
    secondHalf: hours?.splitBreak?.[1] ?? Infinity,
    drivePerDay: less(hours?.drivePerDay),
    dayLength: less(hours?.dayLength),
    dailyRest: hours?.dailyRest ?? truck.dutyEndsAfter ?? Infinity,
    reserve,
    costPerKm,
    costPerHour,
    costPerShift,
  };
}

export function dayRulesOf(truck: Truck): DayRules {
  let rules = known.get(truck);
  if (!rules) {
    rules = rulesFor(truck);
    known.set(truck, rules);
  }
  return rules;
}

/** The number of the shift that a moment belongs to; the later one, where one opens as another closes. */
export function shiftAt({ shiftEnds }: DayRules, time: number): number {
  let shift = 0;
  while (shift < shiftEnds.length - 1 && time >= shiftEnds[shift]) shift++;
  return shift;
}

export function lastClose({ shifts }: DayRules): number {
  return shifts[shifts.length - 1][1];
}
