import type { Place } from "@haulbid/shared/model/place";
import { textOf } from "@haulbid/shared/reasons/words";
import { openMap } from "@haulbid/shared/travel/map-file";
import { whenPrepared } from "@haulbid/shared/travel/prepared";
import { type Leg, OPEN_ROADS, type RoadMap } from "@haulbid/shared/travel/travel";
import { FieldError, type VroomInput } from "./vroom-schema.ts";
import { tasksOf } from "./vroom-tasks.ts";

const MAX_LOCATIONS = 1000;

interface Spot {
  index: number;
  field: string;
  place: Place;
}

/** Gives each location its row, in the order in which they come. */
function numberLocations(input: VroomInput, map: RoadMap): Spot[] {
  const spots = new Map<string, Spot>();
  const rowOf = (field: string, location: [number, number] | undefined): number => {
    if (!location) throw new FieldError(field, "is missing; with no matrix, each place needs its [lon, lat]");
    const [lon, lat] = location;
    const place = Math.abs(lon) <= 180 && Math.abs(lat) <= 90 ? map.placeNear({ lat, lon }) : undefined;
    if (!place) throw new FieldError(field, "is off the map; check that it is [lon, lat], and that the map covers it");
    if (!spots.has(place.id)) spots.set(place.id, { index: spots.size, field, place });
    if (spots.size > MAX_LOCATIONS)
      throw new FieldError(field, `is past the limit of ${MAX_LOCATIONS} locations; add a matrix`);
    return (spots.get(place.id) as Spot).index;
  };
  input.vehicles.forEach((vehicle, index): void => {
    for (const end of ["start", "end"] as const) {
      const isGiven = vehicle[end] || vehicle[`${end}_index`] !== undefined;
      if (isGiven) vehicle[`${end}_index`] = rowOf(`vehicles[${index}].${end}`, vehicle[end]);
    }
  });
  for (const { field, step } of tasksOf(input)) step.location_index = rowOf(`${field}.location`, step.location);
  return [...spots.values()];
}

/** Stands in for VROOM's routing server: adds the map's matrices to the input, in whole seconds and metres. */
export async function addMatrices(input: VroomInput, mapPath: string): Promise<void> {
  const map = openMap(mapPath);
  try {
    const spots = numberLocations(input, map);
    const [places, travel] = [spots.map(({ place }): Place => place), map.travel(OPEN_ROADS)];
    const legs = await whenPrepared(travel, [{ from: places, to: places }], (): Leg[][] =>
      spots.map(({ field, place }): Leg[] => {
        const problem = travel.problemAt(place);
        if (problem)
          throw new FieldError(field, `${textOf(problem)}; check that it is [lon, lat], and that the map covers it`);
        return places.map((to): Leg => travel.leg(place, to));
      }),
    );
    const table = (value: (leg: Leg) => number): (number | null)[][] =>
      legs.map((row) => row.map((leg): number | null => (leg.km < Infinity ? Math.round(value(leg)) : null)));
    const matrices = { durations: table(({ seconds }) => seconds), distances: table(({ km }) => km * 1000) };
    input.matrices = { [input.vehicles[0].profile]: matrices };
  } finally {
    map.close?.();
  }
}
