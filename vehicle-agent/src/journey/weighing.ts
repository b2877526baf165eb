import type { Weigh } from "../route/weight.ts";
import type { RouteStop } from "../route-stop.ts";

// Which jobs a change on the scale stands for.

/** Smaller changes are the scale's noise, or the driver stepping in. */
export const NOISE_KG = 20;
/** The scale cannot tell whether a lighter job is done. */
export const LEAST_WEIGHABLE_KG = 2 * NOISE_KG;
/** Declared weights are seldom exact. */
const WEIGHT_TOLERANCE = 0.1;
/** Of more jobs than these, not every selection is tried. */
const MOST_TO_COMBINE = 8;

export function changeBy(jobs: RouteStop[], kgOf: Weigh): number {
  return jobs.reduce((kg, stop): number => kg + (stop.action === "pickup" ? kgOf(stop) : -kgOf(stop)), 0);
}

/** Never so loose that a piece could be left on the dock. */
function toleranceFor(jobs: RouteStop[], kgOf: Weigh): number {
  const moved = jobs.reduce((kg, stop): number => kg + kgOf(stop), 0);
  const pieces = jobs.map((stop): number => kgOf(stop) / stop.pieces);
  return Math.max(NOISE_KG, Math.min(WEIGHT_TOLERANCE * moved, Math.min(...pieces) / 2));
}

function runsOf(jobs: RouteStop[]): RouteStop[][] {
  return jobs.map((_, index): RouteStop[] => jobs.slice(0, index + 1));
}

/** For a simulated crew, which keeps to the plan: the first jobs of a visit, as many as weigh that much. */
export function runThatWeighs(changeKg: number, visit: RouteStop[], kgOf: Weigh): RouteStop[] | undefined {
  return runsOf(visit).find((run) => Math.abs(changeKg - changeBy(run, kgOf)) <= toleranceFor(run.slice(-1), kgOf));
}

function selectionsOf(jobs: RouteStop[]): RouteStop[][] {
  if (jobs.length <= MOST_TO_COMBINE)
    return Array.from({ length: 2 ** jobs.length - 1 }, (_, bits) => jobs.filter((_, at) => ((bits + 1) >> at) & 1));
  const ofOneKind = ["pickup", "delivery"].map((kind) => jobs.filter(({ action }): boolean => action === kind));
  const all = [
    ...jobs.map((job): RouteStop[] => [job]),
    ...runsOf(jobs),
    ...ofOneKind.filter((some) => some.length > 0),
  ];
  return [...new Map(all.map((some) => [some.map((job) => jobs.indexOf(job)).join(), some])).values()];
}

/** Every selection of the jobs that weighs that much, the nearest first. */
export function jobsThatWeigh(changeKg: number, jobs: RouteStop[], kgOf: Weigh): RouteStop[][] {
  const offBy = (some: RouteStop[]): number => Math.abs(changeKg - changeBy(some, kgOf));
  return selectionsOf(jobs)
    .filter((some): boolean => offBy(some) <= toleranceFor(some, kgOf))
    .sort((a, b): number => offBy(a) - offBy(b) || a.length - b.length);
}

/** Whether some pieces of a job would weigh that much. */
export function mayBeHalfDone(changeKg: number, stop: RouteStop, kgOf: Weigh): boolean {
  const pieceKg = changeBy([stop], kgOf) / stop.pieces;
  const count = Math.round(changeKg / pieceKg);
  const toleranceKg = Math.max(NOISE_KG, WEIGHT_TOLERANCE * Math.abs(pieceKg));
  return count > 0 && count < stop.pieces && Math.abs(changeKg - count * pieceKg) <= toleranceKg;
}
