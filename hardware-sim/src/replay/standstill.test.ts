import { ClockWatch } from "@haulbid/dispatcher/core/fleet/clock-watch";
import { repliesTo } from "@haulbid/dispatcher/core/market/caller";
import { alertsOf } from "@haulbid/dispatcher/features/alerts/alerts";
import { alertClear } from "@haulbid/dispatcher/features/alerts/commands";
import { truckBreakdown, truckRelease } from "@haulbid/dispatcher/features/trucks/incident-commands";
import type { Position } from "@haulbid/shared/protocol/status";
import { expect, test } from "vitest";
import type { Replay } from "./replay.ts";
import { ask, playTo } from "./testing/operator.ts";
import { carriers, onPlane, replayOf } from "./testing/scenarios.ts";

const alerts = (replay: Replay) =>
  alertsOf(replay.dispatcher.context, 100).alerts.map(({ id, action }) => [id, action.command]);
const holders = (replay: Replay, order: string) => replay.ledger.parts.ofOrder(order).map(({ truck }) => truck);

/** t1 is the cheaper for all, and has a drive of 100 minutes to its first pickup. */
function longWay(more: Record<string, unknown>[] = []) {
  const orders = [{ from: "100", to: "110" }, ...more];
  return playTo(replayOf(onPlane([{}, { costPerKm: 3 }], orders), true), 1);
}

/** What t1's GPS shows, once a minute. */
function seen(replay: Replay, until: number, lon: number, problems: Position["problems"] = []) {
  for (let time = replay.clock.now(); time <= until; time += 60) {
    playTo(replay, time)
      .network.busFor("t1")
      .send("position", { time, fix: { lat: 50, lon }, problems });
    replay.network.settle();
  }
}

test("a truck that does not set off has an alert, and wins nothing, not even its released work, until it moves", async () => {
  const replay = longWay([{ announced: 1400, from: "100", to: "110" }]);
  seen(replay, 1100, 10);
  expect(alerts(replay)).toEqual([]);
  seen(replay, 1500, 10);
  expect([alerts(replay), holders(replay, "o2")]).toEqual([[["standing:t1", "truck.release"]], ["t2"]]);
  await ask(replay, truckRelease, { id: "t1" });
  seen(replay, 3500, 10);
  expect([alerts(replay), holders(replay, "o1")]).toEqual([[["standing:t1", "alert.clear"]], ["t2"]]);
  seen(replay, 3600, 10.01);
  expect(alerts(replay)).toEqual([]);
});

test("a truck that moves, or whose GPS has failed, is not taken to stand", () => {
  const replay = longWay();
  for (let step = 1; step <= 4; step++) seen(replay, 600 * step, 10 + step / 100);
  seen(replay, 5000, 10.04, ["The GPS is silent."]);
  expect(alerts(replay)).toEqual([["sensor:t1", "truck.show"]]);
});

test("a breakdown ends the alert", async () => {
  const replay = longWay();
  seen(replay, 1300, 10);
  await ask(replay, truckBreakdown, { id: "t1" });
  seen(replay, 3000, 10);
  expect(alerts(replay)).toEqual([["breakdown:t1", "truck.repair"]]);
});

test("released work goes to another truck, and stays there", async () => {
  const replay = longWay();
  await ask(replay, truckRelease, { id: "t1" });
  expect([alerts(replay), holders(playTo(replay, 1100), "o1")]).toEqual([[["released:t1", "alert.clear"]], ["t2"]]);
  expect(alerts(playTo(replay, 1300))).toEqual([]);
});

test("work that no other truck can take goes back once the release is cleared", async () => {
  const replay = playTo(replayOf(onPlane([{}], [{ from: "100", to: "110" }])), 1);
  await ask(replay, truckRelease, { id: "t1" });
  expect(replay.ledger.orders.get("o1")?.reason).toContain("its work was just offered to others");
  await ask(replay, alertClear, { id: "released:t1" });
  expect(carriers(playTo(replay, 60).run(), "o1")).toEqual({ t1: 1 });
});

test("a truck's bid for cargo that it has on board itself does not count", () => {
  const incidents = [{ kind: "breakdown", truck: "t1", at: 300 }];
  const replay = playTo(
    replayOf(
      onPlane(
        [{}],
        [
          { from: "0", to: "10" },
          { from: "0", to: "90" },
        ],
        { incidents },
      ),
    ),
    2000,
  );
  const order = replay.ledger.terms(replay.ledger.parts.ofOrder("o2")[0].handOver as string);
  const steps = [{ pieces: 1, price: 0, trips: 1, points: ["0", null, "0", null] as ["0", null, "0", null] }];
  const replyOf = (truck: string) => {
    const bid = { call: "c", routeVersion: 0, bids: [{ order: order.id, steps }] };
    return repliesTo(replay.dispatcher.context, truck, [{ order, pieces: 1 }], bid)[0];
  };
  expect([replyOf("t1").why, replyOf("t9").steps]).toEqual([{ code: "market.own-cargo" }, steps]);
});

test("every truck asks for the time again when the dispatcher's clock is set, and only then", () => {
  const replay = longWay();
  const [greeted, steady] = [[] as string[], { behind: 0, now: () => replay.clock.now() - steady.behind }];
  const { fleet } = replay.dispatcher.context;
  fleet.joined.on((truck) => greeted.push(truck));
  const [stop] = new ClockWatch(replay.clock, steady, fleet).start();
  playTo(replay, 60);
  steady.behind = 3600;
  playTo(replay, 120);
  stop();
  expect(greeted).toEqual(["t1", "t2"]);
});
