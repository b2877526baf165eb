import { addOrders } from "@haulbid/dispatcher/core/ledger/order-entries";
import { orderCancel, orderEdit, orderRecord, orderReopen } from "@haulbid/dispatcher/features/orders/change-commands";
import { resolveAddition } from "@haulbid/dispatcher/features/orders/resolve-order";
import { describe, expect, test } from "vitest";
import type { Replay } from "./replay.ts";
import { agentOf, cutOff, jobsOf, stateOf } from "./testing/handles.ts";
import { ask, playTo } from "./testing/operator.ts";
import { carriers, onPlane, replayOf } from "./testing/scenarios.ts";

const MINUTE = 60;
/** Loading lasts from minute 10 to 15, and the delivery is at minute 35. The other order only names places. */
function day(trucks: Record<string, unknown>[] = [{}], order: object = {}) {
  const first = { pallets: 4, from: { place: "10", service: 5 * MINUTE }, to: "30", revenue: 100, ...order };
  return replayOf(onPlane(trucks, [first, { from: "20", to: "40", announced: 9000 * MINUTE }]));
}
const jobs = (replay: Replay, truck = "t1") => jobsOf(replay, truck).filter((job) => job.includes("o1"));
const edit = (replay: Replay, changes: object, more = {}) => ask(replay, orderEdit, { id: "o1", changes, ...more });
const record = (replay: Replay, what: string, more = {}) =>
  ask(replay, orderRecord, { id: "o1", what: what as never, ...more });
const kinds = (replay: Replay) => replay.ledger.orders.events("o1").map(({ kind }) => kind);
const alerts = (replay: Replay) => replay.ledger.alerts.all().map(({ why }) => why.code);
const playOut = (replay: Replay) => playTo(replay, 5000 * MINUTE);
const revenue = (replay: Replay) => replay.ledger.trucks.totals().revenue;

describe("an edit", () => {
  test.each([5, 12, 20])("of two more pallets at minute %i is served, for the same revenue", async (minute) => {
    const replay = playTo(day(), minute * MINUTE);
    replay.stage.docks.put({ order: "o1", place: "10" }, 2);
    const { changes, revision } = await edit(replay, { pieces: 6, load: { pallets: 6 } });
    expect([revision, changes.map(({ field }) => field)]).toEqual([1, ["load", "pieces"]]);
    expect(carriers(playOut(replay), "o1")).toEqual({ t1: 6 });
    expect(revenue(replay)).toBeCloseTo(100);
    expect(replay.ledger.orders.events("o1").filter(({ by }) => by)).toMatchObject([{ kind: "edited", by: "anna" }]);
  });

  test("that outgrows its truck moves the order to a larger one", async () => {
    const replay = playTo(day([{}, { start: "-20", capacity: { pallets: 20 } }], { pieces: 1 }), 5 * MINUTE);
    await edit(replay, { load: { pallets: 15 } });
    expect(carriers(playOut(replay), "o1")).toEqual({ t2: 1 });
  });

  test("that makes cargo heavier gives back the other order that no longer fits beside it", async () => {
    const orders = [
      { pallets: 4, pieces: 1, from: "1", to: "40" },
      { pallets: 5, from: "20", to: "30" },
    ];
    const replay = playTo(replayOf(onPlane([{}], orders)), 5 * MINUTE);
    const { warnings } = await edit(replay, { load: { pallets: 10 } });
    expect(warnings.map(({ why }) => why.code)).toEqual(["edit.load-aboard"]);
    expect(jobsOf(playOut(replay), "t1").slice(0, 3)).toEqual([
      "pickup 1 o1 at 1",
      "delivery 1 o1 at 40",
      "pickup 5 o2 at 20",
    ]);
  });

  test("sends cargo on board elsewhere, and tells its driver whom to ask for", async () => {
    const replay = playTo(day(), 20 * MINUTE);
    await edit(replay, { delivery: { place: "40", contact: "Gate 2" } });
    const { logbook } = agentOf(replay, "t1").context;
    expect(logbook.detailsOf(logbook.state.stops[0])).toEqual({ delivery: { contact: "Gate 2" } });
    expect(jobs(playOut(replay))).toEqual(["pickup 4 o1 at 10", "delivery 4 o1 at 40"]);
  });

  test("of what has happened is refused", async () => {
    const replay = playTo(day(), 20 * MINUTE);
    await expect(edit(replay, { pieces: 3, load: { pallets: 3 } })).rejects.toThrow(/4 pieces have left/);
    await expect(edit(replay, { pieces: 12 })).rejects.toThrow(/same size/);
    await expect(edit(replay, { pickup: { place: "20" } })).rejects.toThrow(/collected from 10/);
  });

  test("does not overwrite another unawares", async () => {
    const replay = playTo(day(), MINUTE);
    await edit(replay, { goods: "Tiles" }, { revision: 0 });
    await expect(edit(replay, { goods: "Bricks" }, { revision: 0 })).rejects.toThrow(/changed by anna.*goods/);
    expect(await edit(replay, { goods: null }, { revision: 1 })).not.toHaveProperty("goods");
  });

  test("leaves the order as it was first sent a repeat", async () => {
    const replay = playTo(day(), MINUTE);
    await edit(replay, { revenue: 5, customer: "Mill", delivery: { due: 99_999 } });
    const [{ context }, [first]] = [replay.dispatcher, replay.stage.scenario.orders];
    expect(addOrders(replay.ledger, [resolveAddition(context, first)])).toEqual([false]);
  });

  test("of a due time or the revenue books a past delivery again", async () => {
    const replay = playTo(day([{}], { to: { place: "30", due: 5 * MINUTE }, lateCostPerHour: 60 }), 60 * MINUTE);
    expect(replay.ledger.trucks.totals()).toMatchObject({ revenue: 100, lateCost: 30 });
    await edit(replay, { revenue: 150, delivery: { due: 25 * MINUTE } });
    expect(replay.ledger.trucks.totals()).toMatchObject({ revenue: 150, lateCost: 10, cost: 40 });
  });

  test("to a due time long past is warned of, and not charged", async () => {
    const replay = playTo(day([{}], { to: { place: "30", due: 99 * MINUTE }, lateCostPerHour: 60 }), 4000 * MINUTE);
    const { warnings } = await edit(replay, { delivery: { due: MINUTE } });
    expect([warnings[0].why.code, replay.ledger.trucks.totals().lateCost]).toEqual(["warning.due-long-past", 0]);
  });

  test("yields to what a truck out of reach has done, and says so", async () => {
    const replay = playTo(day(), 5 * MINUTE);
    const reconnect = cutOff(replay, "t1");
    const { warnings } = await edit(replay, { pieces: 2, load: { pallets: 2 }, delivery: { place: "40" } });
    expect(warnings.map(({ why }) => why.code)).toEqual(["edit.learns-later"]);
    playTo(replay, 60 * MINUTE);
    reconnect();
    expect(playOut(replay).ledger.orders.get("o1")).toMatchObject({ state: "delivered", order: { pieces: 4 } });
    expect(replay.ledger.orders.events("o1").at(-1)).toMatchObject({ kind: "delivered", place: "30" });
    expect(alerts(replay)).toEqual(["alert.loaded-on-old-terms", "alert.done-elsewhere"]);
  });
});

describe("a cancellation", () => {
  test("during loading has the cargo put down before the truck drives off", async () => {
    const replay = playTo(day(), 12 * MINUTE);
    const { warnings } = await ask(replay, orderCancel, { id: "o1" });
    expect(warnings.map(({ why }) => why.code)).toEqual(["cancel.being-loaded"]);
    expect(jobs(playOut(replay))).toEqual(["pickup 4 o1 at 10", "return 4 o1 at 10"]);
    expect([stateOf(replay, "o1"), replay.ledger.trucks.totals().km]).toEqual(["cancelled", 10]);
  });

  test("can be taken back, from where the cargo has come to rest", async () => {
    const replay = playTo(day(), 17 * MINUTE);
    await ask(replay, orderCancel, { id: "o1", to: "20" });
    await expect(ask(replay, orderReopen, { id: "o1" })).rejects.toThrow(/on its way back/);
    await ask(playTo(replay, 100 * MINUTE), orderReopen, { id: "o1" });
    expect(jobs(playOut(replay)).slice(1)).toEqual(["return 4 o1 at 20", "pickup 4 o1 at 20", "delivery 4 o1 at 30"]);
  });
});

describe("the office's record", () => {
  test("of a subcontractor calls the truck off, and is booked on delivery", async () => {
    const replay = playTo(day(), 5 * MINUTE);
    expect(await record(replay, "subcontracted", { carrier: "Swift", cost: 70 })).toMatchObject({ state: "underway" });
    expect(await record(replay, "delivered", { receiver: "Ito" })).toMatchObject({ state: "delivered" });
    const booked = () => replay.ledger.sql("SELECT carrier, revenue, cost FROM subcontracts").all();
    expect([jobs(playOut(replay)), booked()]).toEqual([[], [{ carrier: "Swift", revenue: 100, cost: 70 }]]);
    await record(replay, "not-delivered");
    await record(replay, "not-collected");
    expect([booked(), stateOf(replay, "o1")]).toEqual([[], "awarded"]);
  });

  test.each([18, 60])("at minute %i is not booked twice when the truck reports the same", async (minute) => {
    const replay = playTo(day(), 5 * MINUTE);
    const reconnect = cutOff(replay, "t1");
    await record(playTo(replay, minute * MINUTE), minute < 35 ? "collected" : "delivered", { truck: "t1" });
    reconnect();
    expect(jobs(playOut(replay))).toEqual(["pickup 4 o1 at 10", "delivery 4 o1 at 30"]);
    expect(kinds(replay).filter((kind) => kind === "collected" || kind === "delivered")).toEqual([
      "collected",
      "delivered",
    ]);
    expect([revenue(replay), alerts(replay), stateOf(replay, "o1")]).toEqual([100, [], "delivered"]);
  });

  test("of a delivery that never happened is put right, and the truck makes it", async () => {
    const replay = playTo(day(), 20 * MINUTE);
    await record(replay, "delivered");
    expect([revenue(replay), agentOf(replay, "t1").context.logbook.state.stops]).toEqual([100, []]);
    await record(playTo(replay, 21 * MINUTE), "not-delivered");
    expect(revenue(replay)).toBe(0);
    expect(jobs(playOut(replay)).at(-1)).toBe("delivery 4 o1 at 30");
    expect(revenue(replay)).toBe(100);
  });

  test("yields to a truck that delivered what the office took for uncollected", async () => {
    const replay = playTo(day(), 20 * MINUTE);
    const reconnect = cutOff(replay, "t1");
    expect(await record(replay, "not-collected")).toMatchObject({ state: "open" });
    playTo(replay, 60 * MINUTE);
    reconnect();
    expect([stateOf(playOut(replay), "o1"), revenue(replay), jobs(replay).length]).toEqual(["delivered", 100, 2]);
  });
});
