import type { Job } from "./order.ts";

/** Stands for "never" in a window that is stored or sent. */
export const END_OF_TIME = 1e12;

export type Window = [opens: number, closes: number];

/** In order, with those that touch or overlap made one. */
export function merged(windows: Window[]): Window[] {
  const all: Window[] = [];
  for (const [opens, closes] of windows.toSorted(([a], [b]): number => a - b)) {
    const last = all.at(-1);
    if (last && opens <= last[1]) last[1] = Math.max(last[1], closes);
    else all.push([opens, closes]);
  }
  return all;
}

/** A job's terms for one or more windows. One alone needs no list, so that any unit can keep it. */
export function windowTerms(given: Window[]): Pick<Job, "opens" | "closes" | "windows"> {
  const windows = merged(given);
  const [opens, closes] = [windows[0][0], windows[windows.length - 1][1]];
  return {
    opens,
    closes: closes < END_OF_TIME ? closes : undefined,
    windows: windows.length > 1 ? windows : undefined,
  };
}

export function windowsOf({ opens = 0, closes = END_OF_TIME, windows }: Job): Window[] {
  return windows ?? [[opens, closes]];
}
