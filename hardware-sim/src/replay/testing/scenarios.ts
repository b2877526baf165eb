import type { Ledger } from "@haulbid/dispatcher/core/ledger/ledger";
import { tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import { checkScenario, SCENARIO_FORMAT, type Scenario } from "../../scenario/scenario.ts";
import { Replay } from "../replay.ts";

/** Places on a plane where a kilometre takes a minute, named by their coordinates: "10" or "10,5". */
export function onPlane(
  trucks: Record<string, unknown>[],
  orders: Record<string, unknown>[],
  rest: object = {},
): Scenario {
  const job = (value: unknown) => (typeof value === "string" ? { place: value } : (value as { place: string }));
  const fullTrucks = trucks.map((truck, index) => ({
    id: `t${index + 1}`,
    capacity: { pallets: 10 },
    start: "0",
    ...truck,
  }));
  const fullOrders = orders.map(({ pallets = 1, from, to, ...order }, index) => ({
    id: `o${index + 1}`,
    load: { pallets },
    pieces: pallets,
    pickup: job(from),
    delivery: job(to),
    ...order,
  }));
  const ids = [
    ...fullTrucks.flatMap((truck) => [truck.start, (truck as { end?: string }).end ?? "0"]),
    ...fullOrders.flatMap((order) => [order.pickup.place, order.delivery.place]),
  ];
  const places = [...new Set(ids)].map((id) => ({ id, x: Number(id.split(",")[0]), y: Number(id.split(",")[1] ?? 0) }));
  const travel = { kind: "plane", speedKmh: 60 };
  return checkScenario(
    { format: SCENARIO_FORMAT, travel, places, trucks: fullTrucks, orders: fullOrders, ...rest },
    "test",
  );
}

export function replayOf(scenario: Scenario, trading = false, seed = 1): Replay {
  return new Replay(scenario, { trading: trading ? tradingPolicy("quick") : undefined, seed });
}

/** Pieces of an order that each truck delivered. */
export function carriers(replay: Replay, order: string): Record<string, number> {
  const pieces: Record<string, number> = {};
  for (const { id, visits } of replay.outcome().trucks) {
    for (const job of visits.flatMap((visit) => visit.jobs)) {
      if (job.order === order && job.action === "delivery") pieces[id] = (pieces[id] ?? 0) + job.pieces;
    }
  }
  return pieces;
}

/** An order's events, without those that every order has: its arrival, loading and delivery. */
export function decisionsOn({ ledger }: { ledger: Ledger }, order: string) {
  return ledger.orders.events(order).filter(({ kind }) => !["added", "collected", "delivered"].includes(kind));
}
