import { closeRoad } from "@haulbid/dispatcher/core/ledger/road-entries";
import { expect, test } from "vitest";
import { checkScenario, SCENARIO_FORMAT } from "../scenario/scenario.ts";
import { carriers, decisionsOn, replayOf } from "./testing/scenarios.ts";

// A ── B ── C ── D ──── E, 10 km a step but for the last, and a 26 km way round from B to C through X.
const PLACES = [
  ["A", 0, 0],
  ["B", 10, 0],
  ["C", 20, 0],
  ["D", 30, 0],
  ["E", 70, 0],
  ["X", 15, 12],
].map(([id, x, y]) => ({ id, x, y }));

function day(roads: string[], starts: string[], order: object, incidents: object[]) {
  const travel = { kind: "graph", speedKmh: 60, roads: roads.map((id) => ({ id, from: id[0], to: id[1] })) };
  const trucks = starts.map((start, index) => ({ id: `t${index + 1}`, capacity: {}, start }));
  const orders = [{ id: "o", load: {}, pickup: { place: "A" }, delivery: { place: "D" }, ...order }];
  const closures = incidents.map((incident) => ({ kind: "closure", road: "BC", ...incident }));
  return checkScenario(
    { format: SCENARIO_FORMAT, travel, places: PLACES, trucks, orders, incidents: closures },
    "test",
  );
}

const LINE = ["AB", "BC", "CD", "DE"];
const LOOP = [...LINE, "BX", "XC"];
const track = (replay: ReturnType<typeof replayOf>) =>
  replay.outcome().trucks[0].visits.map(({ place, depart }) => `${place}@${Math.round(depart)}`);

test("a truck goes round a road that closes ahead of it, and books the kilometres it drove", () => {
  const replay = replayOf(day(LOOP, ["A"], {}, [{ at: 300 }])).run();
  expect(track(replay)).toEqual(["A@0", "B@0", "X@600", "C@1380", "D@2160"]);
  expect(replay.ledger.trucks.totals().km).toBe(46);
});

test("a truck that is on a road as it closes drives off it", () => {
  const replay = replayOf(day(LOOP, ["A"], {}, [{ at: 700 }])).run();
  expect(replay.ledger.trucks.totals().km).toBe(30);
});

test("cargo that is cut off stays on board, and goes on when the road opens", () => {
  const replay = replayOf(
    day(LINE, ["A"], {}, [
      { at: 300, until: 3000 },
      { at: 2000, until: 5000 },
    ]),
  ).run();
  expect(track(replay)).toEqual(["A@0", "B@0", "C@5000", "D@5600"]);
  expect(replay.outcome().unserved).toEqual([]);
});

test("cargo that is cut off for good is listed, with the reason", () => {
  const { unserved } = replayOf(day(LINE, ["A"], {}, [{ at: 300 }]))
    .run()
    .outcome();
  expect(unserved).toEqual([
    { order: "o", reason: expect.stringMatching(/^it is on board t1 at B, and no truck can fetch it: t1: no road/) },
  ]);
});

test.each([
  ["no road to the pickup", LINE, undefined, "no open road leads to C"],
  ["no time for the window", LOOP, [0, 2000], "a closed road leaves no time for it"],
])("work changes hands when a closure leaves %s", (_name, roads, window, reason) => {
  const scenario = day(roads, ["A", "E"], { pickup: { place: "C", window } }, [{ at: 60 }]);
  scenario.trucks[1] = { ...scenario.trucks[1], start: "D", costPerKm: 5 };
  const replay = replayOf(scenario).run();
  expect(decisionsOn(replay, "o")[1]).toMatchObject({ kind: "returned", truck: "t1", reason });
  expect(carriers(replay, "o")).toEqual({ t2: 1 });
});

test("an order held by a closure is called again when the road opens at its set time", () => {
  const replay = replayOf(day(LINE, ["A"], { announced: 10 }, [])).run({ until: 0 });
  closeRoad(replay.ledger, { id: "BC", road: "BC", until: 900 });
  replay.run();
  expect(decisionsOn(replay, "o").map(({ kind, time }) => [kind, time])).toEqual([
    ["held", 10],
    ["awarded", 900],
  ]);
  expect(replay.ledger.roads.all()).toEqual([]);
});

test("a scenario's closure must name a road", () => {
  expect(() => day(LINE, ["A"], {}, [{ at: 0, road: "AZ" }])).toThrow('incidents[0].road: unknown road "AZ"');
});
