import { orderReserve } from "@haulbid/dispatcher/features/orders/change-commands";
import { planLeave, planLock, planMove, planReorder } from "@haulbid/dispatcher/features/plan/commands";
import { expect, test } from "vitest";
import type { Replay } from "./replay.ts";
import { agentOf, cutOff, jobsOf } from "./testing/handles.ts";
import { ask, playTo } from "./testing/operator.ts";
import { carriers, onPlane, replayOf } from "./testing/scenarios.ts";

const HOUR = 3600;
const opensLater = (place: string, closes: number | null = null) => ({ place, window: [2 * HOUR, closes] });
const stopsOf = (replay: Replay, truck = "t1") => replay.dispatcher.context.fleet.get(truck)?.route?.stops ?? [];
const keysOf = (replay: Replay) => stopsOf(replay).map(({ part, action }) => ({ part, action }));
const trading = (trucks: Record<string, unknown>[], orders: Record<string, unknown>[]) =>
  playTo(replayOf(onPlane(trucks, orders), true), 1);
/** Their pickups open later, so the truck waits, and all of its route can change. */
const TWO_ORDERS = [
  { from: opensLater("10"), to: "40" },
  { from: opensLater("20"), to: "30" },
];
/** It comes while the others wait, and sets the fleet trading again. */
const ANOTHER = { from: opensLater("41"), to: "42", announced: 600 };

test("a move is priced by both trucks first, and no trade undoes it", async () => {
  const replay = trading([{}, { start: "-30" }], [TWO_ORDERS[0], ANOTHER]);
  const priced = await ask(replay, planMove, { order: "o1", truck: "t2", check: true });
  expect(priced).toMatchObject({ made: false, km: 30, cost: 30, breaks: [], trucks: [{ cost: 70 }, { cost: -40 }] });
  expect(stopsOf(replay, "t2")).toEqual([]);
  await ask(replay, planMove, { order: "o1", truck: "t2" });
  expect(stopsOf(replay, "t2").map(({ locked }) => locked)).toEqual(["truck", "truck"]);
  expect(carriers(replay.run(), "o1")).toEqual({ t2: 1 });
  expect(
    replay.ledger.orders
      .events("o1")
      .filter(({ by }) => by === "anna")
      .map(({ kind }) => kind),
  ).toEqual(["withdrawn", "awarded"]);
});

test("a move that misses a window needs force, and says by how much", async () => {
  const replay = trading([{}, { start: "-200" }], [{ from: opensLater("10", 3 * HOUR), to: "40" }]);
  await expect(ask(replay, planMove, { order: "o1", truck: "t2" })).rejects.toThrow(
    /o1 would miss its window at 10 by 31 min/,
  );
  expect(await ask(replay, planMove, { order: "o1", truck: "t2", force: true })).toMatchObject({ made: true });
  expect(carriers(replay.run(), "o1")).toEqual({ t2: 1 });
});

test("neither a move nor a reservation gives a truck more than it can carry", async () => {
  const replay = trading([{}, { capacity: { pallets: 3 } }], [{ ...TWO_ORDERS[0], pallets: 7, pieces: 1 }]);
  await expect(ask(replay, planMove, { order: "o1", truck: "t2", force: true })).rejects.toThrow(/t2 cannot do that/);
  await expect(ask(replay, orderReserve, { id: "o1", truck: "t2" })).rejects.toThrow(/t2 cannot carry/);
  expect(carriers(replay.run(), "o1")).toEqual({ t1: 1 });
});

test("a truck out of reach cannot price a change, but work can be moved off it", async () => {
  const replay = trading([{}, { start: "-30" }], [TWO_ORDERS[0]]);
  cutOff(replay, "t1");
  await expect(ask(replay, planLeave, { truck: "t1" })).rejects.toThrow(/out of reach/);
  expect(await ask(replay, planMove, { order: "o1", truck: "t2" })).toMatchObject({ made: true, unpriced: ["t1"] });
});

test("a dearer order of stops is driven as given, though trading goes on", async () => {
  const replay = trading([{}, { start: "5", costPerKm: 1.5 }], [...TWO_ORDERS, ANOTHER]);
  const [load1, load2, drop2, drop1] = keysOf(replay);
  const reorder = (stops: (typeof load1)[]) => ask(replay, planReorder, { truck: "t1", stops });
  await expect(reorder([drop1, load1, load2, drop2])).rejects.toThrow(/delivered before it is collected/);
  await expect(reorder([load1, drop1])).rejects.toThrow(/not the stops that it has now/);
  expect(await reorder([load2, load1, drop2, drop1])).toMatchObject({ made: true, km: 20 });
  expect(stopsOf(replay).map(({ locked }) => locked)).toEqual(["turn", "turn", "truck", "truck"]);
  expect(jobsOf(replay.run(), "t1").slice(0, 2)).toEqual(["pickup 1 o2 at 20", "pickup 1 o1 at 10"]);
});

test("the stops after a lock are still traded, and lifting it frees the rest", async () => {
  const replay = trading([{}], TWO_ORDERS);
  const [load1, load2, drop2, drop1] = keysOf(replay);
  await ask(replay, planReorder, { truck: "t1", stops: [load2, load1, drop1, drop2] });
  await ask(replay, planLock, { truck: "t1", stop: drop1, locked: false });
  expect(keysOf(replay)).toEqual([load2, load1, drop2, drop1]);
  await ask(replay, planLock, { truck: "t1", locked: false });
  expect(keysOf(replay)).toEqual([load1, load2, drop2, drop1]);
});

test("a locked route takes no new work until it is done", async () => {
  const replay = trading([{}], [TWO_ORDERS[0], ANOTHER]);
  await ask(replay, planLock, { truck: "t1" });
  expect(playTo(replay, HOUR).ledger.orders.get("o2")?.reason).toMatch(/locked/);
  expect(carriers(replay.run(), "o2")).toEqual({ t1: 1 });
});

test("a truck that is told to leave now does, for the wages of its wait", async () => {
  const replay = trading([{ costPerHour: 60 }], [TWO_ORDERS[0]]);
  const { costParts } = await ask(replay, planLeave, { truck: "t1" });
  expect(agentOf(replay, "t1").context.logbook.state.task.kind).toBe("drive");
  expect(costParts.wages).toBeCloseTo(110, 0);
  expect(replay.run().ledger.trucks.totals().wages).toBeCloseTo(40 + 110, 0);
});

test("a driver who is not on shift is not sent off", async () => {
  const replay = trading([{ shift: [HOUR, 9 * HOUR] }], [TWO_ORDERS[0]]);
  await expect(ask(replay, planLeave, { truck: "t1", force: true })).rejects.toThrow(/not on shift/);
});

test("the office chooses who fetches a broken truck's cargo", async () => {
  const incidents = [{ kind: "breakdown", truck: "t1", at: 600 }];
  const day = onPlane(
    [{}, { start: "-20" }, { start: "-60" }],
    [
      { from: "0", to: "10" },
      { from: "0", to: "40" },
    ],
    { incidents },
  );
  const replay = playTo(replayOf(day), 700);
  expect(await ask(replay, planMove, { order: "o2", truck: "t3" })).toMatchObject({ made: true });
  expect(carriers(replay.run(), "o2")).toEqual({ t3: 1 });
});
