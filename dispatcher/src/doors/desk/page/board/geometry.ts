import type { BoardStop } from "../../../../features/board/stops.ts";
import { stopId } from "./state.ts";

export const ROW_PX = 46;
export const NAME_PX = 164;
export const HEAD_PX = 26;
const CHIP_PX = { least: 18, most: 104, gap: 1 };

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
