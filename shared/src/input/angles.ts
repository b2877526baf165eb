import type { LatLon } from "../model/geo.ts";

const NUMBER = String.raw`\d{1,3}(?:[.,]\d+)?`;
const SIDE = String.raw`[nsew]|[сю]\.? ?ш\.?|[вз]\.? ?д\.?`;
const ANGLE = new RegExp(
  `^'?(${SIDE})? ?([-−+]?)(${NUMBER})(?: ?[°º](?: ?(${NUMBER}) ?['′’](?: ?(${NUMBER}) ?(?:["″”]|''))?)?)? ?(${SIDE})?$`,
  "i",
);
const SIDES = { lat: /^[nsсю]/i, lon: /^[ewвз]/i };
const BETWEEN_ANGLES = [/ ?; ?/, /, /, / ?, ?/, /(?<=[ns]) /i, / /];

const decimal = (text = "0"): number => Number(text.replace(",", "."));

/** Degrees as people write them, such as 51,35 or 51°21'N. Their range is not checked. */
export function angleOf(text: string, axis: keyof LatLon): number | undefined {
  if (/^-?\d[.,]\d+e[-+]?\d+$/i.test(text)) return decimal(text);
  const [, before, sign, degrees, minutes, seconds, after] = ANGLE.exec(text) ?? [];
  const side = before ?? after;
  if (degrees === undefined || decimal(minutes) >= 60 || decimal(seconds) >= 60) return undefined;
  if (side !== undefined && !SIDES[axis].test(side)) return undefined;
  const size = decimal(degrees) + decimal(minutes) / 60 + decimal(seconds) / 3600;
  return /[-−]/.test(sign) || /^[swюз]/i.test(side ?? "") ? -size : size;
}

/** Latitude and longitude in one text, whatever their range; undefined for any other text. */
export function anglesIn(text: string): LatLon | undefined {
  // "51,35" is one number, and "12 14" may be a name.
  if (!/\d[.,°º].*\d[.,°º]/.test(text)) return undefined;
  for (const between of BETWEEN_ANGLES) {
    const parts = text.replace(/^[([]|[)\]]$/g, "").split(between);
    if (parts.length !== 2) continue;
    const [lat, lon] = [angleOf(parts[0], "lat"), angleOf(parts[1], "lon")];
    if (lat !== undefined && lon !== undefined) return { lat, lon };
  }
  return undefined;
}
