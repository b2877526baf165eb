import type { Span } from "../../../../features/board/spans.ts";
import type { BoardStop } from "../../../../features/board/stops.ts";
import type { TruckDay } from "../../../../features/board/truck-day.ts";
import { boardWords } from "../text/board.ts";
import { duration, joined } from "../text/format.ts";
import { t } from "../text/words.ts";
import { boardClock } from "./times.ts";

export function stopTime({ start, end = 0, done }: BoardStop): string {
  if (done) return boardWords().doneAt(boardClock(end));
  return start === undefined ? t().noRoad : boardClock(start);
}

export function stopText(stop: BoardStop): string {
  const { action, order, pieces, place, locked, lateSeconds } = stop;
  const late = lateSeconds !== undefined && t().times.late(duration(lateSeconds));
  const parts = [`${t().jobs[action]} ${order}`, t().pieces(pieces), place, stopTime(stop), late];
  return joined([...parts, locked && boardWords().locks[locked]], " · ");
}

export function spanText({ kind, from, until }: Span): string {
  const names = { ...boardWords().legend, ...t().pauses.kinds };
  return `${names[kind]} ${boardClock(from)} – ${boardClock(until)}`;
}

export function planNote({ plan }: Pick<TruckDay, "plan">): string | undefined {
  return { live: undefined, "last-told": boardWords().outOfReach, unknown: boardWords().noPlan }[plan];
}

/** What is out of the ordinary about a truck, the gravest first. */
export function truckNotes(truck: TruckDay): string[] {
  const { condition, stops, stopCount, locked } = truck;
  const elsewhere = stopCount - stops.filter(({ done }): boolean => !done).length;
  return [
    condition !== "working" && t().activities[condition],
    planNote(truck),
    locked && boardWords().routeLocked,
    truck.driver,
    elsewhere > 0 && boardWords().laterStops(elsewhere),
  ].filter((note): note is string => !!note);
}
