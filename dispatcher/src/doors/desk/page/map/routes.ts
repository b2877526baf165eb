import { computed, signal } from "@preact/signals";
import type { Feature } from "geojson";
import { useEffect } from "preact/hooks";
import type { RouteShape, StopMark } from "../../route-shape.ts";
import { TRUCK_COLOURS, truckColour } from "../../truck-colours.ts";
import { request } from "../state/api.ts";
import { closures, now, orders, trucks } from "../state/fleet.ts";
import { subject } from "../state/view.ts";
import { line } from "./features.ts";

/** Beyond this, only the chosen truck's route is drawn, and trucks are small, coloured by state and do not glide. */
const MAX_UNCROWDED_TRUCKS = TRUCK_COLOURS.length;
const LANES = [0, 1, -1];

interface Shape {
  /** The truck's route and the closures for which it was asked. */
  key: string;
  lines: Feature[];
  stops: StopMark[];
}

const shapes = signal<ReadonlyMap<string, Shape>>(new Map());

export const isCrowded = computed((): boolean => trucks.all.value.length > MAX_UNCROWDED_TRUCKS);

/** The truck that is open, or those of the order that is. */
function chosenTrucks(): string[] {
  const { kind, id = "" } = subject.value ?? {};
  if (kind === "truck") return [id];
  const order = kind === "order" ? orders.get(id) : undefined;
  return order && order.state !== "delivered" ? order.trucks.slice(0, MAX_UNCROWDED_TRUCKS) : [];
}

function shownTrucks(): string[] {
  return isCrowded.value ? chosenTrucks() : trucks.all.value.map(({ id }): string => id);
}

function linesOf(ids: string[]): Feature[] {
  return ids.flatMap((id): Feature[] => shapes.value.get(id)?.lines ?? []);
}

export const fleetRoutes = computed((): Feature[] => (isCrowded.value ? [] : linesOf(shownTrucks())));
export const chosenRoutes = computed((): Feature[] => linesOf(chosenTrucks()));

export const openTruck = computed((): string => (subject.value?.kind === "truck" ? subject.value.id : ""));
export const openTruckStops = computed((): StopMark[] | undefined => shapes.value.get(openTruck.value)?.stops);

function keyOf(id: string): string {
  const { routeVersion, place, activity } = trucks.get(id) ?? {};
  return JSON.stringify([routeVersion, place, activity, closures.value.map((closure): string => closure.id)]);
}

/** One truck at a time, since on real roads a shape costs the dispatcher a lookup for each leg. */
async function refresh(): Promise<void> {
  for (const truck of shownTrucks()) {
    const key = keyOf(truck);
    const row = trucks.get(truck);
    if (!row || shapes.value.get(truck)?.key === key) continue;
    const { legs, stops } = await request<RouteShape>(`desk/route?truck=${encodeURIComponent(truck)}`);
    const look = { colour: truckColour(row), lane: LANES[row.seq % LANES.length] };
    const lines = legs.map((points): Feature => line(points, look));
    const wanted = new Set(shownTrucks());
    const kept = [...shapes.value].filter(([id]): boolean => wanted.has(id));
    shapes.value = new Map([...kept, [truck, { key, lines, stops }]]);
  }
}

/** Keeps the shapes of the routes that are shown up to date. One that fails is asked for again at the next news. */
export function useRoutes(): void {
  useEffect((): (() => void) => {
    let busy = false;
    const update = async (): Promise<void> => {
      if (busy) return;
      busy = true;
      await refresh().catch((): void => {});
      busy = false;
    };
    const stops = [now.subscribe(update), subject.subscribe(update)];
    return (): void => {
      for (const stop of stops) stop();
    };
  }, []);
}
