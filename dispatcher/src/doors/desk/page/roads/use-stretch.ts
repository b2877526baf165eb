import type { ListedRoad } from "@haulbid/shared/protocol/roads";
import { useEffect, useState } from "preact/hooks";
import type { Point } from "../../rows.ts";
import { wantedLine } from "../map/wanted-line.ts";
import { call } from "../state/api.ts";
import { closingStretch } from "../state/closing-stretch.ts";

const TYPING_PAUSE_MS = 200;

/** What closing the road at a point would close, which the map shows meanwhile. A graph's road is given by its `ends`. */
export function useStretch(at: Point | undefined, ends: Point[] | undefined): ListedRoad | undefined {
  const [found, setFound] = useState<ListedRoad>();
  useEffect((): (() => void) => {
    let isWanted = true;
    const ask = async ([lon, lat]: Point): Promise<void> => {
      // Where there is no road, closing it says why.
      const road = await call("road.preview", { road: { lat, lon } }).catch(() => undefined);
      if (!isWanted) return;
      setFound(road);
      closingStretch.value = road?.stretch ?? [];
      wantedLine.value = closingStretch.value.flat();
    };
    setFound(undefined);
    closingStretch.value = ends ? [ends] : [];
    const timer = at && !ends ? window.setTimeout(() => ask(at), TYPING_PAUSE_MS) : undefined;
    return (): void => {
      isWanted = false;
      clearTimeout(timer);
      closingStretch.value = [];
    };
  }, [at?.join(), ends]);
  return found;
}
