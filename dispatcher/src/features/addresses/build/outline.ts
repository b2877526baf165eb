import type { LatLon } from "@haulbid/shared/model/geo";
import type { Database } from "@haulbid/shared/runtime/database";

export type Edge = [from: LatLon, to: LatLon];

/** The edges of an area, from the ids of its ways; none if the extract has cut it open. */
export function readOutline(database: Database, ways: string): Edge[] {
  const nodesOf = database.prepare<[number], LatLon & { id: number | null }>(
    `SELECT point.id, point.lat, point.lon FROM raw_ways AS way, json_each(way.nodes) AS node
     LEFT JOIN raw_nodes AS point ON point.id = node.value WHERE way.id = ? ORDER BY node.key`,
  );
  const edges: Edge[] = [];
  const looseEnds = new Set<number | null>();
  for (const way of new Set<number>(JSON.parse(ways))) {
    const nodes = nodesOf.all(way);
    if (nodes.length === 0 || nodes.some(({ id }): boolean => id === null)) return [];
    for (let at = 1; at < nodes.length; at++) edges.push([nodes[at - 1], nodes[at]]);
    for (const { id } of [nodes[0], nodes[nodes.length - 1]]) if (!looseEnds.delete(id)) looseEnds.add(id);
  }
  return looseEnds.size === 0 ? edges : [];
}

/** A line drawn east from inside crosses the outline an odd number of times. */
export function encloses(edges: Edge[], { lat, lon }: LatLon): boolean {
  let isInside = false;
  for (const [from, to] of edges) {
    if (from.lat > lat === to.lat > lat) continue;
    if (lon < from.lon + ((to.lon - from.lon) * (lat - from.lat)) / (to.lat - from.lat)) isInside = !isInside;
  }
  return isInside;
}
