import { shifted } from "@haulbid/shared/model/geo";
import { Random } from "@haulbid/shared/runtime/random";
import { expect, test } from "vitest";
import { GpsFilter } from "./gps-filter.ts";
import type { Fix } from "./readings.ts";

const START = Date.UTC(2027, 2, 4) / 1000;
const YARD = { lat: 48.5, lon: 9.25 };
const at = (second: number, eastKm: number, speedKmh?: number): Fix => ({
  time: START + second,
  ...shifted(YARD, eastKm, 0),
  speedKmh,
});
const series = (count: number, fix: (index: number) => Fix) => Array.from({ length: count }, (_, index) => fix(index));
const drive = series(20, (second) => at(second, second / 50, 72));

function believed(fixes: Fix[]): Fix[] {
  const filter = new GpsFilter();
  return fixes.flatMap((fix) => filter.accept(fix) ?? []);
}

test("ordinary fixes pass at once, however far apart their own times put them", () => {
  const fixes = series(10, (step) => at(step * 48, step * 2, 150));
  expect(believed(fixes)).toEqual(fixes);
});

test("a date 1024 weeks behind is corrected, and the position kept", () => {
  expect(believed(drive.map((fix) => ({ ...fix, time: fix.time - 1024 * 7 * 86_400 })))).toEqual(drive);
});

test("fixes at 0,0 are ignored, however many agree", () => {
  expect(believed([...series(10, (index) => ({ time: START - 10 + index, lat: 0, lon: 0 })), ...drive])).toEqual(drive);
});

test("a stale point far away is ignored each time it comes back", () => {
  expect(believed(drive.flatMap((fix, second) => [fix, at(second + 0.5, 5, 72)]))).toEqual(drive);
});

test("one fix from the past or the far future is ignored", () => {
  expect(believed([drive[0], at(-600, 0, 72), at(1e7, 0, 72), drive[1]])).toEqual(drive.slice(0, 2));
});

test("five fixes that agree move the truck", () => {
  expect(believed([at(-1, 100, 72), ...drive]).slice(1)).toEqual(drive.slice(4));
});

test("one wrong moment reported again and again does not move the truck", () => {
  expect(believed([drive[0], ...series(10, () => at(1, 100, 72))])).toEqual([drive[0]]);
});

test("a receiver that has frozen on its last fix gives no more, until its time moves on", () => {
  const frozen = series(100, () => at(0, 0, 72));
  expect(believed([...frozen, drive[1]])).toEqual([...frozen.slice(0, 20), drive[1]]);
});

test("a parked truck gets its held position with every fix, through drift and bursts of speed", () => {
  const random = new Random(1);
  const fixes = [
    at(0, 0, 0),
    ...series(600, (index) => at(index + 1, (random.next() - 0.5) * 0.08, random.next() * 6)),
  ];
  expect(believed(fixes)).toEqual(series(601, (second) => at(second, 0, 0)));
});

test("a truck is held where it stopped, not where it last moved, and is let go as it sets off", () => {
  const fixes = [at(0, 0, 30), at(5, 0.04, 0), at(6, 0.05, 0), at(7, 0.05, 15)];
  expect(believed(fixes)).toEqual([fixes[0], fixes[1], at(6, 0.04, 0), fixes[3]]);
});

test("a truck that creeps out of the drift is followed", () => {
  expect(believed([at(0, 0, 0), at(200, 0.1, 2)]).at(-1)).toEqual(at(200, 0.1, 0));
});

test("with no speed from the receiver, a driving truck never stands and a standing one is soon held", () => {
  const driving = series(100, (second) => at(second, second / 200));
  expect(believed(driving)).toEqual(driving);
  const standing = believed(series(100, (second) => at(second, (second % 3) / 100)));
  expect(standing.slice(30)).toEqual(series(70, (index) => at(30 + index, 0, 0)));
});

test.each([8, 50])("a parked receiver that repeats its last speed of %i km/h stands within a minute", (speedKmh) => {
  const stuck = series(300, (second) => at(second, (second % 3) / 200, speedKmh));
  const leaving = series(10, (step) => at(300 + step, 0.07 + step / 100, 36));
  const seen = believed([...stuck, ...leaving]);
  expect(new Set(seen.slice(60, 300).map((fix) => fix.speedKmh))).toEqual(new Set([0]));
  expect(seen.slice(300)).toEqual(leaving);
});

test("a truck that crawls, and then speeds up, is not taken for parked", () => {
  const fixes = [...series(45, (second) => at(second, second / 900, 4)), at(45, 0.055, 30), at(46, 0.063, 30)];
  expect(believed(fixes)).toEqual(fixes);
});
