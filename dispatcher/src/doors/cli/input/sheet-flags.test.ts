import { expect, test } from "vitest";
import { at } from "../../../features/sheets/testing/reading.ts";
import { periodOf } from "./sheet-flags.ts";

const period = (from: string, until: string) =>
  periodOf({ from, until, timeZone: "Europe/Berlin" }, at("2027-03-28T22:30Z"));

test("a period takes in its last day, in the stated zone", () => {
  const shortDay = { from: at("2027-03-27T23:00Z"), until: at("2027-03-28T22:00Z") };
  expect(period("2027-03-28", "2027-03-28")).toEqual(shortDay);
  expect(period("yesterday", "yesterday")).toEqual(shortDay);
  expect(period("today", "9:30")).toEqual({ from: shortDay.until, until: at("2027-03-29T07:30Z") });
});

test("a period that cannot be is refused by its flag", () => {
  expect(() => period("2027-02-30", "today")).toThrow("--from");
  expect(() => period("today", "2027-01-01")).toThrow("--until is before --from");
});
