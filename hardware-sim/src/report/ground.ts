import type { LatLon } from "@haulbid/shared/model/geo";

/** A real map, as much of it as a report shows. */
export interface Ground {
  /** The outlines of areas, and the roads, from the bottom of the drawing to its top. */
  lines: Record<"wood" | "built" | "water" | "minor" | "main", LatLon[][]>;
  towns: Map<string, LatLon>;
  /** By `legKey`. */
  ways: Map<string, readonly LatLon[]>;
}

/** No name holds a line break. */
export function legKey(from: string, to: string): string {
  return `${from}\n${to}`;
}
