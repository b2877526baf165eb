import type { ExpressionSpecification as Expression, LayerSpecification as Layer } from "maplibre-gl";
import { BOLD_FONT, colour, inkOf, ROUND } from "./ink.ts";

const OWN_COLOUR: Expression = ["get", "colour"];
const ALWAYS = { "icon-allow-overlap": true, "icon-ignore-placement": true } as const;
const isChosen: Expression = ["==", ["get", "id"], ["global-state", "chosenTruck"]];
const TRUCK_NAME = { "text-field": ["get", "name"] as Expression, "text-font": BOLD_FONT, "text-size": 12 };

/** The others fade while some are chosen. */
export function routeLayers(): Layer[] {
  const chosen = { type: "line", source: "chosenRoutes", layout: ROUND } as const;
  return [
    {
      id: "routes",
      type: "line",
      source: "routes",
      layout: ROUND,
      paint: {
        "line-color": OWN_COLOUR,
        "line-opacity": ["case", ["global-state", "isRouteChosen"], 0.45, 0.9],
        "line-width": 2.5,
        // Side by side, where several take one road.
        "line-offset": ["*", ["get", "lane"], 2],
      },
    },
    { id: "chosen-route-edge", ...chosen, paint: { "line-color": colour("surface"), "line-width": 8 } },
    { id: "chosen-route", ...chosen, paint: { "line-color": OWN_COLOUR, "line-width": 5 } },
  ];
}

/** Over all else, and at full size however many trucks there are. */
function brokenLayers(): Layer[] {
  return [
    {
      id: "broken-glow",
      type: "circle",
      source: "broken",
      paint: { "circle-radius": ["case", isChosen, 28, 23], "circle-color": colour("broken"), "circle-opacity": 0.35 },
    },
    {
      id: "broken",
      type: "symbol",
      source: "broken",
      layout: {
        ...TRUCK_NAME,
        "icon-allow-overlap": true,
        "icon-image": ["get", "image"],
        "text-variable-anchor": ["bottom", "top"],
        "text-radial-offset": 1.75,
        "text-optional": true,
      },
      paint: inkOf("bad"),
    },
  ];
}

export function fleetLayers(crowded: boolean): Layer[] {
  const size: Expression | number = crowded ? ["interpolate", ["linear"], ["zoom"], 9, 0.5, 13, 1] : 1;
  const faded: Expression = ["case", ["==", ["global-state", "chosenTruck"], ""], 1, 0.4];
  const tag = {
    "icon-allow-overlap": true,
    "icon-text-fit": "width",
    "text-font": BOLD_FONT,
    "text-allow-overlap": true,
  } as const;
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
      paint: { "circle-radius": 25, "circle-color": OWN_COLOUR, "circle-opacity": 0.3 },
    },
    {
      id: "stops",
      type: "symbol",
      source: "stops",
      layout: {
        ...tag,
        // With a key, each number is painted with its own disc, and the next stop lies on top.
        "symbol-sort-key": ["-", ["get", "first"]],
        "icon-image": ["get", "image"],
        "icon-text-fit-padding": [0, 8, 0, 8],
        "text-field": ["get", "label"],
        "text-size": 12.5,
        "text-max-width": 40,
      },
      paint: { "text-color": "#fff" },
    },
    {
      id: "trucks",
      type: "symbol",
      source: "trucks",
      layout: { ...ALWAYS, "icon-image": ["get", "image"], "icon-size": size },
    },
    {
      id: "headings",
      type: "symbol",
      source: "trucks",
      filter: ["has", "heading"],
      layout: { ...ALWAYS, "icon-image": "heading", "icon-rotate": ["get", "heading"], "icon-size": size },
    },
    {
      id: "truck-names",
      type: "symbol",
      source: "trucks",
      minzoom: crowded ? 12 : 0,
      layout: { ...TRUCK_NAME, "text-variable-anchor": ["bottom", "right"], "text-radial-offset": 1.55 },
      paint: inkOf("text"),
    },
    {
      id: "waiting",
      type: "symbol",
      source: "waiting",
      layout: {
        ...tag,
        ...ALWAYS,
        "icon-image": ["case", [">", ["get", "held"], 0], "held", "waiting"],
        "icon-text-fit-padding": [0, 6, 0, 6],
        "text-field": ["to-string", ["coalesce", ["get", "point_count"], 1]],
        "text-size": 11,
        "text-anchor": "left",
        "text-offset": [2, 0],
      },
      // Their counts are not to be taken for the numbers of an open truck's stops.
      paint: { "text-color": "#fff", "icon-opacity": faded, "text-opacity": faded },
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
    ...brokenLayers(),
  ];
}
