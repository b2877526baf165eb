import { expect, test } from "vitest";
import { greatCircleKm, shifted } from "../model/geo.ts";
import { Way, type WayPoint } from "./way.ts";

const at = (x: number, y: number) => shifted({ lat: 42, lon: 1 }, x, y);

/** Driven at a kilometre a minute. */
function wayThrough(...corners: [number, number][]) {
  const points: WayPoint[] = [];
  for (const [x, y] of corners) {
    const last = points.at(-1);
    const km = last ? last.km + greatCircleKm(last, at(x, y)) : 0;
    points.push({ ...at(x, y), km, seconds: 60 * km });
  }
  return new Way(points);
}

const hairpin = wayThrough([0, 0], [1, 0], [1, 0.015], [0, 0.015]);

test("a time or a distance gives a point and a heading, within the way's ends", () => {
  expect(hairpin.atSeconds(30)).toMatchObject({ km: expect.closeTo(0.5), heading: expect.closeTo(90) });
  expect(hairpin.atKm(1.515)).toMatchObject({ lon: expect.closeTo(at(0.5, 0).lon, 5), heading: expect.closeTo(270) });
  expect([hairpin.atKm(-1).km, hairpin.atSeconds(1e6).km]).toEqual([0, hairpin.end.km]);
});

test("a fix that strays toward the other arm of a hairpin stays on its own", () => {
  expect(hairpin.locate(at(0.5, 0.012), 0.48)).toMatchObject({ km: expect.closeTo(0.5), offKm: expect.closeTo(0.012) });
  expect(hairpin.locate(at(0.5, 0.003), 1.5).km).toBeCloseTo(1.515);
});

test("after a gap in the fixes, the heading tells the arms apart", () => {
  expect(hairpin.locate({ ...at(0.3, 0.005), heading: 270 }, 0.1).km).toBeCloseTo(1.715);
});

test("a road driven out and back is followed to the end", () => {
  const way = wayThrough([0, 0], [1, 0], [0, 0]);
  let km = 0;
  for (let driven = 0.03; driven < 2; driven += 0.03) {
    const { lat, lon } = way.atKm(driven);
    km = way.locate({ lat, lon }, km).km;
    expect(Math.abs(km - driven)).toBeLessThan(0.05);
  }
});

test("a truck that has left the way is shown how far off it is", () => {
  expect(hairpin.locate(at(0.5, -0.4), 0.5).offKm).toBeCloseTo(0.4);
});
