import type { Period, SetBreak } from "@haulbid/shared/model/hours";
import { END_OF_TIME } from "@haulbid/shared/model/windows";
import { FieldError, type VroomVehicle } from "./vroom-schema.ts";

const SHORTEST_SECONDS = 60;
const ALWAYS: Period = [0, END_OF_TIME];

export const NARROWED_BREAKS_NOTE =
  "A break here has one window, apart from the next one's, and lasts at least a minute, so some have less room than in the file.";

/** From the first break on, the part of each window that leaves room for those before it, and is within the shift. */
function afterOneAnother({ breaks, time_window: shift = ALWAYS }: VroomVehicle, field: string): SetBreak[] {
  let free = shift[0];
  return breaks.map(({ service, time_windows: windows = [ALWAYS] }, index): SetBreak => {
    const seconds = Math.max(service, SHORTEST_SECONDS);
    const rest = breaks.slice(index + 1);
    // The later breaks need room too.
    const until = rest.reduceRight((latest, later): number => {
      const closes = Math.max(...(later.time_windows ?? [ALWAYS]).map(([, end]): number => end));
      return Math.min(closes, latest - Math.max(later.service, SHORTEST_SECONDS));
    }, shift[1]);
    const [window] = windows
      .map(([opens, closes]): Period => [Math.max(opens, free), Math.min(closes, until - seconds)])
      .sort((a, b): number => b[1] - b[0] - (a[1] - a[0]));
    if (window[0] > window[1]) {
      const problem = "does not fit in the vehicle's time_window, with its breaks in this order; move or remove it";
      throw new FieldError(`${field}.breaks[${index}]`, problem);
    }
    free = window[0] + seconds;
    return { window, seconds };
  });
}

/**
 * VROOM has a vehicle take every break, in their order; haulbid excuses a duty that begins late or ends early. With
 * each window cut to what the shift allows, an excused break always fits before the start or after the last task.
 */
export function breaksOf(vehicle: VroomVehicle, field: string): { breaks?: SetBreak[]; isNarrowed: boolean } {
  const breaks = afterOneAnother(vehicle, field);
  let isNarrowed = vehicle.breaks.some(({ service, time_windows = [] }): boolean => {
    return service < SHORTEST_SECONDS || time_windows.length > 1;
  });
  breaks.slice(1).forEach(({ window: next }, index): void => {
    const { window, seconds } = breaks[index];
    if (window[1] + seconds <= next[0]) return;
    const border = Math.floor((Math.max(next[0], window[0] + seconds) + window[1] + seconds) / 2);
    [window[1], next[0], isNarrowed] = [border - seconds, border, true];
  });
  return { breaks: breaks.length > 0 ? breaks : undefined, isNarrowed };
}
