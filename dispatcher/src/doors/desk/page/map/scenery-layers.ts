import type { ExpressionSpecification as Expression, LayerSpecification as Layer } from "maplibre-gl";
import type { Layer as TileLayer } from "../../../../features/scenery/kinds.ts";
import { BOLD_FONT, colour, FONT, ITALIC_FONT, inkOf, ROUND } from "./ink.ts";

const KIND: Expression = ["get", "kind"];
const NAME: Expression = ["get", "name"];
const RANK: Expression = ["get", "rank"];

function from(layer: TileLayer): { source: string; "source-layer": string } {
  return { source: "scenery", "source-layer": layer };
}

/** What lies under the roads. */
export function landscapeLayers(): Layer[] {
  const width = (river: number, stream: number): Expression => ["match", KIND, ["river", "canal"], river, stream];
  return [
    {
      id: "areas",
      type: "fill",
      ...from("areas"),
      layout: { "fill-sort-key": ["match", KIND, "water", 2, "wood", 1, 0] },
      paint: {
        "fill-color": ["match", KIND, "water", colour("water"), "wood", colour("wood"), colour("built")],
        "fill-antialias": false,
      },
    },
    {
      id: "rivers",
      type: "line",
      ...from("rivers"),
      layout: ROUND,
      paint: {
        "line-color": colour("water"),
        "line-width": ["interpolate", ["exponential", 1.4], ["zoom"], 8, width(1, 0.6), 18, width(16, 5)],
      },
    },
  ];
}

/** Where names compete for room, those of a later layer win. */
export function nameLayers(): Layer[] {
  const water = { "text-field": NAME, "text-font": ITALIC_FONT, "text-size": 13 };
  const isLarge: Expression = ["in", KIND, ["literal", ["city", "town"]]];
  const size = (city: number, town: number, village: number, rest: number): Expression => [
    "match",
    KIND,
    "city",
    city,
    "town",
    town,
    ["village", "suburb"],
    village,
    rest,
  ];
  return [
    {
      id: "river-names",
      type: "symbol",
      ...from("rivers"),
      minzoom: 11,
      filter: ["has", "name"],
      layout: { ...water, "symbol-placement": "line", "symbol-spacing": 350, "text-offset": [0, -0.7] },
      paint: inkOf("water-name"),
    },
    { id: "lake-names", type: "symbol", ...from("lakes"), layout: water, paint: inkOf("water-name") },
    {
      id: "road-names",
      type: "symbol",
      ...from("roads"),
      minzoom: 13,
      filter: ["has", "name"],
      layout: {
        "symbol-placement": "line",
        "symbol-sort-key": RANK,
        "text-field": NAME,
        "text-font": FONT,
        "text-size": ["interpolate", ["linear"], ["zoom"], 13, 11.5, 18, 14],
      },
      paint: inkOf("label", "road"),
    },
    {
      id: "road-numbers",
      type: "symbol",
      ...from("roads"),
      filter: ["has", "ref"],
      layout: {
        "symbol-placement": "line",
        "symbol-spacing": 400,
        "symbol-sort-key": RANK,
        "icon-image": "road-number",
        "icon-text-fit": "width",
        "icon-text-fit-padding": [0, 4, 0, 4],
        "icon-rotation-alignment": "viewport",
        "text-rotation-alignment": "viewport",
        "text-field": ["get", "ref"],
        "text-font": FONT,
        "text-size": 10.5,
        "text-padding": 16,
        "text-max-angle": 360,
      },
      paint: { "text-color": colour("label") },
    },
    {
      id: "town-names",
      type: "symbol",
      ...from("towns"),
      layout: {
        "symbol-sort-key": RANK,
        "text-field": NAME,
        "text-font": ["case", isLarge, ["literal", BOLD_FONT], ["literal", FONT]],
        "text-size": ["interpolate", ["linear"], ["zoom"], 8, size(14, 12, 11, 10), 14, size(20, 17, 14.5, 12)],
        "text-variable-anchor": ["center", "top", "bottom"],
        "text-radial-offset": 1,
        "text-padding": 4,
      },
      paint: inkOf("label"),
    },
  ];
}
