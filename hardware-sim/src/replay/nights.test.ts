import { expect, test } from "vitest";
import { audit } from "./testing/audit.ts";
import { onPlane, replayOf } from "./testing/scenarios.ts";

test("a truck that comes home too late to unload there leaves that for its next shift", () => {
  const shifts = [0, 10_000].map((opens) => [opens, opens + 2000]);
  const order = { from: { place: "10", window: [0, 1000] }, to: { place: "0", service: 1500 } };
  const scenario = onPlane([{ end: "0", shifts }], [order]);
  const outcome = replayOf(scenario).run().outcome();
  expect(audit(scenario, outcome)).toBe(20);
  expect(outcome.trucks[0].visits.at(-1)?.jobs).toMatchObject([{ action: "delivery", start: 10_000 }]);
});
