import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder, testPoint } from "@haulbid/shared/travel/testing/test-map";
import { VectorTile } from "@mapbox/vector-tile";
import { PbfReader } from "pbf";
import { expect, onTestFinished, test } from "vitest";
import { buildScenery } from "./build-scenery.ts";
import { isInside, type Position, projected } from "./geometry.ts";
import { Scenery } from "./scenery.ts";
import { SCENERY_FILE } from "./scenery-file.ts";
import { Extract } from "./testing/extract.ts";

async function sceneryOf(draw: (extract: Extract) => void) {
  const [extract, folder] = [new Extract(), scratchFolder()];
  draw(extract);
  await buildScenery(extract.write(), folder);
  const scenery = Scenery.open(folder) as Scenery;
  onTestFinished(() => scenery.close());
  /** One layer of the tile that holds a point, and where in that tile the point is. */
  const view = (name: string, zoom: number, x: number, y: number) => {
    const { lat, lon } = testPoint(x, y);
    const [across, down] = projected(lat, lon).map((value) => value * 2 ** zoom);
    const layer = new VectorTile(new PbfReader(scenery.tile(zoom, Math.floor(across), Math.floor(down)))).layers[name];
    const shapes = Array.from({ length: layer?.length ?? 0 }, (_, at) => ({
      properties: { ...layer.feature(at).properties },
      lines: layer
        .feature(at)
        .loadGeometry()
        .map((line) => line.map((point): Position => [point.x, point.y])),
    }));
    return { shapes, point: [(across % 1) * 4096, (down % 1) * 4096] as Position };
  };
  const seen = (name: string, zoom: number, x = 0, y = 0) => view(name, zoom, x, y).shapes.map((s) => s.properties);
  const groundAt = (x: number, y: number, zoom = 14) => {
    const { shapes, point } = view("areas", zoom, x, y);
    return shapes.find(({ lines }) => lines.filter((ring) => isInside(point, ring)).length % 2 === 1)?.properties.kind;
  };
  return { scenery, folder, view, seen, groundAt };
}

test("a town is named from further away than a village, and the larger of two comes first", async () => {
  const { seen } = await sceneryOf((extract) => {
    extract.node(0, 0, { place: "town", name: "Königsfeld", population: "9000" });
    extract.node(0, 0, { place: "town", name: "Берёзовка", population: "21 000" });
    extract.node(0, 0, { place: "village", name: "Au" });
    extract.node(0, 0, { place: "village" });
    extract.node(0, 0, { place: "constructor", name: "No town" });
  });
  const names = (zoom: number) =>
    seen("towns", zoom)
      .sort((a, b) => Number(a.rank) - Number(b.rank))
      .map(({ name }) => name);
  expect([6, 8, 14].map(names)).toEqual([[], ["Берёзовка", "Königsfeld"], ["Берёзовка", "Königsfeld", "Au"]]);
});

test("a main road has its number from afar, and a street its name from close by", async () => {
  const { seen } = await sceneryOf((extract) => {
    const line = (tags: Record<string, string>) =>
      extract.way(
        [
          [-1, 0],
          [1, 0],
        ],
        tags,
      );
    line({ highway: "primary", ref: "B 2;B 85" });
    line({ highway: "residential", name: "улица Мира" });
    line({ highway: "residential" });
    line({ highway: "footway", name: "Stile Path" });
  });
  const labels = (zoom: number) => seen("roads", zoom).map(({ name, ref }) => name ?? ref);
  expect([8, 11, 14].map(labels)).toEqual([[], ["B 2"], ["B 2", "улица Мира"]]);
  expect(seen("roads", 14, 0, 9)).toEqual([]);
});

test("a lake of several ways, in any order and direction, has its island dry and its name on the water", async () => {
  const { groundAt, view } = await sceneryOf((extract) => {
    const shore = [
      extract.way([
        [0, 0],
        [6, 0],
      ]),
      extract.way([
        [0, 0],
        [0, 6],
        [6, 6],
      ]),
      extract.way([
        [6, 0],
        [6, 6],
      ]),
    ];
    const [island, pond, islet] = [extract.square(1, 1, 3), extract.square(2, 2, 1), extract.square(2.4, 2.4, 0.2)];
    extract.multipolygon([...shore, pond], [islet, island], { natural: "water", name: "Ring Lake" });
  });
  for (const zoom of [11, 14]) {
    const ground = [-0.5, 0.5, 1.5, 2.2, 2.5].map((at) => groundAt(at, at, zoom));
    expect(ground).toEqual([undefined, "water", undefined, "water", undefined]);
  }
  const { shapes, point } = view("lakes", 14, 5, 3);
  const near = [expect.closeTo(point[0], -2), expect.closeTo(point[1], -2)];
  expect(shapes).toContainEqual({ properties: { name: "Ring Lake" }, lines: [[near]] });
});

test("what runs off the edge of the extract is drawn up to it, and floods no land", async () => {
  const { groundAt, view, seen } = await sceneryOf((extract) => {
    extract.way([[0, 0], [0.1, 0], "beyond", [0.1, 0.1], [0, 0.1]], { waterway: "river" });
    extract.way(["beyond", [10, 0], [12, 0], [12, 2], [10, 2], "beyond"], { natural: "water" });
    extract.multipolygon(
      [
        extract.way([
          [20, 0],
          [22, 0],
          [22, 2],
          [20, 2],
        ]),
        999,
      ],
      [],
      { natural: "water" },
    );
  });
  expect(view("rivers", 12, 0, 0).shapes.map(({ lines }) => lines.flat().length)).toEqual([2, 2]);
  expect([groundAt(11, 1), groundAt(21, 1)]).toEqual(["water", undefined]);
  expect(seen("rivers", 14, 22, 1)).toEqual([{ kind: "shore" }]);
});

test("a wide view leaves out ponds, streams and small bends, and none shows a culvert", async () => {
  const { seen, view } = await sceneryOf((extract) => {
    extract.square(0, 0, 0.03, { natural: "water" });
    extract.square(-2, -2, 4, { landuse: "forest" });
    const bends = Array.from({ length: 40 }, (_, at): [number, number] => [at / 200, (at % 2) / 100]);
    extract.way(bends, { waterway: "river", name: "Ohe" });
    extract.way(bends, { waterway: "stream" });
    extract.way(bends, { waterway: "canal", tunnel: "culvert" });
  });
  const kinds = (zoom: number) => [...seen("areas", zoom), ...seen("rivers", zoom)].map(({ kind }) => kind);
  expect([9, 14].map(kinds)).toEqual([
    ["wood", "river"],
    ["water", "wood", "river", "stream"],
  ]);
  const points = (zoom: number) => view("rivers", zoom, 0, 0).shapes[0].lines.flat().length;
  expect(points(9)).toBeLessThan(10);
  expect(points(12)).toBe(40);
});

test("a build leaves one file, and a tile that cannot exist is refused", async () => {
  const { folder, scenery } = await sceneryOf((extract) => extract.square(0, 0, 1, { natural: "water" }));
  expect(readdirSync(folder)).toEqual([SCENERY_FILE]);
  expect(scenery.tile(14, 0, 0)).toHaveLength(0);
  for (const [z, x, y] of [
    [15, 0, 0],
    [2, 4, 0],
    [2, 0, 0.5],
  ]) {
    expect(() => scenery.tile(z, x, y)).toThrow("There is no tile");
  }
});

test("a build stops when it is told to", async () => {
  const extract = new Extract();
  extract.square(0, 0, 1, { natural: "water" });
  await expect(buildScenery(extract.write(), scratchFolder(), AbortSignal.abort())).rejects.toThrow("was stopped");
});

test("a map may have no scenery, but a file that is none is not taken for it", () => {
  const folder = scratchFolder();
  expect([undefined, folder, join(folder, "absent")].map(Scenery.open)).toEqual([undefined, undefined, undefined]);
  writeFileSync(join(folder, SCENERY_FILE), "not a database, but long enough to be read as one");
  expect(() => Scenery.open(folder)).toThrow("not a database");
});
