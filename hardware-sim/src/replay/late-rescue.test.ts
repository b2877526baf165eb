import { expect, test } from "vitest";
import type { Scenario } from "../scenario/scenario.ts";
import { randomDay } from "./random-day.ts";
import { replayOf } from "./testing/scenarios.ts";

/** Every order is one piece, and is soon due. Two trucks break down for good. */
function dayOfRescues(seed: number, lateCostPerHour: number): Scenario {
  const day = randomDay(seed, { trucks: 4, orders: 16, seconds: 8000 });
  const orders = day.orders.map(({ id, announced = 0, pickup, delivery }) => ({
    id,
    announced,
    load: { pallets: 1 },
    pickup: { place: pickup.place },
    delivery: { place: delivery.place, due: announced + 1000 },
  }));
  const incidents = ["t0", "t2"].map((truck) => ({ kind: "breakdown" as const, truck, at: 3000 }));
  return { ...day, lateCostPerHour, orders, incidents };
}

test.each([0, 5])("no trade puts off stranded cargo that is late already, at %i an hour", (lateCostPerHour) => {
  const delays: number[] = [];
  for (let seed = 1; seed <= 8; seed++) {
    const replay = replayOf(dayOfRescues(seed, lateCostPerHour), true);
    const planned = new Map<string, number>();
    for (const { agent } of replay.trucks.values()) {
      agent.context.logbook.changed.on((cause) => {
        for (const [index, { order, action }] of agent.context.logbook.state.stops.entries()) {
          if (action !== "delivery" || order.follows?.ends !== "delivery") continue;
          const [was = 0, is = 0] = [planned.get(order.id), agent.announcer.announced?.stops[index].start];
          if (cause === "trade" && was > (order.delivery.due ?? Infinity)) delays.push(is - was);
          planned.set(order.id, is);
        }
      });
    }
    replay.run();
  }
  expect(delays.length).toBeGreaterThan(3);
  expect(Math.max(...delays)).toBeLessThanOrEqual(1);
});
