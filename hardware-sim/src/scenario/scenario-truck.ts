import { hoursOf, type Period, periodSchema, setBreakSchema, wantedHoursSchema } from "@haulbid/shared/model/hours";
import type { Place } from "@haulbid/shared/model/place";
import { MAX_SET_BREAKS, MAX_SHIFTS, type Truck } from "@haulbid/shared/model/truck";
import { amount, measures, name, skills } from "@haulbid/shared/model/units";
import { vehicleSchema } from "@haulbid/shared/model/vehicle";
import { WEEK_SECONDS } from "@haulbid/shared/model/zone";
import * as z from "zod";

const truckFields = z.strictObject({
  id: name,
  capacity: measures,
  start: name,
  end: name.optional(),
  shift: periodSchema.optional(),
  shifts: z
    .array(periodSchema)
    .min(1, "must hold a shift; leave it out for a truck that may always work")
    .max(MAX_SHIFTS, `must hold at most ${MAX_SHIFTS}`)
    .optional(),
  nightsAway: z.boolean().optional(),
  costPerKm: amount.optional(),
  costPerHour: amount.optional(),
  costPerShift: amount.optional(),
  breaks: z.array(setBreakSchema.strict()).max(MAX_SET_BREAKS, `must hold at most ${MAX_SET_BREAKS}`).optional(),
  hours: wantedHoursSchema.optional(),
  skills: skills.optional(),
  vehicle: vehicleSchema.strict().optional(),
});
export type ScenarioTruck = z.infer<typeof truckFields>;

/** Each period that begins before an earlier one has ended, with that one, by their places in the list. */
function overlaps(periods: Period[]): [number, number][] {
  const order = [...periods.keys()].sort((a, b): number => periods[a][0] - periods[b][0]);
  return order
    .slice(1)
    .map((index, rank): [number, number] => [index, order[rank]])
    .filter(([index, before]): boolean => periods[index][0] < periods[before][1]);
}

function checkTimes({ shift, shifts, breaks = [] }: ScenarioTruck, context: z.RefinementCtx): void {
  const refuse = (path: PropertyKey[], message: string): void => context.addIssue({ code: "custom", path, message });
  if (shift && shifts) refuse(["shifts"], "cannot go with shift; put every shift in shifts");
  for (const [index, before] of overlaps(shifts ?? []))
    refuse(["shifts", index], `overlaps shifts[${before}]; make them one, or move them apart`);
  const spans = breaks.map(({ window: [opens, closes], seconds }): Period => [opens, closes + seconds]);
  for (const [index, before] of overlaps(spans))
    refuse(["breaks", index], `overlaps breaks[${before}], which may last until ${spans[before][1]}; open it later`);
}

function inOrder(truck: ScenarioTruck): ScenarioTruck {
  truck.shifts?.sort(([a], [b]): number => a - b);
  truck.breaks?.sort((a, b): number => a.window[0] - b.window[0]);
  return truck;
}

export const scenarioTruckSchema = truckFields.superRefine(checkTimes).overwrite(inOrder);

/** When the truck may work, in order. */
export function shiftsOf({ shift = [0, Infinity], shifts = [shift] }: Pick<Truck, "shift" | "shifts">): Period[] {
  return shifts;
}

/** The truck as its agent knows it at each moment: the same object until a shift closes or a week ends. */
export function termsOf(wanted: ScenarioTruck, places: ReadonlyMap<string, Place>): (now: number) => Truck {
  const { start: _start, vehicle: _vehicle, end, hours, costPerKm = 1, skills = [], ...same } = wanted;
  const fixed: Truck = {
    ...same,
    costPerKm,
    skills,
    end: end === undefined ? end : places.get(end),
    hours: hours && hoursOf(hours),
  };
  let truck = fixed;
  return (now): Truck => {
    const { shifts } = fixed;
    const shift = shifts ? (shifts.find(([, until]): boolean => now <= until) ?? shifts.at(-1)) : fixed.shift;
    const weekBegan = hours && Math.floor(now / WEEK_SECONDS) * WEEK_SECONDS;
    if (shift !== truck.shift || weekBegan !== truck.weekBegan) truck = { ...fixed, shift, weekBegan };
    return truck;
  };
}
