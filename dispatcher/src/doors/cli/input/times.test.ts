import { parseDuration } from "@haulbid/shared/input/duration";
import { afterAll, expect, test, vi } from "vitest";
import { parseDeadline, parseTime, parseWindow } from "./times.ts";

vi.stubEnv("TZ", "Europe/Berlin");
afterAll(() => vi.unstubAllEnvs());

const unix = (iso: string) => Date.parse(iso) / 1000;
// The day before the clocks go forward.
const NOW = unix("2027-03-27T10:00+01:00");

test.each([
  ["14:30", "2027-03-27T14:30+01:00"],
  ["tomorrow 9:05", "2027-03-28T09:05+02:00"],
  ["today 14:30", "2027-03-27T14:30+01:00"],
  ["Monday 08:00", "2027-03-29T08:00+02:00"],
  ["sat 11:00", "2027-04-03T11:00+02:00"],
  ["+1h30m", "2027-03-27T11:30+01:00"],
  ["now", "2027-03-27T10:00+01:00"],
  ["2027-07-01T08:00", "2027-07-01T08:00+02:00"],
  ["2027-07-01 08:00:30Z", "2027-07-01T08:00:30Z"],
  ["2027-07-01T08:00+03", "2027-07-01T05:00Z"],
  ["2027-07-01T08:00-0330", "2027-07-01T11:30Z"],
  ["1800000000", "2027-01-15T08:00Z"],
])("%s means %s", (text, iso) => {
  expect(parseTime(text, "--due", NOW)).toBe(unix(iso));
});

test.each([
  "",
  "25:00",
  "someday 10:00",
  "1430",
  "+2",
  "+2 weeks",
  "2027-02-30T10:00",
  "2027-07-01",
  "01/02/2027 10:00",
])('"%s" is refused rather than guessed', (text) => expect(() => parseTime(text, "--due", NOW)).toThrow(/^--due: /));

test("a deadline at a time of day that has passed is refused, but a window may have opened already", () => {
  expect(() => parseDeadline("09:00", "--due", NOW)).toThrow('Write "tomorrow 09:00"');
  expect(parseWindow("09:00..11:00", "--pickup-window", NOW)).toEqual([NOW - 3600, NOW + 3600]);
});

test("a window on a later day closes on the day on which it opens", () => {
  const window = (text: string) => parseWindow(text, "--pickup-window", NOW);
  const sunday = [unix("2027-03-28T08:00+02:00"), unix("2027-03-28T09:00+02:00")];
  for (const day of ["tomorrow", "sun", "2027-03-28"]) expect(window(`${day} 08:00..09:00`)).toEqual(sunday);
  expect(window("2027-03-20 08:00..11:00")[1]).toBe(NOW + 3600);
  expect(() => window("22:00..06:00")).toThrow('Write "tomorrow 06:00"');
});

test("a window may leave one side open", () => {
  expect(parseWindow("..+1.5h", "--pickup-window", NOW)).toEqual([null, NOW + 5400]);
  expect(parseWindow("+1d..", "--pickup-window", NOW)).toEqual([NOW + 86_400, null]);
  expect(() => parseWindow("..", "--pickup-window", NOW)).toThrow("not a window");
});

test("a duration needs a unit", () => {
  expect(["0", "90s", "15 min", "1h 30m"].map((text) => parseDuration(text, "--x"))).toEqual([0, 90, 900, 5400]);
  for (const text of ["15", "-5m", "5ms"]) expect(() => parseDuration(text, "--x")).toThrow("not a duration");
});

test.each(["tomorrow 2:30", "2027-03-28T02:30"])("%s is skipped by the clocks, and is refused", (text) => {
  expect(() => parseTime(text, "--due", NOW)).toThrow("the clocks go forward");
});
