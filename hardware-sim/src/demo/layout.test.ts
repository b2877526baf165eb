import { straightKm } from "@haulbid/shared/travel/direct";
import type { MapDescription } from "@haulbid/shared/travel/map-schema";
import { expect, test } from "vitest";
import { withPositions } from "./layout.ts";

function matrix(seconds: (number | null)[][]): MapDescription {
  return {
    travel: { kind: "matrix", km: seconds, seconds },
    places: seconds.map((_, id) => ({ id: `p${id}`, setup: 60 })),
  };
}

test("places in a matrix are laid out as far apart as their driving times say", () => {
  const { places } = withPositions(
    matrix([
      [0, 2700, 3600],
      [2700, 0, 4500],
      [3600, 4500, 0],
    ]),
  );
  const sides = [0, 1, 2].map((index) => straightKm(places[index], places[(index + 1) % 3]));
  expect(sides.map(Math.round)).toEqual([30, 50, 40]);
  expect(places[0].setup).toBe(60);
});

test("places with no road or no distance between them can still be told apart", () => {
  const { places } = withPositions(
    matrix([
      [0, 0, null],
      [0, 0, null],
      [null, null, 0],
    ]),
  );
  for (const index of [0, 1, 2]) expect(straightKm(places[index], places[(index + 1) % 3])).toBeGreaterThan(0.4);
});

test("places that have positions keep them", () => {
  const map = { ...matrix([[0]]), places: [{ id: "p", lat: 40, lon: 116 }] };
  expect(withPositions(map).places).toEqual(map.places);
});
