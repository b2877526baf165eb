import type { Period } from "@haulbid/shared/model/hours";
import { expect, test, vi } from "vitest";
import type { ReplayedTruck } from "./replay.ts";
import { audit } from "./testing/audit.ts";
import { decisionsOn, onPlane, replayOf } from "./testing/scenarios.ts";

test("a truck that comes home too late to unload there leaves that for its next shift", () => {
  const shifts = [0, 10_000].map((opens) => [opens, opens + 2000]);
  const order = { from: { place: "10", window: [0, 1000] }, to: { place: "0", service: 1500 } };
  const scenario = onPlane([{ end: "0", shifts }], [order]);
  const outcome = replayOf(scenario).run().outcome();
  expect(audit(scenario, outcome)).toBe(20);
  expect(outcome.trucks[0].visits.at(-1)?.jobs).toMatchObject([{ action: "delivery", start: 10_000 }]);
});

const DAYS = [0, 10_000, 20_000].map((opens) => [opens, opens + 2000]);
const TOMORROW = { from: { place: "10", window: [10_500, 11_000] }, to: "0" };

test("a driver with only tomorrow's work is off shift once today's shift has closed, and no sooner", () => {
  const replay = replayOf(onPlane([{ end: "0", shifts: DAYS }], [TOMORROW]));
  const taskAt = (until: number) => replay.run({ until }).trucks.get("t1")?.agent.context.logbook.state.task;
  expect(taskAt(1000)).toEqual({ kind: "wait", until: 10_000 });
  expect(taskAt(3000)).toEqual({ kind: "wait", until: 10_000, pause: "off-shift" });
});

test("work for a day that becomes a day off is given back", () => {
  const replay = replayOf(onPlane([{ end: "0", shifts: DAYS }], [TOMORROW])).run({ until: 1000 });
  const { context } = (replay.trucks.get("t1") as ReplayedTruck).agent;
  const changed = { ...context.truck(), shifts: DAYS.toSpliced(1, 1) as Period[] };
  vi.spyOn(context, "truck").mockReturnValue(changed);
  expect(replay.run().outcome().trucks[0].visits).toEqual([]);
  expect(decisionsOn(replay, "o1")).toMatchObject([
    { kind: "awarded" },
    { kind: "returned", why: { code: "refusal.no-shift" } },
    { kind: "held" },
  ]);
});

test("where one shift opens as the last closes, the truck is at its end at that moment", () => {
  const shifts = [0, 2000, 4000].map((opens) => [opens, opens + 2000]);
  const orders = ["10", "-10", "0,10"].map((to) => ({ from: "0", to, pallets: 10 }));
  const scenario = onPlane([{ end: "0", shifts }], orders);
  const outcome = replayOf(scenario, true).run().outcome();
  expect(audit(scenario, outcome)).toBe(60);
  const drops = outcome.trucks[0].visits.flatMap(({ jobs }) => jobs).filter(({ action }) => action === "delivery");
  expect(drops.map(({ start }) => start)).toEqual([600, 2600, 4600]);
});
