import { rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import { type OsmElement, type OsmWay, readExtract, type Tags, throwIfStopped } from "../extract.ts";
import { dataBlock, headerBlock } from "../extract-writer.ts";
import type { UnreadLimits } from "../manifest.ts";
import { limitsOfNode, limitsOfWay } from "./limits.ts";
import { type Piece, piecesOf, type RoadNode, unbrokenRuns } from "./road-pieces.ts";
import { RoadStore, type StoredNode } from "./road-store.ts";
import { isCrossing, isDriven, isRoad, tagsWith } from "./road-tags.ts";
import { banOnPieces } from "./turn-bans.ts";

const MAX_EXAMPLES = 10;
const MAX_EXAMPLE_LENGTH = 200;

const isTurnBan = ({ type = "" }: Tags = {}): boolean => type.startsWith("restriction");

function keep(store: RoadStore, element: OsmElement): void {
  const { tags = {} } = element;
  if (element.type === "node") store.putNode(element);
  else if (element.type === "way" && isRoad(tags)) store.putRoad(element, isDriven(tags));
  else if (element.type === "relation" && (isTurnBan(tags) || tags.route === "road")) store.putRelation(element);
}

function note(tally: UnreadLimits, { type, id }: OsmElement, unread: string[]): void {
  tally.count += unread.length;
  for (const tag of unread.slice(0, MAX_EXAMPLES - tally.examples.length)) {
    tally.examples.push({ element: `${type}/${id}`, tag: tag.slice(0, MAX_EXAMPLE_LENGTH) });
  }
}

/** Nothing lies beyond a dead end, and the limits of a car park's entrance are not those of the street that it is on. */
function roadNodeOf({ id, lat, lon, tags, arms }: StoredNode, road: Tags): RoadNode {
  const isPassed =
    tags && arms > 1 && isDriven(road) && (!tags.amenity?.startsWith("parking") || road.highway === "service");
  return { id, lat, lon, limits: isPassed ? limitsOfNode(tags).limits : [] };
}

function mendRoad(store: RoadStore, road: OsmWay, tally: UnreadLimits): void {
  const { tags = {} } = road;
  const { limits, unread, rest } = limitsOfWay(tags);
  if (isDriven(tags)) note(tally, road, unread);
  const nodes = road.refs.map((ref) => store.node(ref)).map((node) => node && roadNodeOf(node, tags));
  const pieces = unbrokenRuns(nodes).flatMap((run): Piece[] => {
    // A ferry stays whole, since its duration is that of the whole crossing.
    if (isCrossing(tags)) return [{ refs: run.map(({ id }) => id), limits: run.flatMap((node) => node.limits) }];
    return piecesOf(run, (at) => store.addNode(at));
  });
  const tagged = pieces.map((piece) => ({ refs: piece.refs, tags: tagsWith(rest, [...limits, ...piece.limits]) }));
  store.putPieces(road.id, tagged);
}

function* blocksOf(store: RoadStore, tally: UnreadLimits, signal: AbortSignal | undefined): Iterable<Buffer> {
  const block = (elements: OsmElement[]): Buffer => {
    throwIfStopped(signal);
    return dataBlock(elements);
  };
  yield headerBlock();
  for (const nodes of store.nodes()) {
    for (const node of nodes) if (node.tags && node.arms > 1) note(tally, node, limitsOfNode(node.tags).unread);
    yield block(nodes);
  }
  for (const pieces of store.ways("pieces")) yield block(pieces);
  for (const relations of store.relations()) {
    yield block(relations.map((one) => (isTurnBan(one.tags) ? banOnPieces(one, (way) => store.piecesOf(way)) : one)));
  }
}

/**
 * Writes the roads of an extract to a new one, from which Valhalla builds a map that a lorry can trust: it would drop a
 * way that lacks a node, and overlook most ways of tagging a limit.
 */
export async function mendExtract(
  source: string,
  target: string,
  signal?: AbortSignal,
): Promise<{ unreadLimits: UnreadLimits; junctions: number }> {
  const scratch = `${target}.sqlite`;
  const [store, tally] = [new RoadStore(scratch), { count: 0, examples: [] }];
  try {
    for await (const elements of readExtract(source, signal)) for (const element of elements) keep(store, element);
    for (const roads of store.ways("roads")) {
      for (const road of roads) mendRoad(store, road, tally);
      await setImmediate();
      throwIfStopped(signal);
    }
    await writeFile(target, blocksOf(store, tally, signal));
    return { unreadLimits: tally, junctions: store.junctions() };
  } finally {
    store.close();
    rmSync(scratch, { force: true });
  }
}
