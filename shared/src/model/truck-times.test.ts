import { expect, test } from "vitest";
import { validate } from "../input/validate.ts";
import { parseWeek } from "../input/week-text.ts";
import { NAMED_HOURS } from "./hours.ts";
import { truckSchema } from "./truck.ts";
import { truckSettingsSchema } from "./truck-settings.ts";
import { truckAt, zoneOf } from "./truck-times.ts";

const at = (text: string) => Date.parse(text) / 1000;
const shown = (period: number[] = []) => period.map((time) => new Date(time * 1000).toISOString().slice(5, 16));
const settingsWith = (terms: object) => validate(truckSettingsSchema, { id: "t1", capacity: {}, ...terms });
const weekly = (text: string, except?: object) => ({ calendar: { week: parseWeek(text), except } });

function truck(terms: object, now: string) {
  const settings = settingsWith({ timeZone: "UTC", ...terms });
  return truckSchema.parse(truckAt(settings, undefined, zoneOf(settings), at(now)));
}

test("shifts reach from yesterday's to a week ahead, with days off and exceptions", () => {
  const except = { "2027-01-14": [], "2027-01-17": [["09:00", "11:00"]] };
  const { shift, shifts } = truck(weekly("Mon-Fri 06:00-16:00; Sat 14-18,7-12", except), "2027-01-13T17:00Z");
  expect(shifts?.map((period) => shown(period)[0])).toEqual(
    ["12T06", "13T06", "15T06", "16T07", "16T14", "17T09", "18T06", "19T06", "20T06"].map((time) => `01-${time}:00`),
  );
  expect(shown(shift)).toEqual(["01-15T06:00", "01-15T16:00"]);
});

test("a truck on a long holiday still names its next shift, with that shift's break", () => {
  const except = Object.fromEntries(["11", "18", "25"].map((day) => [`2027-01-${day}`, []]));
  const breaks = [{ window: ["11:00", "13:00"], seconds: 1800 }];
  const told = truck({ ...weekly("Mon 06:00-16:00", except), breaks }, "2027-01-08T12:00Z");
  expect(told.shifts?.map(shown)).toEqual([["02-01T06:00", "02-01T16:00"]]);
  expect(told.breaks?.map(({ window }) => shown(window))).toEqual([["02-01T11:00", "02-01T13:00"]]);
});

test.each([
  ["Europe/Berlin", "Sat 22:00-06:00", "2027-03-27", ["03-27T21:00", "03-28T04:00"]],
  ["Europe/Berlin", "Sat 22:00-06:00", "2027-10-30", ["10-30T20:00", "10-31T05:00"]],
  ["Europe/Berlin", "Sun 02:30-08:00", "2027-03-27", ["03-28T01:00", "03-28T06:00"]],
  ["Europe/Berlin", "Sun 02:30-08:00", "2027-10-30", ["10-31T00:30", "10-31T07:00"]],
  ["Europe/Berlin", "Sun 02:10-02:40", "2027-03-27", ["04-04T00:10", "04-04T00:40"]],
  ["Australia/Sydney", "Sat 22:00-06:00", "2027-04-03", ["04-03T11:00", "04-03T20:00"]],
  ["Australia/Sydney", "Sat 22:00-06:00", "2027-10-02", ["10-02T12:00", "10-02T19:00"]],
  ["America/Santiago", "Sun 00:00-08:00", "2027-09-04", ["09-05T04:00", "09-05T11:00"]],
])("in %s, %s follows the clocks through their change after %s", (timeZone, week, date, shift) => {
  expect(shown(truck({ ...weekly(week), timeZone }, `${date}T00:00Z`).shift)).toEqual(shift);
});

test("a long pause ends the duty of a paid truck, unless its shifts or hours do", () => {
  const endsAfter = (terms: object) => truck(terms, "2027-01-13T17:00Z").dutyEndsAfter;
  expect(endsAfter({ costPerHour: 20 })).toBe(8 * 3600);
  for (const terms of [{}, { costPerHour: 20, hours: "eu" }, { costPerShift: 50, ...weekly("Mon 6-16") }]) {
    expect(endsAfter(terms)).toBeUndefined();
  }
});

test("named hours become numbers, and their week begins on Monday in the truck's zone", () => {
  const { hours, weekBegan } = truck({ hours: "eu", timeZone: "Australia/Sydney" }, "2027-01-17T14:00Z");
  expect([hours, weekBegan]).toEqual([NAMED_HOURS.eu, at("2027-01-18T00:00+11:00")]);
});

test("shifts and breaks in Unix times stay as they are, and the last shift stands once all have closed", () => {
  const terms = {
    shifts: [
      [100, 200],
      [300, 400],
    ],
    breaks: [{ window: [310, 320], seconds: 60 }],
  };
  expect(truck(terms, "1970-01-01T00:03:20Z")).toMatchObject({ ...terms, shift: [300, 400] });
  expect(truck(terms, "2027-01-01T00:00Z").shift).toEqual([300, 400]);
  expect(truck({ shift: [100, 200] }, "2027-01-01T00:00Z")).toMatchObject({ shift: [100, 200], shifts: undefined });
});

test("a unit that boots in 1970 tells no time before it", () => {
  const terms = { shift: ["22:00", "06:00"], hours: "eu", breaks: [{ window: ["23:00", "01:00"], seconds: 900 }] };
  expect(truck(terms, "1970-01-01T00:00Z")).toMatchObject({ shift: [0, 21_600], weekBegan: 0 });
});

test("a real truck keeps a reserve unless it is told not to", () => {
  expect(truck({ margins: { inHand: 60 } }, "2027-01-13T00:00Z").margins).toEqual({ inHand: 60, reserve: 600 });
  expect(truck({ margins: { reserve: 0 } }, "2027-01-13T00:00Z").margins).toEqual({ reserve: 0 });
});

const aBreak = (opens: string | number, closes: string | number) => ({ window: [opens, closes], seconds: 1800 });

test.each([
  [weekly("Tue 06:00-12:00,11:00-16:00"), "calendar.week.tue: shifts must not overlap"],
  [weekly("Sun 22:00-07:00; Mon 06:00-16:00"), "calendar.week.mon: shifts must not overlap"],
  [weekly("Mon 06:00-16:00", { "2027-01-17": [["22:00", "07:00"]] }), "calendar.except.2027-01-17: shifts must not"],
  [weekly("Mon 06:00-16:00", { "2027-02-30": [] }), "calendar.except.2027-02-30: this name must be a date"],
  [{ calendar: { week: { mon: [] } } }, "calendar.week: must have a shift"],
  [{ calendar: { week: { mon: [["8", "16:00"]] } } }, "must be a time of day"],
  [{ calendar: { week: { monday: [["08:00", "16:00"]] } } }, "calendar.week.monday"],
  [{ ...weekly("Mon 06:00-16:00"), shift: ["08:00", "18:00"] }, "shift: give only one of"],
  [
    {
      shifts: [
        [300, 400],
        [100, 200],
      ],
    },
    "shifts: must be in order",
  ],
  [{ breaks: [aBreak("11:00", "13:00"), aBreak("13:15", "14:00")] }, "breaks: breaks must not overlap"],
  [{ breaks: [aBreak("23:00", "23:50"), aBreak("00:10", "01:00")] }, "breaks: breaks must not overlap"],
  [{ breaks: [aBreak("11:00", "13:00"), aBreak(5, 6)] }, "breaks: give all breaks by time of day"],
  [{ timeZone: "Europe/Atlantis" }, "timeZone: is not a known time zone"],
  [{ margins: { reserv: 1 } }, "margins.reserv: unknown field"],
])("the settings %j are refused", (terms, message) => {
  expect(() => settingsWith(terms)).toThrow(message);
});
