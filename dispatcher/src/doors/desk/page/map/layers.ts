import type { ExpressionSpecification as Expression, LayerSpecification as Layer } from "maplibre-gl";

/** With no address for glyphs, the map draws text in the page's fonts, and takes the weight from the first name. */
const FONT = getComputedStyle(document.body).fontFamily.replaceAll('"', "").split(", ");
const BOLD_FONT = ["Bold", ...FONT];

/** The colours are the style sheet's, so that the map follows the theme. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

const ROUND = { "line-cap": "round", "line-join": "round" } as const;
const isChosen: Expression = ["==", ["get", "id"], ["global-state", "chosenTruck"]];

function inkOf(name: string): object {
  return { "text-color": colour(name), "text-halo-color": colour("land"), "text-halo-width": 1.6 };
}

export function groundLayers(hasBackground: boolean, dark: boolean): Layer[] {
  const land: Layer = { id: "land", type: "background", paint: { "background-color": colour("land") } };
  const grid: Layer = { id: "grid", type: "line", source: "grid", paint: { "line-color": colour("grid") } };
  const paint = { "raster-saturation": -0.5, "raster-opacity": dark ? 0.25 : 0.8 };
  return [land, hasBackground ? { id: "background", type: "raster", source: "background", paint } : grid];
}

/** Valhalla's tiles give access as bit masks, of which the lowest bit is for cars. */
const isOpen = (way: "fwd" | "bwd"): Expression => ["==", ["%", ["get", `access:${way}`], 2], 1];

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

export function roadLayers(tiled: boolean): Layer[] {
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
      layout: ROUND,
      paint: { "line-color": colour("road"), "line-width": width(0) },
    },
    {
      id: "routes",
      type: "line",
      source: "routes",
      layout: ROUND,
      paint: { "line-color": colour("route"), "line-width": 3 },
    },
    {
      id: "chosen-route",
      type: "line",
      source: "chosenRoutes",
      layout: ROUND,
      paint: { "line-color": colour("driving"), "line-width": 4.5 },
    },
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

export function fleetLayers(crowded: boolean): Layer[] {
  const size: Expression | number = crowded ? ["interpolate", ["linear"], ["zoom"], 9, 0.5, 13, 1] : 1;
  const always = { "icon-allow-overlap": true, "icon-ignore-placement": true } as const;
  return [
    {
      id: "pickups",
      type: "circle",
      source: "waiting",
      paint: { "circle-radius": 3, "circle-color": colour("waiting") },
    },
    {
      id: "chosen-truck",
      type: "circle",
      source: "trucks",
      filter: isChosen,
      paint: { "circle-radius": 25, "circle-color": colour("driving"), "circle-opacity": 0.25 },
    },
    {
      id: "trucks",
      type: "symbol",
      source: "trucks",
      layout: { ...always, "icon-image": ["get", "image"], "icon-size": size },
    },
    {
      id: "headings",
      type: "symbol",
      source: "trucks",
      filter: ["has", "heading"],
      layout: { ...always, "icon-image": "heading", "icon-rotate": ["get", "heading"], "icon-size": size },
    },
    {
      id: "truck-names",
      type: "symbol",
      source: "trucks",
      minzoom: crowded ? 12 : 0,
      layout: {
        "text-field": ["get", "id"],
        "text-font": BOLD_FONT,
        "text-size": 12,
        "text-variable-anchor": ["bottom", "right"],
        "text-radial-offset": 1.55,
      },
      paint: inkOf("text"),
    },
    {
      id: "waiting",
      type: "symbol",
      source: "waiting",
      layout: {
        ...always,
        "icon-image": ["case", [">", ["get", "held"], 0], "held", "waiting"],
        "icon-text-fit": "width",
        "icon-text-fit-padding": [0, 6, 0, 6],
        "text-field": ["to-string", ["coalesce", ["get", "point_count"], 1]],
        "text-font": BOLD_FONT,
        "text-size": 11,
        "text-anchor": "left",
        "text-offset": [2, 0],
        "text-allow-overlap": true,
      },
      paint: { "text-color": "#fff" },
    },
    {
      id: "pins",
      type: "symbol",
      source: "pins",
      filter: ["has", "label"],
      // A truck's name steps aside for a pin.
      layout: {
        "icon-allow-overlap": true,
        "icon-image": ["concat", "pin ", ["get", "label"]],
        "icon-anchor": "bottom",
      },
    },
  ];
}
