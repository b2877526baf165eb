import { OsmMap } from "@haulbid/shared/travel/osm/osm-map";
import { buildTestMap, testPlace } from "@haulbid/shared/travel/testing/test-map";
import { expect, onTestFinished, test } from "vitest";
import { Roads } from "./roads.ts";
import type { ListedTruck } from "./sheets.ts";

test("a leg goes round a bridge that is too low for the lorry, and a place behind a weight limit is left to the van", async () => {
  const folder = await buildTestMap(
    { a: [0, 0], b: [1, 0], c: [2, 0], d: [3, 0], e: [4, 0], f: [5, 0], up: [1.5, 3] },
    [
      ...["a b", "c d", "e f", "b up c"].map((nodes) => ({ nodes })),
      { nodes: "b c", tags: { maxheight: "3" } },
      { nodes: "d e", tags: { maxweight: "5" } },
    ],
  );
  const map = new OsmMap(folder);
  onTestFinished(() => map.close());
  const [depot, shop, farm, island] = [0.5, 2.5, 4.5, 400].map((x) => testPlace(x, 0));
  const truck = (id: string, weightKg: number, heightM: number): ListedTruck => {
    return {
      truck: { id, capacity: {}, costPerKm: 1, skills: [], kgPer: {}, vehicle: { weightKg, heightM } },
      given: [],
      start: depot,
    };
  };
  const roads = await Roads.of(
    map,
    [depot, shop, farm, island],
    [truck("lorry", 18_000, 3.8), truck("van", 3500, 2.6)],
  );
  expect(await roads.matrix(() => {})).toMatchObject({
    km: { 0: [0, expect.closeTo(7.1, 0), expect.closeTo(4, 0), null] },
  });
  expect([roads.needsAt(shop), roads.needsAt(farm)]).toEqual([[], ["no larger than van"]]);
  expect([roads.skillsOf("lorry"), roads.skillsOf("van")]).toEqual([[], ["no larger than van"]]);
  expect(roads.notes).toEqual([
    expect.stringMatching(/^No truck larger than van can/),
    expect.stringMatching(/^No truck can.*off the map/),
  ]);
});
