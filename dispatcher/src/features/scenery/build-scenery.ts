import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { type OsmElement, readExtract, throwIfStopped } from "@haulbid/shared/travel/osm/extract";
import { type Position, projected } from "./geometry.ts";
import { areaLook, type Look, SHORE, townLook, wayLook } from "./kinds.ts";
import { isRing, joined, polygonsOf } from "./rings.ts";
import { SCENERY_FILE } from "./scenery-file.ts";
import { SceneryWriter } from "./scenery-writer.ts";
import { type Outline, Scratch } from "./scratch.ts";

/** Between so many, the build hears whether it is to stop. */
const OUTLINES_PER_TURN = 1000;

function take(element: OsmElement, scratch: Scratch, writer: SceneryWriter): void {
  const { id, tags } = element;
  if (element.type === "node") {
    scratch.putNode(id, element.lat, element.lon);
    const look = tags && townLook(tags);
    if (look) writer.addPoint(look, projected(element.lat, element.lon));
  } else if (element.type === "way") {
    const look = tags && wayLook(tags);
    // Any way may turn out to be the edge of a multipolygon, but houses are too many and too small.
    if (look || !tags?.building) scratch.putWay(id, element.refs);
    if (look) scratch.putOutline({ look, outer: [id], inner: [] });
  } else if (tags?.type === "multipolygon") {
    const look = areaLook(tags);
    const ways = (isInner: boolean): number[] =>
      element.members.flatMap(({ type, ref, role }): number | [] =>
        type === "way" && (role === "inner") === isInner ? ref : [],
      );
    if (look) scratch.putOutline({ look, outer: ways(false), inner: ways(true) });
  }
}

/** A line that leaves the extract is drawn as far as its edge. */
function drawLine(look: Look, nodes: number[], scratch: Scratch, writer: SceneryWriter): void {
  const runs: Position[][] = [[]];
  for (const node of nodes) {
    const at = scratch.positionOf(node);
    if (at) runs[runs.length - 1].push(at);
    else runs.push([]);
  }
  for (const run of runs) if (run.length > 1) writer.addLine(look, run);
}

function drawArea({ look, outer, inner }: Outline, scratch: Scratch, writer: SceneryWriter): void {
  const ringsOf = (ways: number[]): Position[][] =>
    joined(ways.map((way): number[] => scratch.nodesOf(way))).flatMap((nodes): Position[][] => {
      if (!isRing(nodes)) {
        // Nothing tells on which side of it the water lies.
        if (look.properties.kind === "water") drawLine(SHORE, nodes, scratch, writer);
        return [];
      }
      const points = nodes.slice(1).map((node): Position | undefined => scratch.positionOf(node));
      const known = points.filter((at): at is Position => at !== undefined);
      return known.length > 2 ? [[...known, known[0]]] : [];
    });
  for (const rings of polygonsOf(ringsOf(outer), ringsOf(inner))) writer.addArea(look, rings);
}

/** An `OfficeStep` of a map's build: stores the towns, road names, water and woods that the desk draws. */
export async function buildScenery(source: string, folder: string, signal?: AbortSignal): Promise<void> {
  const path = join(folder, SCENERY_FILE);
  const [scratch, writer] = [new Scratch(`${path}-scratch`), new SceneryWriter(path)];
  try {
    for await (const block of readExtract(source, signal)) {
      for (const element of block) take(element, scratch, writer);
    }
    let count = 0;
    for (const outline of scratch.outlines()) {
      if (++count % OUTLINES_PER_TURN === 0) await nextTurn();
      throwIfStopped(signal);
      if (outline.look.layer === "areas") drawArea(outline, scratch, writer);
      else drawLine(outline.look, scratch.nodesOf(outline.outer[0]), scratch, writer);
    }
    writer.commit();
  } finally {
    writer.close();
    scratch.remove();
  }
}
