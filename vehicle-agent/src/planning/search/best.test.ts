import { expect, test } from "vitest";
import { type Arrangement, Best } from "./best.ts";
import type { Bundle } from "./task.ts";

/** Bundle n is on the route `routeOf[n]`, or on none. */
function arranged(routeOf: (number | undefined)[], costs: number[]): Arrangement {
  return {
    holders: Int32Array.from(routeOf, (route) => (route === undefined ? 0 : 1 << route)),
    costs: Float64Array.from(costs),
    stopsOf: (route) => routeOf.flatMap((on, part) => (on === route ? [{ job: 2 * part, part, pieces: 1 }] : [])),
  };
}

const bundles = (...terms: Partial<Bundle>[]) => terms as Bundle[];
const partsOn = (best: Best) => [...best.costs.keys()].map((route) => best.stopsOf(route).map(({ part }) => part));

test("a circle that gains is taken over, though the group as a whole loses", () => {
  const best = new Best(bundles({}, {}, {}, {}), arranged([0, 1, 2, 3], [10, 10, 10, 10]));
  expect(best.adopt(arranged([1, 0, 3, 2], [12, 5, 30, 9]), 0.1)).toBe(0b0011);
  expect(partsOn(best)).toEqual([[1], [0], [2], [3]]);
  expect([...best.costs]).toEqual([12, 5, 10, 10]);
});

test("routes that are linked through a third stand or fall together", () => {
  const best = new Best(bundles({}, {}, {}), arranged([0, 1, 2], [10, 10, 10]));
  expect(best.adopt(arranged([1, 2, 2], [0, 10, 25]), 0.1)).toBe(0);
});

test("a circle is judged by the claims that it serves before its cost, and pays for what it gives away", () => {
  const claim = { priority: 0, revenue: 0 };
  const best = new Best(bundles({ claim }, { giveAwayCost: 20 }, { claim }), arranged([undefined, 1, 2], [0, 10, 10]));
  expect(best.adopt(arranged([0, undefined, undefined], [500, 0, 0]), 0.1)).toBe(0b001);
});
