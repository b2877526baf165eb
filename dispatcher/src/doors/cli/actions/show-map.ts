import { textOf } from "@haulbid/shared/reasons/words";
import { printable } from "@haulbid/shared/runtime/command-line";
import type { Bounds } from "@haulbid/shared/travel/bounds";
import { openMap } from "@haulbid/shared/travel/map-file";
import type { UnreadLimits } from "@haulbid/shared/travel/osm/manifest";
import { OsmMap } from "@haulbid/shared/travel/osm/osm-map";
import type { RoadMap } from "@haulbid/shared/travel/travel";

type Facts = Record<string, string | number | Bounds | undefined>;

const LABEL_WIDTH = 11;

function factsOf(map: RoadMap): Facts {
  const { version, bounds } = map;
  if (!(map instanceof OsmMap)) return { version, bounds, places: map.places.size };
  const { source, junctions, tiles, credit } = map.manifest;
  const bytes = tiles.reduce((sum, tile): number => sum + tile.bytes, 0);
  return { version, source, bounds, junctions, megabytes: Number((bytes / 2 ** 20).toFixed(2)), credit };
}

function wordsFor(fact: Facts[string]): string {
  if (typeof fact !== "object") return printable(String(fact ?? "none"));
  return `${fact.south.toFixed(4)},${fact.west.toFixed(4)} to ${fact.north.toFixed(4)},${fact.east.toFixed(4)}`;
}

function unreadLines({ count, examples }: UnreadLimits): string[] {
  if (count === 0) return [];
  const lines = examples.map(({ element, tag }): string => `  ${printable(`${element} ${tag}`)}`);
  const more = count > examples.length ? [`  and ${count - examples.length} more`] : [];
  return [`Limits that could not be read, and that routes do not keep to: ${count}`, ...lines, ...more];
}

export function showMap(path: string, { json }: { json?: boolean }): void {
  const map = openMap(path);
  const facts = factsOf(map);
  const unreadLimits = map instanceof OsmMap ? map.manifest.unreadLimits : undefined;
  const outdated = map.outdated && textOf(map.outdated);
  const lines = Object.entries(facts).map(([label, fact]): string => label.padEnd(LABEL_WIDTH) + wordsFor(fact));
  if (unreadLimits) lines.push(...unreadLines(unreadLimits));
  if (outdated) lines.push(outdated);
  process.stdout.write(`${json ? JSON.stringify({ ...facts, unreadLimits, outdated }) : lines.join("\n")}\n`);
}
