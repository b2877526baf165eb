import { parsePlace } from "@haulbid/shared/input/place-text";
import { expect, test } from "vitest";
import { parseMeasures } from "./values.ts";

test("measures come from repeated flags or from one with commas", () => {
  expect(parseMeasures(["kg=900,m3=2.5", "pallets = 4"], "--load")).toEqual({ kg: 900, m3: 2.5, pallets: 4 });
});

test.each([["900"], ["kg="], ["kg=1,200"], ["kg=0x10"], ["kg=1,kg=2"]])("the load %s is refused", (text) => {
  expect(() => parseMeasures([text], "--load")).toThrow(/^--load: /);
});

test("only two numbers are coordinates", () => {
  expect(["-33.9, 18.4", "Dock 4, north"].map(parsePlace)).toEqual([{ lat: -33.9, lon: 18.4 }, "Dock 4, north"]);
});
