import type { Readable } from "node:stream";
import { Aedes } from "aedes";
import fc from "fast-check";
import { expect, test } from "vitest";
import { keepRetainedByKind } from "./retained.ts";

interface Store {
  storeRetained(packet: { topic: string; payload: string }): Promise<void>;
  createRetainedStreamCombi(filters: string[]): Readable;
}

const pathOf = (...levels: string[]) =>
  fc.array(fc.constantFrom(...levels), { minLength: 1, maxLength: 3 }).map((path) => path.join("/"));
const packets = fc.array(fc.record({ topic: pathOf("a", "b"), payload: fc.constantFrom("", "1", "2") }));
const filters = fc.array(
  fc.oneof(
    pathOf("a", "b", "+"),
    pathOf("a", "+").map((path) => `${path}/#`),
    fc.constant("#"),
  ),
);

test("a subscriber gets the same retained messages as from aedes's own store", async () => {
  const property = fc.asyncProperty(packets, filters, async (packets, filters) => {
    const found = [];
    for (const prepare of [() => {}, keepRetainedByKind]) {
      const aedes = await Aedes.createBroker();
      prepare(aedes);
      const store = (aedes as Aedes & { persistence: Store }).persistence;
      for (const packet of packets) await store.storeRetained(packet);
      found.push((await store.createRetainedStreamCombi(filters).toArray()).map((each) => JSON.stringify(each)).sort());
      aedes.close();
    }
    expect(found[1]).toEqual(found[0]);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
