import { expect, test } from "vitest";
import { batchesOf, blocksOf, type Pair } from "./batches.ts";
import type { Endpoint } from "./endpoint.ts";

const endpoints = (count: number, name: string) =>
  Array.from({ length: count }, (_, index) => ({ road: { segment: `${name}${index}` } }) as Endpoint);
const pairsOf = (sources: Endpoint[], targets: Endpoint[]) =>
  sources.flatMap((from) => targets.filter((to) => to !== from).map((to) => ({ from, to })));
const shapeOf = (batch: Pair[]) => [
  new Set(batch.map(({ from }) => from)).size,
  new Set(batch.map(({ to }) => to)).size,
];

test("two new places beside a known route take two matrices, of two searches each", () => {
  const [route, order] = [endpoints(21, "stop"), endpoints(2, "new")];
  const batches = batchesOf([...pairsOf(route, order), ...pairsOf(order, [...route, ...order])]);
  expect(batches.map(shapeOf)).toEqual([
    [2, 23],
    [21, 2],
  ]);
});

test("a large matrix is fetched in parts, each pair once", () => {
  const places = endpoints(60, "stop");
  const pairs = pairsOf(places, places);
  const batches = batchesOf(pairs);
  expect(batches.length).toBeGreaterThan(1);
  expect(batches.flat()).toEqual(pairs);
});

test("in levels, a large matrix is fetched in blocks that fit in memory, each pair once", () => {
  const places = endpoints(60, "stop");
  const pairs = pairsOf(places, places);
  const blocks = blocksOf(pairs);
  expect(blocks).toHaveLength(15);
  expect(new Set(blocks.flat())).toEqual(new Set(pairs));
  expect(blocks.flat()).toHaveLength(pairs.length);
  for (const [rows, columns] of blocks.map(shapeOf)) expect(rows + columns).toBeLessThanOrEqual(33);
});

test("in levels, legs with no end in common are fetched one by one", () => {
  const [pickups, deliveries] = [endpoints(30, "pickup"), endpoints(30, "delivery")];
  const blocks = blocksOf(pickups.map((from, index) => ({ from, to: deliveries[index] })));
  expect(blocks.map(shapeOf)).toEqual(Array(30).fill([1, 1]));
});
