import type { Point as GeoPoint } from "geojson";
import type { GeoJSONSource, MapGeoJSONFeature, Map as MapLibre, MapMouseEvent } from "maplibre-gl";
import type { Point } from "../../rows.ts";
import { orderSearch, picker, show, tab } from "../state/view.ts";
import type { Camera } from "./camera.ts";

const REACH_PX = { place: 14, other: 3 };
const CLICKABLE = ["broken", "trucks", "waiting", "closures"];
const MAX_ORDERS_COMPARED = 500;

function featureAt(
  map: MapLibre,
  { point: { x, y } }: MapMouseEvent,
  layers: string[],
  reach: number,
): MapGeoJSONFeature | undefined {
  const found = map.queryRenderedFeatures(
    [
      [x - reach, y - reach],
      [x + reach, y + reach],
    ],
    { layers },
  );
  const away = (feature: MapGeoJSONFeature): number => {
    const there = map.project(positionOf(feature));
    return Math.hypot(there.x - x, there.y - y);
  };
  return found.toSorted((a, b): number => away(a) - away(b))[0];
}

const positionOf = ({ geometry }: MapGeoJSONFeature): Point => (geometry as GeoPoint).coordinates as Point;

/** Orders that wait at one place are listed; those of several are drawn apart. */
async function openCluster(map: MapLibre, camera: Camera, cluster: MapGeoJSONFeature): Promise<void> {
  const source = map.getSource("waiting") as GeoJSONSource;
  const members = await source.getClusterLeaves(cluster.properties.cluster_id, MAX_ORDERS_COMPARED, 0);
  const places = new Set(members.map(({ properties }): string => properties?.place));
  if (places.size > 1) return camera.zoomBy(2, positionOf(cluster));
  [orderSearch.value] = places;
  tab.value = "orders";
  show(undefined);
}

export function takeClicks(map: MapLibre, camera: Camera): void {
  map.on("click", (event): void => {
    if (picker.value) {
      const place = featureAt(map, event, ["places"], REACH_PX.place)?.properties.id;
      picker.value.take({ at: event.lngLat.wrap().toArray(), place });
      return;
    }
    // A broken truck lies on top, so it takes the click.
    const feature =
      featureAt(map, event, ["broken"], REACH_PX.other) ?? featureAt(map, event, CLICKABLE, REACH_PX.other);
    if (!feature) return;
    const { id, cluster } = feature.properties;
    if (feature.source === "closures") {
      tab.value = "roads";
      show(undefined);
    } else if (cluster) void openCluster(map, camera, feature);
    else show({ kind: feature.source === "waiting" ? "order" : "truck", id });
  });
  map.on("mousemove", (event): void => {
    const isOverSomething = !picker.value && !map.isMoving() && featureAt(map, event, CLICKABLE, REACH_PX.other);
    map.getCanvas().classList.toggle("pointing", Boolean(isOverSomething));
  });
}
