export type Pixel = [x: number, y: number];

const MARKER_PX = 34;
/** Where a marker may stand instead, in markers' widths: two rings round its own place. */
const ASIDE = [1, 2].flatMap((ring): Pixel[] =>
  Array.from({ length: 6 * ring }, (_, step): Pixel => {
    const angle = (step * Math.PI) / (3 * ring);
    return [ring * Math.cos(angle), ring * Math.sin(angle)];
  }),
);

/** Moves each marker that would cover an earlier one to the nearest free place beside it, while there is one. */
export function setApart(markers: Pixel[]): Pixel[] {
  const taken: Pixel[] = [];
  const isFree = ([x, y]: Pixel): boolean => taken.every(([a, b]): boolean => Math.hypot(a - x, b - y) > MARKER_PX - 1);
  return markers.map((own): Pixel => {
    const choices = [own, ...ASIDE.map(([x, y]): Pixel => [own[0] + x * MARKER_PX, own[1] + y * MARKER_PX])];
    const free = choices.find(isFree);
    if (free) taken.push(free);
    return free ?? own;
  });
}
