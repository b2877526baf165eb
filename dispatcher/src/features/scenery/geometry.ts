/** On the Web Mercator square: both run from 0 to 1, eastward and southward. */
export type Position = [x: number, y: number];
export type Box = [left: number, top: number, right: number, bottom: number];

const TILE_PIXELS = 512;

export function projected(lat: number, lon: number): Position {
  const onSquare = (value: number): number => Math.min(1, Math.max(0, value));
  const y = 0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI);
  return [onSquare(lon / 360 + 0.5), onSquare(y)];
}

export function pixelAt(zoom: number): number {
  return 1 / (TILE_PIXELS * 2 ** zoom);
}

export function boxOf(points: Position[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return [left, top, right, bottom];
}

/** The first zoom at which a square with the ring's area is this many pixels wide. */
export function zoomToSee(ring: Position[], pixels: number): number {
  const [[x0, y0]] = ring;
  let twiceArea = 0;
  for (let at = 2; at < ring.length; at++) {
    twiceArea += (ring[at - 1][0] - x0) * (ring[at][1] - y0) - (ring[at][0] - x0) * (ring[at - 1][1] - y0);
  }
  return Math.ceil(Math.log2((pixels * pixelAt(0)) / Math.sqrt(Math.abs(twiceArea) / 2)));
}

/** Without the points that lie within `gap` of the last one kept. The ends stay. */
export function thinned(points: Position[], gap: number): Position[] {
  let last = points[0];
  return points.filter((point, at): boolean => {
    const isKept = at === 0 || at === points.length - 1 || Math.hypot(point[0] - last[0], point[1] - last[1]) >= gap;
    if (isKept) last = point;
    return isKept;
  });
}

/** Where a line from west to east crosses a closed ring. */
function crossings(ring: Position[], y: number): number[] {
  const found: number[] = [];
  for (let at = 1; at < ring.length; at++) {
    const [from, to] = [ring[at - 1], ring[at]];
    if (from[1] > y !== to[1] > y) found.push(from[0] + ((y - from[1]) / (to[1] - from[1])) * (to[0] - from[0]));
  }
  return found;
}

export function isInside([x, y]: Position, ring: Position[]): boolean {
  return crossings(ring, y).filter((crossing): boolean => crossing < x).length % 2 === 1;
}

/** A point for a label: in the widest reach of the polygon half way down, so never on an island or in a bend. */
export function middleOf(rings: Position[][]): Position {
  const [left, top, , bottom] = boxOf(rings[0]);
  const y = (top + bottom) / 2;
  const xs = rings.flatMap((ring): number[] => crossings(ring, y)).sort((a, b): number => a - b);
  let [from, to] = [left, left];
  for (let at = 1; at < xs.length; at += 2) if (xs[at] - xs[at - 1] > to - from) [from, to] = [xs[at - 1], xs[at]];
  return [(from + to) / 2, y];
}
