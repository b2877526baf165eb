import { useEffect, useRef } from "preact/hooks";
import type { Point } from "../../rows.ts";
import { type MapPick, type Pin, picker, pins, wantedInView } from "./view.ts";

/** Shows pins, and brings them into view, for as long as the component lives. */
export function usePins(shown: Pin[]): void {
  useEffect((): (() => void) => {
    pins.value = shown;
    wantedInView.value = shown.map(({ at }): Point => at);
    return (): void => {
      if (pins.value === shown) pins.value = [];
    };
  }, [JSON.stringify(shown)]);
}

/** Takes the clicks on the map for as long as the component lives. */
export function usePicker(hint: string, take: (pick: MapPick) => void): void {
  const latest = useRef(take);
  latest.current = take;
  useEffect((): (() => void) => {
    const own = { hint, take: (pick: MapPick): void => latest.current(pick) };
    picker.value = own;
    return (): void => {
      if (picker.value === own) picker.value = undefined;
    };
  }, [hint]);
}
