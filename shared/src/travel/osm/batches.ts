import type { Endpoint } from "./endpoint.ts";

export interface Pair {
  from: Endpoint;
  to: Endpoint;
}

/** Few enough that a bid's lookups get their turn soon, between those of a large trade. */
const SEARCHES_PER_BATCH = 8;

/** In levels, each place of a matrix has a search of its own, and all are held in memory at once. */
const BLOCK = { long: 21, short: 12 };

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

/** Each pair goes with whichever of its ends has more pairs. */
function byBusierEnd<Item extends Pair>(pairs: Item[]): Record<keyof Pair, Item[]> {
  const [rows, columns] = [groupBy(pairs, "from"), groupBy(pairs, "to")];
  const sides: Record<keyof Pair, Item[]> = { from: [], to: [] };
  for (const pair of pairs) {
    const isInRow = (rows.get(pair.from) as Item[]).length >= (columns.get(pair.to) as Item[]).length;
    sides[isInRow ? "from" : "to"].push(pair);
  }
  return sides;
}

/**
 * Divides pairs into matrices that search every road. Such a matrix costs one search for each place on its shorter side,
 * so a new place among many known ones is searched from once forward and once backward.
 */
export function batchesOf<Item extends Pair>(pairs: Item[]): Item[][] {
  // A backward search cannot end on a closed or barred road, and overlooks the direct way along a single segment.
  const isAlone = ({ from, to }: Pair): boolean => from.problem !== undefined || from.road.segment === to.road.segment;
  const { from, to } = byBusierEnd(pairs);
  const [byRow, byColumn] = [from, to].map((side) => side.filter((pair) => !isAlone(pair)));
  return [...bundle(byRow, "from"), ...bundle(byColumn, "to"), ...rowsOf(pairs.filter(isAlone))];
}

/** Joins the lines of a matrix into blocks, as long as most of a block's pairs are wanted. */
function joined<Item extends Pair>(lines: Item[][], across: keyof Pair): Item[][] {
  const blocks: { lines: number; pairs: Item[] }[] = [];
  for (const line of lines) {
    const last = blocks.at(-1);
    const pairs = [...(last?.pairs ?? []), ...line];
    if (last && last.lines < BLOCK.short && 2 * pairs.length > (last.lines + 1) * groupBy(pairs, across).size) {
      Object.assign(last, { lines: last.lines + 1, pairs });
    } else blocks.push({ lines: 1, pairs: line });
  }
  return blocks.map(({ pairs }) => pairs);
}

function blocksAlong<Item extends Pair>(pairs: Item[], end: keyof Pair, across: keyof Pair): Item[][] {
  const others = [...groupBy(pairs, across).values()];
  const width = Math.ceil(others.length / Math.ceil(others.length / BLOCK.long));
  const blocks: Item[][] = [];
  while (others.length > 0) blocks.push(...joined([...groupBy(others.splice(0, width).flat(), end).values()], across));
  return blocks;
}

/** Divides pairs into matrices that search by levels. Such a matrix costs a search for each of its places. */
export function blocksOf<Item extends Pair>(pairs: Item[]): Item[][] {
  const { from, to } = byBusierEnd(pairs);
  // A departure along a closed road lifts that closure for its whole matrix.
  const [trapped, free] = [true, false].map(
    (wanted) =>
      (pair: Pair): boolean =>
        !!pair.from.problem === wanted,
  );
  return [
    ...blocksAlong(from.filter(free), "from", "to"),
    ...blocksAlong(to.filter(free), "to", "from"),
    ...rowsOf(pairs.filter(trapped)).flatMap((row) => blocksAlong(row, "from", "to")),
  ];
}
