import { expect, test } from "vitest";
import { fileWith } from "../scenario/testing/files.ts";
import { scenarioScript } from "./script.ts";

const LI_LIM = "1 50 1\n0 0 0 0 0 200 0 0 0\n1 3 4 -20 30 90 2 2 0\n2 3 0 20 10 60 5 0 1\n";
const VROOM = {
  vehicles: [{ id: 1, start_index: 0, capacity: [4] }],
  shipments: [{ amount: [1], pickup: { id: 1, location_index: 0 }, delivery: { id: 2, location_index: 1 } }],
  matrices: {
    car: {
      durations: [
        [0, 600],
        [600, 0],
      ],
    },
  },
};

test.each([
  ["a Li & Lim file", LI_LIM],
  ["VROOM's input", VROOM],
])("a demo plays %s, with a position for every place", async (_, content) => {
  const { trucks, announcements, map } = await scenarioScript(fileWith(content));
  expect(trucks).toHaveLength(1);
  expect([...announcements].flatMap(([, orders]) => orders)).toHaveLength(1);
  for (const place of map.places) expect(place).toHaveProperty("x");
});
