import type { Truck } from "@haulbid/shared/model/truck";
import { expect, test } from "vitest";
import { breachesOf } from "./breaches.ts";
import { dutiesOf, secondsOn } from "./duties.ts";

const TRUCK: Truck = { id: "t", capacity: {}, costPerKm: 1, skills: [] };
const HOURS: Partial<Truck> = {
  hours: { driveBeforeBreak: 100, break: 45, splitBreak: [15, 30], drivePerDay: 200, dayLength: 400, dailyRest: 300 },
};
const LUNCH: Partial<Truck> = { breaks: [{ window: [100, 150], seconds: 30 }] };
const SHIFTS: Partial<Truck> = { shifts: [10, 200].map((opens) => [opens, opens + 100]) };

/** "d0-50 w50-60" is a drive and then work. */
const spellsOf = (text: string) =>
  text.split(" ").map((word) => {
    const [from, until] = word.slice(1).split("-").map(Number);
    return { from, until, driving: word[0] === "d" };
  });

test.each<[string, Partial<Truck>, string, string[]]>([
  ["a break starts the driving afresh", HOURS, "d0-100 d145-245", []],
  ["a shorter pause does not", HOURS, "d0-100 d144-145", ["driveBeforeBreak"]],
  ["work is no pause", HOURS, "d0-100 w100-150 d150-151", ["driveBeforeBreak"]],
  ["a job of no length does not cut a pause", HOURS, "d0-100 w120-120 d145-150", []],
  ["a break may be split", HOURS, "d0-50 d65-115 d145-245", []],
  ["but not the other way round", HOURS, "d0-50 d80-130 d145-150", ["driveBeforeBreak"]],
  ["a day's driving is limited", HOURS, "d0-100 d145-245 d290-291", ["drivePerDay"]],
  ["and so is its length", HOURS, "w0-200 w400-401", ["dayLength"]],
  ["a daily rest starts both afresh", HOURS, "d0-100 d145-245 d545-645", []],
  ["a set break may begin as its window closes", LUNCH, "d0-150 d180-200", []],
  ["but no later", LUNCH, "d0-151 d190-200", ["set break"]],
  ["standing before the window is no part of it", LUNCH, "d0-50 d129-200", ["set break"]],
  ["a duty that ends in time needs none", LUNCH, "d0-150", []],
  ["nor does one that begins after it", LUNCH, "d130-200", []],
  ["work stays within the shifts", SHIFTS, "d10-110 d200-300", []],
  ["and is not early or late", SHIFTS, "d9-20 d100-111", ["shift", "shift"]],
])("%s", (_, rules, spells, broken) => {
  expect(breachesOf({ ...TRUCK, ...rules }, spellsOf(spells)).map(({ rule }) => rule)).toEqual(broken);
});

test.each([
  ["a daily rest", HOURS, "d0-10 w50-60 d360-370"],
  ["the end of a shift", SHIFTS, "d50-60 w100-110 d200-210"],
])("a duty takes in its waits, and ends with %s", (_, rules, spells) => {
  const duties = dutiesOf({ ...TRUCK, ...rules }, spellsOf(spells));
  expect([duties.length, secondsOn(duties)]).toEqual([2, 70]);
});
