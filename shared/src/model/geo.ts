export interface LatLon {
  lat: number;
  lon: number;
}

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;
const KM_PER_DEGREE = EARTH_RADIUS_KM * RADIANS;

export function greatCircleKm(a: LatLon, b: LatLon): number {
  const northward = Math.sin(((b.lat - a.lat) * RADIANS) / 2) ** 2;
  const eastward = Math.sin(((b.lon - a.lon) * RADIANS) / 2) ** 2;
  const chord = northward + Math.cos(a.lat * RADIANS) * Math.cos(b.lat * RADIANS) * eastward;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(chord)));
}

/** Kilometres east (x) and north (y) of `origin`, on a flat map centred there. */
export function offsetKm(origin: LatLon, point: LatLon): { x: number; y: number } {
  const degreesEast = ((point.lon - origin.lon + 540) % 360) - 180;
  return {
    x: degreesEast * KM_PER_DEGREE * Math.cos(origin.lat * RADIANS),
    y: (point.lat - origin.lat) * KM_PER_DEGREE,
  };
}

/** The inverse of `offsetKm`. */
export function shifted(origin: LatLon, x: number, y: number): LatLon {
  const lon = origin.lon + x / (KM_PER_DEGREE * Math.cos(origin.lat * RADIANS));
  return { lat: origin.lat + y / KM_PER_DEGREE, lon: ((lon + 540) % 360) - 180 };
}

/** Degrees clockwise from north. */
export function bearing(from: LatLon, to: LatLon): number {
  const { x, y } = offsetKm(from, to);
  return (Math.atan2(x, y) / RADIANS + 360) % 360;
}

/** The smaller angle between two bearings, from 0 to 180. */
export function turnDegrees(a: number, b: number): number {
  return Math.abs(((a - b + 540) % 360) - 180);
}

export function between(from: LatLon, to: LatLon, share: number): LatLon {
  const { x, y } = offsetKm(from, to);
  return shifted(from, x * share, y * share);
}

/** The point of a segment nearest to `point`: how far along the segment it is, and how far from `point`. */
export function project(point: LatLon, from: LatLon, to: LatLon): { share: number; offKm: number } {
  const [line, aim] = [offsetKm(from, to), offsetKm(from, point)];
  const lengthSquared = line.x ** 2 + line.y ** 2;
  const share = lengthSquared === 0 ? 1 : Math.min(1, Math.max(0, (aim.x * line.x + aim.y * line.y) / lengthSquared));
  return { share, offKm: Math.hypot(aim.x - share * line.x, aim.y - share * line.y) };
}
