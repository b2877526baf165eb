import type { LatLon } from "@haulbid/shared/model/geo";
import { because } from "@haulbid/shared/reasons/reason";
import { Fault } from "../fault.ts";
import type { Cell } from "../files/grid.ts";

const NUMBER = String.raw`\d{1,3}(?:[.,]\d+)?`;
const SIDE = String.raw`[nsew]|[сю]\.? ?ш\.?|[вз]\.? ?д\.?`;
const ANGLE = new RegExp(
  `^'?(${SIDE})? ?([-−+]?)(${NUMBER})(?: ?[°º](?: ?(${NUMBER}) ?['′’](?: ?(${NUMBER}) ?(?:["″”]|''))?)?)? ?(${SIDE})?$`,
  "i",
);
const SIDES = { lat: /^[nsсю]/i, lon: /^[ewвз]/i };
const BETWEEN_ANGLES = [/ ?; ?/, /, /, / ?, ?/, /(?<=[ns]) /i, / /];

const decimal = (text = "0"): number => Number(text.replace(",", "."));

function angleOf(text: string, axis: keyof LatLon): number | undefined {
  if (/^-?\d[.,]\d+e[-+]?\d+$/i.test(text)) return decimal(text);
  const [, before, sign, degrees, minutes, seconds, after] = ANGLE.exec(text) ?? [];
  const side = before ?? after;
  if (degrees === undefined || decimal(minutes) >= 60 || decimal(seconds) >= 60) return undefined;
  if (side !== undefined && !SIDES[axis].test(side)) return undefined;
  const size = decimal(degrees) + decimal(minutes) / 60 + decimal(seconds) / 3600;
  return /[-−]/.test(sign) || /^[swюз]/i.test(side ?? "") ? -size : size;
}

/** No coordinate reaches a thousand, so a point or a comma in one is always the decimal mark. */
export function parseAngle(cell: Cell, axis: keyof LatLon): number {
  const angle = typeof cell === "number" ? cell : angleOf(cell, axis);
  const [name, most] = axis === "lat" ? (["latitude", 90] as const) : (["longitude", 180] as const);
  if (angle !== undefined && Math.abs(angle) <= most) return angle;
  throw new Fault("value", because(`sheet.not-${name}`));
}

/** Latitude and longitude in one cell; undefined for any other text. */
export function parsePosition(text: string): LatLon | undefined {
  // "51,35" is one number, and "12 14" may be a name.
  if (!/\d[.,°º].*\d[.,°º]/.test(text)) return undefined;
  for (const between of BETWEEN_ANGLES) {
    const parts = text.replace(/^[([]|[)\]]$/g, "").split(between);
    if (parts.length !== 2) continue;
    const [lat, lon] = [angleOf(parts[0], "lat"), angleOf(parts[1], "lon")];
    if (lat !== undefined && lon !== undefined) return { lat: parseAngle(lat, "lat"), lon: parseAngle(lon, "lon") };
  }
  return undefined;
}
