import type { ExpressionSpecification as Expression, LayerSpecification as Layer } from "maplibre-gl";
import { colour, FONT, inkOf, ROUND } from "./ink.ts";

export function groundLayers(hasBackground: boolean, dark: boolean): Layer[] {
  const land: Layer = { id: "land", type: "background", paint: { "background-color": colour("land") } };
  const grid: Layer = { id: "grid", type: "line", source: "grid", paint: { "line-color": colour("grid") } };
  const paint = { "raster-saturation": -0.5, "raster-opacity": dark ? 0.25 : 0.8 };
  return [land, hasBackground ? { id: "background", type: "raster", source: "background", paint } : grid];
}

/** Valhalla's tiles give access as bit masks, of which the lowest bit is for cars. */
const isOpen = (way: "fwd" | "bwd"): Expression => ["==", ["%", ["get", `access:${way}`], 2], 1];

/** Motorways, trunk roads and primary ones. */
const IS_MAIN: Expression = ["<=", ["get", "road_class"], 2];

function tileWidth(extra: number): Expression {
  const byClass = (main: number, minor: number): Expression => [
    "interpolate",
    ["linear"],
    ["get", "road_class"],
    1,
    main + extra,
    7,
    minor + extra,
  ];
  return ["interpolate", ["exponential", 1.4], ["zoom"], 8, byClass(2, 0.3), 14, byClass(7, 1.5), 18, byClass(22, 8)];
}

function graphWidth(extra: number): Expression {
  return ["interpolate", ["exponential", 1.3], ["zoom"], 6, 1.5 + extra, 12, 9 + extra, 16, 18 + extra];
}

/** The `routes` lie on the roads, under their arrows. */
export function roadLayers(tiled: boolean, routes: Layer[]): Layer[] {
  const filter: Expression = ["any", isOpen("fwd"), isOpen("bwd")];
  const from = tiled ? { source: "roadTiles", "source-layer": "edges", filter } : { source: "roads" };
  const width = tiled ? tileWidth : graphWidth;
  return [
    {
      id: "kerbs",
      type: "line",
      ...from,
      layout: ROUND,
      paint: { "line-color": colour("kerb"), "line-width": width(2) },
    },
    {
      id: "roads",
      type: "line",
      ...from,
      layout: tiled ? { ...ROUND, "line-sort-key": ["-", ["get", "road_class"]] } : ROUND,
      paint: {
        "line-color": tiled ? ["case", IS_MAIN, colour("main-road"), colour("road")] : colour("road"),
        "line-width": width(0),
      },
    },
    ...routes,
    {
      id: "one-way",
      type: "symbol",
      ...from,
      minzoom: tiled ? 14 : 0,
      filter: tiled ? ["!=", isOpen("fwd"), isOpen("bwd")] : ["==", ["get", "oneWay"], true],
      layout: {
        "symbol-placement": "line",
        "symbol-spacing": 56,
        "icon-image": "one-way",
        "icon-rotate": tiled ? ["case", isOpen("fwd"), 0, 180] : 0,
        "icon-ignore-placement": true,
      },
    },
  ];
}

export function placeLayers(): Layer[] {
  return [
    {
      id: "closing-road",
      type: "line",
      source: "closing",
      layout: ROUND,
      paint: { "line-color": colour("broken"), "line-width": 11, "line-opacity": 0.55 },
    },
    {
      id: "closed-roads",
      type: "line",
      source: "closures",
      paint: { "line-color": colour("broken"), "line-width": 5, "line-dasharray": [1.4, 1] },
    },
    {
      id: "trip",
      type: "line",
      source: "pins",
      paint: { "line-color": colour("text"), "line-width": 1.5, "line-dasharray": [2, 2.5] },
    },
    {
      id: "places",
      type: "circle",
      source: "places",
      paint: {
        "circle-radius": ["interpolate", ["linear"], ["zoom"], 7, 2, 12, 5.5],
        "circle-color": colour("surface"),
        "circle-stroke-color": colour("muted"),
        "circle-stroke-width": ["interpolate", ["linear"], ["zoom"], 7, 1, 12, 2],
      },
    },
    {
      id: "place-names",
      type: "symbol",
      source: "places",
      layout: {
        "text-field": ["get", "id"],
        "text-font": FONT,
        "text-size": 12.5,
        "text-anchor": "top",
        "text-offset": [0, 1.25],
      },
      paint: inkOf("label"),
    },
    {
      id: "closures",
      type: "symbol",
      source: "closures",
      filter: ["==", ["geometry-type"], "Point"],
      layout: { "icon-image": "closed", "icon-allow-overlap": true },
    },
  ];
}
