import { MAX_WINDOWS } from "@haulbid/shared/model/order";
import { daysFrom, periodsOf, spansOn, type Week } from "@haulbid/shared/model/week";
import { merged, type Window } from "@haulbid/shared/model/windows";
import type { Zone } from "@haulbid/shared/model/zone";

/** Opening hours become windows for this many days after a job could first be done. */
export const DAYS_OF_OPENINGS = 21;

function openWithin([opens, closes]: Window, week: Week, zone: Zone, earliest: number): Window[] {
  const from = Math.max(opens, earliest);
  if (from > closes) return [];
  const [first, last] = [zone.dayAt(from), zone.dayAt(from) + DAYS_OF_OPENINGS];
  const days = daysFrom(first - 1, Math.min(last, zone.dayAt(closes)));
  const open = merged(days.flatMap((day): Window[] => periodsOf(spansOn(week, day), day, zone)));
  // A place that never shuts sets no end.
  if (open.length === 1 && open[0][0] <= from && open[0][1] > zone.startOf(last)) return [[opens, closes]];
  return open
    .filter(([start, end]): boolean => end > from && start <= closes)
    .map(([start, end]): Window => [Math.max(start, opens), Math.min(end, closes)]);
}

/** The parts of some windows in which a place is open, from `earliest` on; or the past ones, if no others are left. */
export function whileOpen(windows: Window[], week: Week, zone: Zone, earliest: number): Window[] {
  const since = windows.some(([, closes]): boolean => closes >= earliest) ? earliest : 0;
  return merged(windows.flatMap((window): Window[] => openWithin(window, week, zone, since))).slice(0, MAX_WINDOWS);
}
