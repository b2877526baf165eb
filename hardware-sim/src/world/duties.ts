import type { Truck } from "@haulbid/shared/model/truck";
import { shiftsOf } from "../scenario/scenario-truck.ts";

/** A time of driving or of work. All time between two of them is a pause. */
export interface Spell {
  from: number;
  until: number;
  driving: boolean;
}

/** Sums of times differ in their last digits. */
export const SLACK_SECONDS = 0.01;

/** The shift that opened last, by its place in the list: a late truck is still working it. */
export function shiftAt(truck: Pick<Truck, "shift" | "shifts">, time: number): number {
  return shiftsOf(truck).findLastIndex(([opens], index): boolean => index === 0 || opens <= time + SLACK_SECONDS);
}

/** The spells of each duty. A new shift begins one, and so does a daily rest. */
export function dutiesOf(truck: Truck, spells: Spell[]): Spell[][] {
  const duties: Spell[][] = [];
  spells.forEach((spell, index): void => {
    const before = spells[index - 1];
    const goesOn =
      before &&
      shiftAt(truck, before.from) === shiftAt(truck, spell.from) &&
      spell.from - before.until < (truck.hours?.dailyRest ?? Infinity) - SLACK_SECONDS;
    if (goesOn) duties[duties.length - 1].push(spell);
    else duties.push([spell]);
  });
  return duties;
}

export function secondsOn(duties: Spell[][]): number {
  return duties.reduce((sum, duty): number => sum + duty[duty.length - 1].until - duty[0].from, 0);
}
