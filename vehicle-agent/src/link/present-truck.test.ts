import { truckSettingsSchema } from "@haulbid/shared/model/truck-settings";
import { expect, onTestFinished, test, vi } from "vitest";
import { adoptZone, presentTruck } from "./present-truck.ts";

const time = (day: number, hour: number) => new Date(2027, 0, day, hour).getTime() / 1000;

function truckWith(terms: object) {
  let now = 0;
  const truck = presentTruck(truckSettingsSchema.parse({ id: "t1", capacity: {}, ...terms }), undefined, () => now);
  return (when: number) => {
    now = when;
    return truck();
  };
}

test.each([
  ["before it opens", ["08:00", "18:00"], time(13, 6), [time(13, 8), time(13, 18)]],
  ["once it has closed", ["08:00", "18:00"], time(13, 18), [time(14, 8), time(14, 18)]],
  ["past midnight in a night shift", ["22:00", "06:00"], time(13, 2), [time(12, 22), time(13, 6)]],
] as const)("the daily shift is the running or the next one, in the unit's zone, %s", (_when, daily, now, shift) => {
  expect(truckWith({ shift: daily })(now).shift).toEqual(shift);
});

test("a truck is the same object until its shift closes or the day ends, and follows a clock that is set back", () => {
  const truckAt = truckWith({ shift: ["08:00", "18:00"] });
  const morning = truckAt(time(13, 6));
  expect(truckAt(time(13, 17))).toBe(morning);
  expect(truckAt(time(13, 18)).shifts).toEqual(morning.shifts);
  expect(truckAt(time(14, 0)).shifts?.at(-1)).toEqual([time(21, 8), time(21, 18)]);
  expect(truckAt(time(13, 6))).toEqual(morning);
});

test("a truck with no times never changes", () => {
  const truckAt = truckWith({ costPerHour: 20 });
  expect(truckAt(time(13, 6))).toBe(truckAt(time(25, 6)));
});

test.each([
  ["Europe/Berlin", "2027-03-27T21:00Z", "2027-03-28T04:00Z"],
  ["Australia/Sydney", "2027-04-03T11:00Z", "2027-04-03T20:00Z"],
  ["Europe/Kyiv", "2027-03-27T20:00Z", "2027-03-28T03:00Z"],
  ["+03:00", "2027-03-27T19:00Z", "2027-03-28T03:00Z"],
])("a unit in another zone keeps a night shift by the clocks of %s", (timeZone, ...times) => {
  vi.stubEnv("TZ", "America/Chicago");
  onTestFinished(() => void vi.unstubAllEnvs());
  const terms = { shift: ["22:00", "06:00"], timeZone };
  adoptZone(truckSettingsSchema.parse({ id: "t1", capacity: {}, ...terms }));
  const shift = times.map((text) => Date.parse(text) / 1000);
  expect(truckWith(terms)(shift[0] - 60).shift).toEqual(shift);
});
