import { effect, untracked } from "@preact/signals";
import type { Feature } from "geojson";
import {
  type GeoJSONSource,
  type LayerSpecification,
  ScaleControl,
  type SourceSpecification,
  setWorkerUrl,
} from "maplibre-gl";
import type { MapInfo } from "../../map-info.ts";
import type { OrderRow, Point, TruckRow } from "../../rows.ts";
import { truckColour } from "../../truck-colours.ts";
import { closingStretch } from "../state/closing-stretch.ts";
import { closures, moves, now, orders, today, trucks } from "../state/fleet.ts";
import { isBlank, places } from "../state/ground.ts";
import { theme } from "../state/theme.ts";
import { pins, wantedClose, wantedInView } from "../state/view.ts";
import { joined, moment } from "../text/format.ts";
import { t } from "../text/words.ts";
import { type Pixel, setApart } from "./apart.ts";
import { Camera } from "./camera.ts";
import { takeClicks } from "./clicks.ts";
import { closureFeatures, gridFeatures, line, pinFeatures, point } from "./features.ts";
import { fleetLayers, routeLayers } from "./fleet-layers.ts";
import { drawImages, stopImage, truckImage } from "./images.ts";
import { groundLayers, placeLayers, roadLayers } from "./layers.ts";
import { PacedMap } from "./paced-map.ts";
import { chosenRoutes, fleetRoutes, isCrowded, openTruck, openTruckStops } from "./routes.ts";
import { landscapeLayers, nameLayers } from "./scenery-layers.ts";
import { stopLabel } from "./stop-label.ts";
import { type TruckMarker, TruckMotion } from "./truck-motion.ts";
import { WaitingMarks } from "./waiting-marks.ts";
import { wantedLine } from "./wanted-line.ts";

const DRAWN_SOURCES = [
  "grid",
  "roads",
  "routes",
  "chosenRoutes",
  "closures",
  "closing",
  "places",
  "pins",
  "stops",
  "broken",
];
/** Clustering is dear, so the waiting orders are drawn again only after a rest that grows with their number. */
const REST_MS_PER_ORDER = 0.5;

setWorkerUrl(new URL("maplibre-gl-worker.mjs", import.meta.url).href);

function sourcesOf({ roadTiles, scenery, background }: MapInfo): Record<string, SourceSpecification> {
  const empty = { type: "geojson", data: { type: "FeatureCollection", features: [] } } satisfies SourceSpecification;
  const tiled = (name: string, minzoom: number): SourceSpecification => ({
    type: "vector",
    tiles: [`${new URL(`desk/${name}`, location.href)}/{z}/{x}/{y}`],
    minzoom,
    maxzoom: 14,
  });
  return {
    ...Object.fromEntries(DRAWN_SOURCES.map((name): [string, SourceSpecification] => [name, empty])),
    // In a few large tiles, since a truck that crosses from one into another blinks.
    trucks: { ...empty, maxzoom: 10 },
    waiting: {
      ...empty,
      maxzoom: 20,
      cluster: true,
      clusterRadius: 56,
      clusterProperties: { held: ["+", ["get", "held"]] },
    },
    ...(roadTiles && { roadTiles: tiled("roads", 7) }),
    ...(scenery && { scenery: tiled("scenery", 4) }),
    ...(background && { background: { type: "raster", tiles: [background], tileSize: 256, maxzoom: 19 } }),
  };
}

function layersOf({ roadTiles, scenery, background }: MapInfo): LayerSpecification[] {
  // A background has its own water and names.
  const hasScenery = scenery && !background;
  return [
    ...groundLayers(background !== undefined, theme.value === "dark"),
    ...(hasScenery ? landscapeLayers() : []),
    ...roadLayers(roadTiles, routeLayers()),
    ...(hasScenery ? nameLayers() : []),
    ...placeLayers(),
    ...fleetLayers(isCrowded.value),
  ];
}

/** The map's own extent, or where there is none, all that is known to be anywhere. */
function homeOf({ bounds, roadTiles }: MapInfo): Point[] {
  const fleet = [...moves.all.value, ...places.value].flatMap(({ at }): Point[] => (at ? [at] : []));
  if (bounds && !(roadTiles && fleet.length > 1))
    return [
      [bounds.west, bounds.south],
      [bounds.east, bounds.north],
    ];
  const active = orders.all.value.filter(({ state }): boolean => state !== "delivered" && state !== "cancelled");
  return [...fleet, ...active.flatMap(({ from, to }): Point[] => (from.at && to.at ? [from.at, to.at] : []))];
}

/** The map, kept in step with the page's state. It throws where the browser has no WebGL. */
export class LiveMap {
  readonly camera: Camera;
  private readonly map: PacedMap;
  private readonly stops: (() => void)[] = [];
  private readonly emptySources = new Set<string>();

  constructor(
    container: HTMLElement,
    private readonly info: MapInfo,
  ) {
    this.map = new PacedMap({
      container,
      style: {
        version: 8,
        sources: sourcesOf(info),
        layers: [],
        state: { chosenTruck: { default: "" }, isRouteChosen: { default: false } },
      },
      locale: {
        "Map.Title": t().map,
        "ScaleControl.Meters": t().scaleUnits.metres,
        "ScaleControl.Kilometers": t().scaleUnits.kilometres,
      },
      attributionControl: false,
      dragRotate: false,
      maxPitch: 0,
      maxZoom: 19,
      fadeDuration: 0,
      renderWorldCopies: false,
    });
    this.map.touchZoomRotate.disableRotation();
    this.map.keyboard.disableRotation();
    this.map.addControl(new ScaleControl(), "bottom-right");
    this.camera = new Camera(this.map, (): Point[] => untracked((): Point[] => homeOf(info)));
    this.map.once("style.load", (): void => this.start());
  }

  remove(): void {
    for (const stop of this.stops) stop();
    this.map.remove();
  }

  private start(): void {
    const { map, info, camera } = this;
    takeClicks(map, camera);
    map.on("moveend", (): void => this.drawGrid());
    this.drawGrid();
    this.draw(
      "roads",
      info.roads.map(({ line: ends, oneWay }): Feature => line(ends, { oneWay })),
    );
    this.follow((): void => {
      map.paced = isCrowded.value;
    });
    this.follow((): void => this.restyle());
    this.follow((): void => void (isBlank.value || camera.keepHome()));
    this.follow((): void => camera.reveal(wantedInView.value));
    this.follow((): void => camera.makeOut(wantedLine.value));
    this.follow((): void => wantedClose.value && camera.closeIn(wantedClose.value));
    this.follow((): void => {
      this.draw(
        "closing",
        closingStretch.value.map((points): Feature => line(points)),
      );
    });
    this.follow((): void => this.draw("closures", closureFeatures(closures.value, info.roads)));
    this.follow((): void => this.draw("pins", pinFeatures(pins.value)));
    this.follow((): void => this.draw("routes", fleetRoutes.value));
    this.follow((): void => this.draw("chosenRoutes", chosenRoutes.value));
    this.follow((): void => {
      this.draw(
        "places",
        places.value.flatMap(({ id, at }): Feature | [] => (at ? point(at, { id }) : [])),
      );
    });
    this.follow((): void => void map.setGlobalStateProperty("chosenTruck", openTruck.value));
    this.follow((): void => void map.setGlobalStateProperty("isRouteChosen", chosenRoutes.value.length > 0));
    this.follow((): void => this.drawStops());
    this.followTrucks();
    this.followWaiting();
  }

  private follow(update: () => void): void {
    this.stops.push(effect(update));
  }

  private draw(source: string, features: Feature[]): void {
    if (features.length === 0 && this.emptySources.has(source)) return;
    void this.map.getSource<GeoJSONSource>(source)?.setData({ type: "FeatureCollection", features });
    this.noteEmpty(source, features.length === 0);
  }

  private noteEmpty(source: string, isEmpty: boolean): void {
    if (this.emptySources.has(source) === isEmpty) return;
    if (!this.emptySources.delete(source)) this.emptySources.add(source);
    this.hideEmptyLayers();
  }

  /** A layer with nothing in it still costs a pass over the whole screen. */
  private hideEmptyLayers(): void {
    for (const id of this.map.getLayersOrder()) {
      const isEmpty = this.emptySources.has(this.map.getLayer(id)?.source ?? "");
      this.map.setLayoutProperty(id, "visibility", isEmpty ? "none" : "visible");
    }
  }

  private restyle(): void {
    for (const id of this.map.getLayersOrder()) this.map.removeLayer(id);
    drawImages(this.map);
    for (const layer of layersOf(this.info)) this.map.addLayer(layer);
    this.hideEmptyLayers();
  }

  private drawGrid(): void {
    const [[west, south], [east, north]] = this.map.getBounds().toArray();
    if (!this.info.roadTiles) this.draw("grid", gridFeatures({ west, south, east, north }));
  }

  private drawStops(): void {
    const stops = openTruckStops.value ?? [];
    const truck = untracked((): TruckRow | undefined => trucks.get(openTruck.value));
    const image = truck && stopImage(this.map, truckColour(truck));
    this.draw(
      "stops",
      stops.map(({ at, numbers }): Feature => point(at, { image, label: stopLabel(numbers), first: numbers[0] })),
    );
  }

  private drawBroken(markers: TruckMarker[]): void {
    const pixels = markers.map(({ at }): Pixel => {
      const { x, y } = this.map.project(at);
      return [x, y];
    });
    const moved = (pixel: Pixel, index: number): Feature =>
      point(this.map.unproject(pixel).toArray(), markers[index].properties);
    this.draw("broken", setApart(pixels).map(moved));
  }

  private followTrucks(): void {
    const motion = new TruckMotion((features): void => this.draw("trucks", features));
    const stillness = matchMedia("(prefers-reduced-motion: reduce)");
    let [broken, chosen] = [[] as TruckMarker[], ""];
    this.stops.push((): void => motion.stop());
    this.map.on("zoomend", (): void => this.drawBroken(broken));
    this.follow((): void => {
      const sound: TruckMarker[] = [];
      broken = [];
      for (const { id, at, heading = 0 } of moves.all.value) {
        const truck = trucks.get(id);
        if (!truck) continue;
        const image = truckImage(this.map, truck, !isCrowded.value || id === openTruck.value);
        const name = joined([id, truck.seenAt !== undefined && moment(truck.seenAt, today.value)], " · ");
        const properties = {
          id,
          name,
          image,
          colour: truckColour(truck),
          ...(truck.activity === "driving" && { heading }),
        };
        (truck.activity === "broken" ? broken : sound).push({ id, at, properties });
      }
      if (chosen !== openTruck.value) motion.hurry();
      chosen = openTruck.value;
      motion.moveTo(sound, !isCrowded.value && !stillness.matches);
      this.drawBroken(broken);
    });
  }

  /** Only as news arrives, so that the orders and the trucks are painted in one frame. */
  private followWaiting(): void {
    const marks = new WaitingMarks();
    let [drawn, restedAt] = [[] as OrderRow[], 0];
    this.stops.push(
      now.subscribe((): void => {
        if (orders.all.value === drawn || performance.now() < restedAt) return;
        drawn = orders.all.value;
        const changes = marks.changesTo(drawn);
        this.noteEmpty("waiting", marks.count === 0);
        if (changes.remove.length + changes.add.length === 0) return;
        void this.map.getSource<GeoJSONSource>("waiting")?.updateData(changes);
        restedAt = performance.now() + marks.count * REST_MS_PER_ORDER;
      }),
    );
  }
}
