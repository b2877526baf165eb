import { join } from "node:path";
import { buildAddresses } from "@haulbid/dispatcher/features/addresses/build/build-addresses";
import { buildMap } from "@haulbid/shared/travel/osm/build-map";
import { scratchFolder, type TestNodes, writeTestSource } from "@haulbid/shared/travel/testing/test-map";
import { expect, test } from "vitest";
import { mapScript } from "./map-script.ts";

const house = (street: string) => ({ "addr:street": street, "addr:housenumber": "4", "addr:city": "Oakham" });
const NODES: TestNodes = {
  a: [0, 0],
  b: [0.5, 0],
  c: [1, 0],
  d: [1.5, 0],
  e: [2, 0],
  f: [2.5, 0],
  gate: [1, 0.05],
  yard: [1, 0.4],
  mill: [0.5, 0.02, house("Mill Road")],
  barn: [1, 0.12, house("Low Lane")],
  town: [1.5, 0.3, { place: "village", name: "Oakham" }],
};
const WAYS = [
  ...["a b", "b c"].map((nodes) => ({ nodes, tags: { name: "Mill Road" } })),
  ...["c d", "d e"].map((nodes) => ({ nodes, tags: { name: "Long Drove" } })),
  { nodes: "e f" },
  { nodes: "c gate", tags: { maxheight: "2" } },
  { nodes: "gate yard" },
];

async function scriptOn(steps: (typeof buildAddresses)[]) {
  const folder = join(scratchFolder(), "map");
  await buildMap(writeTestSource(NODES, WAYS), folder, {}, steps);
  const script = await mapScript(folder);
  const jobs = [];
  for (const [, [order]] of script.announcements) if (jobs.push(order.pickup, order.delivery) > 100) break;
  return new Set(jobs.map(({ place }) => place));
}

test("a demo's orders go to the houses and streets that a lorry can reach", async () => {
  const names = await scriptOn([buildAddresses]);
  expect(names).toContain("Mill Road 4, Oakham");
  expect(names).toContain("Long Drove, Oakham");
  expect(names).not.toContain("Low Lane 4, Oakham");
}, 30_000);

test("on a map with no addresses, a demo's orders go to bare points", async () => {
  expect(await scriptOn([])).toEqual(new Set([undefined]));
}, 30_000);
