import type { FleetStatus } from "@haulbid/dispatcher/features/figures/fleet-commands";
import type { TruckView } from "@haulbid/dispatcher/features/trucks/truck-views";
import { expect, test } from "vitest";
import { EndWatch } from "./ending.ts";

const [HOME, AWAY] = [{ id: "home" }, { id: "away" }];
const STATUS = { now: 1000, orders: { open: 0, awarded: 0, underway: 0, delivered: 1, cancelled: 0 } } as FleetStatus;
const NIGHT = { kind: "wait", pause: "off-shift", until: 50_000 };
const restingUntil = (until: number) => ({ kind: "drive", to: HOME, pause: { kind: "rest", from: 500, until } });

test.each([
  ["at home with no work does not wait for its next shift", { task: NIGHT, place: HOME }, "done"],
  ["with work for its next shift is waited for", { task: NIGHT, place: HOME, stopCount: 2 }, undefined],
  ["that has yet to go home is waited for", { task: NIGHT, place: AWAY }, undefined],
  ["that rests on the road is waited for", { task: restingUntil(50_000) }, undefined],
  ["that stands on after its rest is stuck", { task: restingUntil(900) }, "stuck"],
])("a truck %s", (_, view, ending) => {
  const watch = new EndWatch();
  const judged = [0, 1, 60_000].map((ms) => watch.judge(STATUS, [{ end: HOME, ...view } as TruckView], true, ms));
  expect(judged.at(-1)).toBe(ending);
});
