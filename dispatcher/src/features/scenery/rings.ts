import { type Box, boxOf, isInside, type Position } from "./geometry.ts";

export function isRing(nodes: number[]): boolean {
  return nodes.length > 3 && nodes[0] === nodes.at(-1);
}

/** Joins ways, given as the ids of their nodes, end to end. They may come in any order and run either way. */
export function joined(ways: number[][]): number[][] {
  const left = new Set(ways.filter((way): boolean => way.length > 1));
  const endingAt = new Map<number, number[][]>();
  for (const way of left) {
    for (const end of [way[0], way[way.length - 1]]) endingAt.set(end, [...(endingAt.get(end) ?? []), way]);
  }
  const extend = (chain: number[]): number[] => {
    while (!isRing(chain)) {
      const end = chain[chain.length - 1];
      const next = endingAt.get(end)?.find((way): boolean => left.has(way) && !isRing(way));
      if (!next) break;
      left.delete(next);
      for (const node of (next[0] === end ? next : next.toReversed()).slice(1)) chain.push(node);
    }
    return chain;
  };
  const chains: number[][] = [];
  for (const way of left) {
    left.delete(way);
    chains.push(extend(extend([...way]).reverse()));
  }
  return chains;
}

const sizeOf = ([left, top, right, bottom]: Box): number => (right - left) * (bottom - top);
const holds = (outer: Box, inner: Box): boolean =>
  outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3];

/** Each outer ring, followed by its holes. A hole belongs to the smallest ring around it. */
export function polygonsOf(outers: Position[][], holes: Position[][]): Position[][][] {
  const polygons = outers
    .map((ring): { box: Box; rings: Position[][] } => ({ box: boxOf(ring), rings: [ring] }))
    .sort((a, b): number => sizeOf(a.box) - sizeOf(b.box));
  for (const hole of holes) {
    const holeBox = boxOf(hole);
    // A hole may touch its ring at one point.
    const isWithin = (ring: Position[]): boolean => isInside(hole[0], ring) || isInside(hole[1], ring);
    polygons.find(({ box, rings }): boolean => holds(box, holeBox) && isWithin(rings[0]))?.rings.push(hole);
  }
  return polygons.map(({ rings }): Position[][] => rings);
}
