import { placeAt } from "@haulbid/shared/model/place";
import type { MapTravel, RoadMap } from "@haulbid/shared/travel/travel";

/** The first lookup starts the map's process, and a bid should not have to wait for that. */
export function warmUp({ bounds }: RoadMap, travel: MapTravel): void {
  const middle = bounds && placeAt({ lat: (bounds.south + bounds.north) / 2, lon: (bounds.west + bounds.east) / 2 });
  if (middle) travel.prepare([{ from: [middle], to: [] }], (): void => {});
}
