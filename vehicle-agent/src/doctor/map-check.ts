import { messageOf } from "@haulbid/shared/input/errors";
import type { LatLon } from "@haulbid/shared/model/geo";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import { findPlace } from "@haulbid/shared/travel/find-place";
import { openMap } from "@haulbid/shared/travel/map-file";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import type { Settings } from "../settings.ts";
import { type Finding, failure, ok } from "./finding.ts";

/** Makes a real lookup, which also shows that the router runs on this machine. */
async function problemAt(map: RoadMap, { vehicle }: Settings, position: LatLon): Promise<Reason | undefined> {
  const place = map.placeNear(position);
  if (!place) return because("site.off-map");
  const travel = map.travel({ vehicle, closures: [] });
  return new Promise((resolve, reject): void => {
    travel.prepare([{ from: [place], to: [] }], (why): void => {
      if (why === undefined) resolve(travel.problemAt(place));
      else reject(new Error(`The map cannot be searched: ${why}. Copy it to the unit again.`));
    });
  });
}

export async function checkMap(settings: Settings, position: LatLon | undefined): Promise<Finding> {
  let map: RoadMap | undefined;
  try {
    map = openMap(settings.map);
    for (const field of ["start", "end"] as const) {
      const wanted = settings[field];
      if (wanted !== undefined) findPlace(map, wanted, field);
    }
    if (!settings.map) return ok("map", "None is set, so distances are straight lines.");
    const problem = position && (await problemAt(map, settings, position));
    if (problem)
      return failure("map", `The truck ${textOf(problem)}. Give it and the dispatcher a map that covers its roads.`);
    const version = `${settings.map} has the version ${map.version}; the dispatcher's must be the same.`;
    return ok("map", map.outdated ? `${version} ${textOf(map.outdated)}` : version);
  } catch (error) {
    return failure("map", messageOf(error));
  } finally {
    map?.close?.();
  }
}
