import type { Hours, SetBreak } from "@haulbid/shared/model/hours";
import type { Truck } from "@haulbid/shared/model/truck";
import { shiftsOf } from "../scenario/scenario-truck.ts";
import { dutiesOf, SLACK_SECONDS, type Spell, shiftAt } from "./duties.ts";

// The rules of a driver's time, judged after the event. They share no code with the planner, so as not to share its errors.

export interface Breach {
  rule: "driveBeforeBreak" | "drivePerDay" | "dayLength" | "set break" | "shift";
  /** The spell that broke it. */
  spell: Spell;
  /** When the count began that ran over. */
  since: number;
}

function breachesOfHours(hours: Hours, spells: Spell[]): Breach[] {
  const [firstHalf = Infinity, secondHalf = Infinity] = hours.splitBreak ?? [];
  const breaches: Breach[] = [];
  let [stint, day] = [0, 0].map((): { since: number; driven: number } => ({ since: 0, driven: 0 }));
  let [activeUntil, hasHalf] = [-Infinity, false];
  for (const spell of spells) {
    const { from, until, driving } = spell;
    // A job that takes no time does not cut a pause in two.
    if (until <= from) continue;
    const pause = from - activeUntil + SLACK_SECONDS;
    if (pause >= hours.dailyRest) day = { since: from, driven: 0 };
    if (pause >= hours.break || (hasHalf && pause >= secondHalf))
      [stint, hasHalf] = [{ since: from, driven: 0 }, false];
    else if (pause >= firstHalf) hasHalf = true;
    activeUntil = until;
    const limit = (rule: Breach["rule"] & keyof Hours, seconds: number, since: number): void => {
      if (seconds > hours[rule] + SLACK_SECONDS) breaches.push({ rule, spell, since });
    };
    limit("dayLength", until - day.since, day.since);
    if (!driving) continue;
    for (const count of [stint, day]) count.driven += until - from;
    limit("driveBeforeBreak", stint.driven, stint.since);
    limit("drivePerDay", day.driven, day.since);
  }
  return breaches;
}

function breachOfSetBreak({ window: [opens, closes], seconds }: SetBreak, duty: Spell[]): Breach[] {
  const spell = duty.find(({ until }): boolean => until > closes + SLACK_SECONDS);
  const isTaken = duty.some(({ from }, index): boolean => {
    const begins = Math.max(opens, duty[index - 1]?.until ?? opens);
    return begins <= closes + SLACK_SECONDS && from - begins >= seconds - SLACK_SECONDS;
  });
  return spell && !isTaken ? [{ rule: "set break", spell, since: opens }] : [];
}

function breachOfShift(truck: Truck, spell: Spell): Breach[] {
  const [opens, closes] = shiftsOf(truck)[shiftAt(truck, spell.from)];
  const isWithin = spell.from >= opens - SLACK_SECONDS && spell.until <= closes + SLACK_SECONDS;
  return isWithin ? [] : [{ rule: "shift", spell, since: opens }];
}

/** Every breach of a truck's hours, set breaks and shifts. */
export function breachesOf(truck: Truck, spells: Spell[]): Breach[] {
  const { hours, breaks = [] } = truck;
  return [
    ...(hours ? breachesOfHours(hours, spells) : []),
    ...dutiesOf(truck, spells).flatMap((duty) => breaks.flatMap((each) => breachOfSetBreak(each, duty))),
    ...spells.flatMap((spell): Breach[] => breachOfShift(truck, spell)),
  ];
}
