import { expect, test } from "vitest";
import { type Pixel, setApart } from "./apart.ts";
import { stopLabel } from "./stop-label.ts";

test("markers at one place stand beside one another, and one on its own stays where it is", () => {
  const crowd = Array.from({ length: 19 }, (): Pixel => [100, 100]);
  const placed = setApart([...crowd, [400, 100]]);
  expect([placed[0], placed[19]]).toEqual([
    [100, 100],
    [400, 100],
  ]);
  const gaps = placed.flatMap(([x, y], at) => placed.slice(0, at).map(([a, b]) => Math.hypot(a - x, b - y)));
  expect(Math.min(...gaps)).toBeGreaterThan(33);
});

test("the stops at one place share a short label", () => {
  expect([[4], [1, 2, 3, 7], [1, 3, 5, 7]].map(stopLabel)).toEqual(["4", "1–3, 7", "1, 3, 5…"]);
});
