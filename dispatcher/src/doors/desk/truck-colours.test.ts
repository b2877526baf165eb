import { expect, test } from "vitest";
import { TRUCK_COLOURS, truckColour } from "./truck-colours.ts";

/** As WCAG defines it. */
function luminance(hex: string) {
  const [red, green, blue] = [1, 3, 5].map((at) => {
    const value = Number.parseInt(hex.slice(at, at + 2), 16) / 255;
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

const contrast = (light: string, dark: string) => (luminance(light) + 0.05) / (luminance(dark) + 0.05);

test("the first 40 trucks each have their own colour, and later ones begin again", () => {
  expect(new Set(Array.from({ length: 40 }, (_, seq) => truckColour({ seq }))).size).toBe(40);
  expect(truckColour({ seq: 41 })).toBe(truckColour({ seq: 1 }));
});

test("every colour stands out from a white road and from the dark theme's land", () => {
  expect(TRUCK_COLOURS.filter((own) => contrast("#ffffff", own) < 3 || contrast(own, "#10161f") < 3)).toEqual([]);
});
