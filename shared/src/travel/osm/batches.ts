import type { Endpoint } from "./endpoint.ts";

export interface Pair {
  from: Endpoint;
  to: Endpoint;
}

/** Few enough that a bid's lookups get their turn soon, between those of a large trade. */
const SEARCHES_PER_BATCH = 8;

function groupBy<Item extends Pair>(pairs: Item[], end: keyof Pair): Map<Endpoint, Item[]> {
  const groups = new Map<Endpoint, Item[]>();
  for (const pair of pairs) {
    const group = groups.get(pair[end]);
    if (group) group.push(pair);
    else groups.set(pair[end], [pair]);
  }
  return groups;
}

function bundle<Item extends Pair>(pairs: Item[], end: keyof Pair): Item[][] {
  const searches = [...groupBy(pairs, end).values()];
  const batches: Item[][] = [];
  while (searches.length > 0) batches.push(searches.splice(0, SEARCHES_PER_BATCH).flat());
  return batches;
}

/** One batch for each source, which Valhalla therefore searches forward. */
export function rowsOf<Item extends Pair>(pairs: Item[]): Item[][] {
  return [...groupBy(pairs, "from").values()];
}

/**
 * Divides pairs into matrices. A matrix costs one search for each place on its shorter side,
 * so a new place among many known ones is searched from once forward and once backward.
 */
export function batchesOf<Item extends Pair>(pairs: Item[]): Item[][] {
  const [rows, columns] = [groupBy(pairs, "from"), groupBy(pairs, "to")];
  const [alone, byRow, byColumn]: Item[][] = [[], [], []];
  for (const pair of pairs) {
    const { from, to } = pair;
    // A backward search cannot end on a closed or barred road, and overlooks the direct way along a single segment.
    if (from.problem || from.road.segment === to.road.segment) alone.push(pair);
    else if ((rows.get(from) as Item[]).length >= (columns.get(to) as Item[]).length) byRow.push(pair);
    else byColumn.push(pair);
  }
  return [...bundle(byRow, "from"), ...bundle(byColumn, "to"), ...rowsOf(alone)];
}
