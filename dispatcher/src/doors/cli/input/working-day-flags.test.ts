import { NAMED_HOURS } from "@haulbid/shared/model/hours";
import { expect, test } from "vitest";
import { FLAG_OF_TRUCK_FIELD, truckFromFlags } from "./truck-flags.ts";
import { blameFlags } from "./values.ts";
import type { WorkingDayFlags } from "./working-day-flags.ts";

function settingsFor(flags: WorkingDayFlags) {
  try {
    return truckFromFlags("t1", { capacity: [], ...flags });
  } catch (error) {
    throw blameFlags(error, FLAG_OF_TRUCK_FIELD);
  }
}

test("hours are named, or the carrier's own, or named with some limits changed", () => {
  const own = "drive-before-break=4h30m,break=45m,split-break=15m+30m,drive-per-day=9h,day-length=13h";
  expect(settingsFor({ hours: ["US"] }).hours).toBe("us");
  expect(settingsFor({ hours: [own, "dailyRest=11h, drive-per-week=56h"] }).hours).toEqual(NAMED_HOURS.eu);
  expect(settingsFor({ hours: ["eu,drive-per-day=10h"] }).hours).toEqual({ ...NAMED_HOURS.eu, drivePerDay: 36_000 });
});

test("repeated flags add up to one calendar, and an exception may span dates", () => {
  const flags = {
    calendar: ["Mon 6-16", "Sat 7-12"],
    except: ["2026-12-24=6-8,9-12", "2026-12-31..2027-01-01=off"],
    break: ["12:00=30m"],
  };
  expect(settingsFor(flags)).toMatchObject({
    calendar: {
      week: { mon: [["06:00", "16:00"]], sat: [["07:00", "12:00"]] },
      except: {
        "2026-12-24": [
          ["06:00", "08:00"],
          ["09:00", "12:00"],
        ],
        "2026-12-31": [],
        "2027-01-01": [],
      },
    },
    breaks: [{ window: ["12:00", "12:00"], seconds: 1800 }],
  });
});

test.each<[WorkingDayFlags, string]>([
  [{ hours: ["uk"] }, '--hours: "uk" is not eu, us or limits'],
  [{ hours: ["break=45m"] }, "--hours: give drive-before-break, drive-per-day, day-length, daily-rest too"],
  [{ hours: ["eu,break=45"] }, "Write it with a unit"],
  [{ hours: ["eu,day-length=5m"] }, "--hours: day-length must be at least 600 seconds"],
  [{ hours: ["eu,split-break=15m"] }, "--hours: split-break must be two durations"],
  [{ calendar: ["Mon-Fri"] }, '--calendar: "Mon-Fri" is not clear'],
  [{ calendar: ["Mon off"] }, "--calendar (calendar.week): must have a shift"],
  [{ calendar: ["Mon 6-12", "Mon 11-16"] }, "--calendar (calendar.week.mon): shifts must not overlap"],
  [{ except: ["2026-12-25=off"] }, "without --calendar"],
  [{ calendar: ["Mon 6-16"], except: ["2026-02-30=off"] }, "is not a date and its times"],
  [{ calendar: ["Mon 6-16"], except: ["2026-12-25=off", "2026-12-25=6-8"] }, "2026-12-25 is given twice"],
  [{ break: ["11:00-13:00"] }, "is not a window and a length"],
  [{ break: ["11:00-13:00=30m", "12:00=15m"] }, "--break (breaks): breaks must not overlap"],
  [{ margin: ["spare=5m"] }, "The names are before-close, before-due, in-hand, longest-idle, reserve."],
  [{ timeZone: "Berlin" }, "--time-zone (timeZone): is not a known time zone"],
])("%j is refused by its flag", (flags, message) => {
  expect(() => settingsFor(flags)).toThrow(message);
});
