import { expect, test } from "vitest";
import { shiftAt } from "./shift.ts";

const time = (day: number, hour: number) => new Date(2027, 0, day, hour).getTime() / 1000;

test.each([
  ["before it opens", ["08:00", "18:00"], time(13, 6), [time(13, 8), time(13, 18)]],
  ["once it has closed", ["08:00", "18:00"], time(13, 18), [time(14, 8), time(14, 18)]],
  ["past midnight in a night shift", ["22:00", "06:00"], time(13, 2), [time(12, 22), time(13, 6)]],
] as const)("the daily shift is the running or the next one, %s", (_when, daily, now, shift) => {
  expect(shiftAt([...daily], now)).toEqual(shift);
});
