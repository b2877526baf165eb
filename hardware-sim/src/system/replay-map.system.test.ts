import { buildTestMap, testPoint } from "@haulbid/shared/travel/testing/test-map";
import { expect, test } from "vitest";
import { fileWith } from "../scenario/testing/files.ts";
import { runBuilt } from "./testing/programs.ts";

test("the built replay finds the road engine for VROOM's coordinates", async () => {
  const map = await buildTestMap({ a: [0, 0], b: [3, 0] }, [{ nodes: "a b" }]);
  const [start, location] = [testPoint(0, 0), testPoint(3, 0)].map(({ lon, lat }) => [lon, lat]);
  const input = fileWith({ vehicles: [{ id: 1, start }], jobs: [{ id: 1, location }] });
  const replay = runBuilt("haulbid-sim", "replay", input, "--map", map);
  expect(await replay.exitCode).toBe(0);
  expect(replay.output()).toContain("Delivered 1 of 1");
});
