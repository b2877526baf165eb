// What of OpenStreetMap is drawn around the roads, and from which zoom.

export type Tags = Record<string, string | undefined>;

/** The layers of a tile. */
export type Layer = "areas" | "rivers" | "roads" | "towns" | "lakes";

export interface Look {
  layer: Layer;
  /** An area may have to wait for a closer zoom, at which it is large enough to see. */
  fromZoom: number;
  /** Of two labels that would overlap, the one with the lower `rank` is shown. */
  properties: { kind?: string; name?: string; ref?: string; rank?: number };
}

export const ZOOMS = { widest: 4, closest: 14 };
const MAX_NAME_LENGTH = 80;
const MAX_REF_LENGTH = 10;
const POPULATION_PER_RANK = 1e8;

const zoomsBy = (zooms: Record<string, number>): Map<string | undefined, number> => new Map(Object.entries(zooms));

const TOWN_ZOOMS = zoomsBy({ city: 4, town: 7, village: 10, suburb: 11, hamlet: 12, quarter: 13, neighbourhood: 14 });
const RIVER_ZOOMS = zoomsBy({ river: 8, canal: 10, stream: 12 });
const ROAD_ZOOMS = zoomsBy({
  motorway: 9,
  trunk: 9,
  primary: 10,
  secondary: 12,
  tertiary: 13,
  unclassified: 14,
  residential: 14,
  living_street: 14,
  pedestrian: 14,
  service: 14,
  road: 14,
  track: 14,
});

function nameOf({ name }: Tags): string | undefined {
  return name ? [...name].slice(0, MAX_NAME_LENGTH).join("") : undefined;
}

export function townLook(tags: Tags): Look | undefined {
  const fromZoom = TOWN_ZOOMS.get(tags.place);
  if (fromZoom === undefined || !tags.name) return undefined;
  const population = Math.min(POPULATION_PER_RANK, Number(tags.population?.replace(/\D/g, "") ?? 0));
  const rank = fromZoom - population / POPULATION_PER_RANK;
  return { layer: "towns", fromZoom, properties: { kind: tags.place, name: nameOf(tags), rank } };
}

function areaKind({ natural, landuse = "", waterway }: Tags): string | undefined {
  if (natural === "water" || waterway === "riverbank" || landuse === "reservoir") return "water";
  if (natural === "wood" || landuse === "forest") return "wood";
  return ["residential", "commercial", "retail", "industrial"].includes(landuse) ? "built" : undefined;
}

export function areaLook(tags: Tags): Look | undefined {
  const kind = areaKind(tags);
  if (!kind) return undefined;
  // A river is named along its course.
  const isLake = kind === "water" && !tags.waterway && tags.water !== "river";
  const name = isLake ? nameOf(tags) : undefined;
  return { layer: "areas", fromZoom: kind === "water" ? ZOOMS.widest : 8, properties: { kind, name } };
}

function riverLook(tags: Tags): Look | undefined {
  const fromZoom = RIVER_ZOOMS.get(tags.waterway);
  if (fromZoom === undefined || (tags.tunnel ?? "no") !== "no") return undefined;
  return { layer: "rivers", fromZoom, properties: { kind: tags.waterway, name: nameOf(tags) } };
}

/** Only for its labels: the road itself is drawn from the graph on which the trucks drive. */
function roadLook(tags: Tags): Look | undefined {
  const rank = ROAD_ZOOMS.get(tags.highway);
  const number = tags.ref?.split(";")[0].trim();
  const ref = number && number.length <= MAX_REF_LENGTH ? number : undefined;
  if (rank === undefined || !(tags.name || ref)) return undefined;
  // From afar there is room only for a road's number.
  return { layer: "roads", fromZoom: ref ? rank : Math.max(13, rank), properties: { name: nameOf(tags), ref, rank } };
}

export function wayLook(tags: Tags): Look | undefined {
  return roadLook(tags) ?? riverLook(tags) ?? areaLook(tags);
}

/** For the edge of a lake of which the extract holds too little to fill it. */
export const SHORE: Look = { layer: "rivers", fromZoom: 8, properties: { kind: "shore" } };
