import type { BoardStop } from "../../../../features/board/stops.ts";
import { type HoursInView, stopId } from "./state.ts";

export const ROW_PX = 46;
export const NAME_PX = 164;
export const HEAD_PX = 26;
const CHIP_PX = { least: 18, named: 44, most: 104, gap: 1 };
const LEAST_GAPS = 4;

/** Where a day's times fall across the board. */
export interface Scale {
  from: number;
  until: number;
  pxPerSecond: number;
}

export interface Chip {
  id: string;
  stop: BoardStop;
  left: number;
  width: number;
}

export function pxAt({ from, pxPerSecond }: Scale, time: number): number {
  return (time - from) * pxPerSecond;
}

/** The most hours, up to a working day's, at which the usual stop has room for its order's name. Nothing while too few are planned. */
export function fittingHours(routes: BoardStop[][], lanePx: number): HoursInView | "" {
  const gaps = routes.flatMap((stops): number[] => {
    const starts = stops.flatMap(({ start, done }): number | [] => (done ? [] : (start ?? [])));
    return starts.slice(1).map((start, index): number => start - starts[index]);
  });
  if (gaps.length < LEAST_GAPS) return "";
  const usual = gaps.toSorted((a, b): number => a - b)[Math.floor(gaps.length / 2)];
  return (["12", "6"] as const).find((hours) => (usual * lanePx) / (3600 * Number(hours)) >= CHIP_PX.named) ?? "3";
}

/** Stops that fall too close together are set side by side, so that each can be picked. */
export function chipsOf(stops: BoardStop[], scale: Scale, now: number): Chip[] {
  const step = CHIP_PX.least + CHIP_PX.gap;
  let free = 0;
  const lefts = stops.map(({ start, end = now, done }): number => {
    const left = Math.max(free, done ? pxAt(scale, end) - step : pxAt(scale, start ?? now));
    free = left + step;
    return left;
  });
  // The day's last stops give way to the left, as far as there is room.
  for (let index = lefts.length - 1, end = pxAt(scale, scale.until); index >= 0; index--) {
    lefts[index] = Math.max(index * step, Math.min(lefts[index], end - step));
    end = lefts[index];
  }
  return stops.map((stop, index): Chip => {
    const room = (lefts[index + 1] ?? pxAt(scale, scale.until)) - lefts[index] - CHIP_PX.gap;
    const width = Math.max(CHIP_PX.least, Math.min(CHIP_PX.most, room));
    return { id: stopId(stop, index), stop, left: lefts[index], width };
  });
}
