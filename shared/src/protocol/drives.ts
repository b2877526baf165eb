import type { Period } from "../model/hours.ts";

/** Whole seconds, each counted from the time before it, since a notice is sent often over a paid link. */
export function packDrives(drives: Period[]): number[] {
  let last = 0;
  return drives.flat().map((time): number => {
    const step = Math.max(0, Math.round(time) - last);
    last += step;
    return step;
  });
}

export function unpackDrives(steps: number[]): Period[] {
  const drives: Period[] = [];
  for (let index = 0, last = 0; index + 1 < steps.length; index += 2) {
    const from = last + steps[index];
    last = from + steps[index + 1];
    drives.push([from, last]);
  }
  return drives;
}
