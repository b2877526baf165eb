import { computed, signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { MapInfo } from "../../map-info.ts";
import { type Spot, spotOf } from "../../rows.ts";
import { call, operator, request } from "./api.ts";
import { link, moves, orders } from "./fleet.ts";

const PAGE_SIZE = 1000;
const RETRY_MS = 3000;
/** More than these are found by name, but not drawn. */
const MAX_PLACES_DRAWN = 10_000;

export const ground = signal<MapInfo | undefined>(undefined);
export const places = signal<Spot[]>([]);
export const hasRoads = computed(
  (): boolean => !!ground.value && (ground.value.roadTiles || ground.value.roads.length > 0),
);

/** Nothing that the fleet knows of is anywhere yet. */
export const isBlank = computed(
  (): boolean => moves.all.value.length + places.value.length + orders.all.value.length === 0,
);

export async function loadPlaces(): Promise<void> {
  const found: Spot[] = [];
  let cursor: string | undefined;
  do {
    const page = await call("place.list", { limit: PAGE_SIZE, cursor });
    found.push(...page.places.map(spotOf));
    cursor = page.nextCursor;
  } while (cursor && found.length < MAX_PLACES_DRAWN);
  places.value = found;
}

async function loadGround(): Promise<void> {
  const [info] = await Promise.all([request<MapInfo>("desk/map"), loadPlaces()]);
  // A dispatcher that comes back with the same map need not have it drawn again.
  if (JSON.stringify(info) !== JSON.stringify(ground.value)) ground.value = info;
}

/** Loads the map at the start, and again whenever a lost dispatcher is back. */
export function useGround(): void {
  const isLost = link.value === "lost";
  useEffect((): (() => void) => {
    let retry = 0;
    const load = (): void => {
      loadGround().catch((): void => {
        if (link.value !== "lost" && operator.value) retry = window.setTimeout(load, RETRY_MS);
      });
    };
    if (!isLost) load();
    return (): void => clearTimeout(retry);
  }, [isLost]);
}
