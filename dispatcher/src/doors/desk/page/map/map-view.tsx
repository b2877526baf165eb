import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { MapInfo } from "../../map-info.ts";
import { isLoading } from "../state/fleet.ts";
import { ground, isBlank } from "../state/ground.ts";
import { picker } from "../state/view.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Empty } from "../ui/states.tsx";
import type { LiveMap } from "./live-map.ts";
import { useRoutes } from "./routes.ts";

function Legend(): VNode {
  const { activities, legend } = t();
  return (
    <ul class="legend" aria-label={legend.title}>
      {(["driving", "working", "idle", "resting", "broken"] as const).map(
        (activity): VNode => (
          <li key={activity}>
            <i class={`dot ${activity}`} />
            {activities[activity]}
          </li>
        ),
      )}
      <li>
        <i class="ring" />
        {legend.fill}
      </li>
      <li>
        <i class="dot tag waiting" />
        {legend.waiting}
      </li>
    </ul>
  );
}

function hintFor(info: MapInfo | undefined): string | undefined {
  if (info?.unplaced) return t().mapUnplaced;
  if (info && !info.bounds && !info.background && isBlank.value) return t().mapBlank;
  return picker.value?.hint;
}

export function MapView(): VNode {
  const container = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<LiveMap | "failed" | undefined>(undefined);
  // Most of the page's code is the map's, and its first frame is slow, so the lists come first.
  const info = isLoading.value ? undefined : ground.value;
  const words = t();
  useRoutes();
  useEffect((): (() => void) | undefined => {
    if (!info) return undefined;
    const made = import("./live-map.ts").then(
      ({ LiveMap }): LiveMap => new LiveMap(container.current as HTMLElement, info),
    );
    made.then(setMap, (): void => setMap("failed"));
    return (): void =>
      void made.then(
        (old): void => old.remove(),
        (): void => {},
      );
  }, [info, words]);
  const hint = hintFor(info);
  const credits = [info?.roadTiles && words.osmCredit, info?.background && /\/\/([^/]+)/.exec(info.background)?.[1]];
  return (
    <div class={picker.value ? "map picking" : "map"}>
      <div ref={container} />
      {map === "failed" && <Empty icon="alert" title={words.mapFailed} hint={words.mapFailedHint} />}
      {typeof map === "object" && (
        <>
          <div class="map-buttons">
            <Button icon="plus" label={words.zoomIn} onClick={(): void => map.camera.zoomBy(1)} />
            <Button icon="minus" label={words.zoomOut} onClick={(): void => map.camera.zoomBy(-1)} />
            <Button icon="fit" label={words.showAll} onClick={(): void => map.camera.goHome()} />
          </div>
          <Legend />
          <small class="credit">{credits.filter(Boolean).join(" · ")}</small>
          {hint && (
            <p class="map-hint" role="status">
              {hint}
            </p>
          )}
        </>
      )}
    </div>
  );
}
