import type { Signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import type { Point } from "../../rows.ts";
import { type MapPick, type Pin, picker, pins, wantedInView } from "./view.ts";

/** The latest claim holds the signal, and the one before has it back when that ends. */
function claimsOn<T>(held: Signal<T>): (claim: T) => () => void {
  let claims = [held.value];
  const keep = (kept: T[]): void => {
    claims = kept;
    held.value = kept[kept.length - 1];
  };
  return (claim): (() => void) => {
    keep([...claims, claim]);
    return (): void => keep(claims.filter((other): boolean => other !== claim));
  };
}

const [claimPins, claimClicks] = [claimsOn(pins), claimsOn(picker)];

/** Shows pins, and brings them into view, for as long as the component lives. */
export function usePins(shown: Pin[]): void {
  useEffect((): (() => void) => {
    wantedInView.value = shown.map(({ at }): Point => at);
    return claimPins(shown);
  }, [JSON.stringify(shown)]);
}

/** Takes the clicks on the map for as long as the component lives. */
export function usePicker(hint: string, take: (pick: MapPick) => void): void {
  const latest = useRef(take);
  latest.current = take;
  useEffect((): (() => void) => claimClicks({ hint, take: (pick): void => latest.current(pick) }), [hint]);
}
