import { NAMED_HOURS } from "@haulbid/shared/model/hours";
import { expect, test } from "vitest";
import { checkScenario, SCENARIO_FORMAT } from "./scenario.ts";
import { termsOf } from "./scenario-truck.ts";

function truckWith(rules: object) {
  const trucks = [{ id: "t", capacity: {}, start: "A", ...rules }];
  const map = { travel: { kind: "plane", speedKmh: 60 }, places: [{ id: "A", x: 0, y: 0 }] };
  return checkScenario({ format: SCENARIO_FORMAT, ...map, trucks, orders: [] }, "test").trucks[0];
}

const [EARLY, MIDDLE, LATE] = [0, 500, 2000].map((from) => [from, from + 1000]);
const breakIn = (window: number[], seconds = 600) => ({ window, seconds });

test.each([
  ["shift beside shifts", { shift: EARLY, shifts: [LATE] }, "trucks[0].shifts: cannot go with shift"],
  ["shifts that overlap", { shifts: [MIDDLE, LATE, EARLY] }, "trucks[0].shifts[0]: overlaps shifts[2]"],
  ["an empty list of shifts", { shifts: [] }, "must hold a shift"],
  ["a shift that ends first", { shifts: [[5, 1]] }, "trucks[0].shifts[0]: closes before it opens"],
  ["a break that may run into the next", { breaks: [breakIn(EARLY, 1200), breakIn(LATE)] }, "overlaps breaks[0]"],
  ["unknown hours", { hours: "uk" }, 'must be "eu", "us", or'],
  ["half of its hours", { hours: { break: 900 } }, "trucks[0].hours"],
])("a truck with %s is refused", (_, rules, message) => {
  expect(() => truckWith(rules)).toThrow(message);
});

test("an agent gets shifts and breaks in order, hours as numbers, and one object until a shift closes", () => {
  const breaks = [breakIn(EARLY), breakIn(LATE)];
  const termsAt = termsOf(truckWith({ shifts: [LATE, EARLY], breaks: breaks.toReversed(), hours: "eu" }), new Map());
  expect(termsAt(0)).toMatchObject({ shift: EARLY, shifts: [EARLY, LATE], breaks, hours: NAMED_HOURS.eu });
  expect(termsAt(0)).toBe(termsAt(1000));
  expect([termsAt(1001).shift, termsAt(9000).shift]).toEqual([LATE, LATE]);
});
