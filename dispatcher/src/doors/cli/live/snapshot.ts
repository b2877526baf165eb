import type { ClosedRoad } from "@haulbid/shared/protocol/roads";
import type { OrderState } from "../../../core/ledger/records.ts";
import { MAX_PAGE_SIZE } from "../../../core/paging.ts";
import type { Alert } from "../../../features/alerts/alerts.ts";
import type { FleetStatus } from "../../../features/figures/fleet-commands.ts";
import type { FleetEvent } from "../../../features/orders/commands.ts";
import type { OrderView } from "../../../features/orders/order-views.ts";
import type { TruckView } from "../../../features/trucks/truck-views.ts";
import type { Operator } from "../operator.ts";

/** As much of the fleet as fits a screen. */
export interface Snapshot {
  status: FleetStatus;
  trucks: TruckView[];
  roads: ClosedRoad[];
  /** Most urgent first. */
  alerts: Alert[];
  alertCount: number;
  /** Those that wait for a truck, then those in hand, then the finished. */
  orders: OrderView[];
  /** Newest first. */
  events: FleetEvent[];
}

const STATES_BY_URGENCY: OrderState[][] = [["open"], ["awarded", "underway"], ["delivered", "cancelled"]];

async function readOrders(operator: Operator, limit: number): Promise<OrderView[]> {
  const orders: OrderView[] = [];
  for (const states of STATES_BY_URGENCY) {
    if (orders.length >= limit) break;
    orders.push(...(await operator.run("order.list", { states, limit: limit - orders.length })).orders);
  }
  return orders;
}

/** Asks for no more than `rows` of anything, and only for the events since `previous`, since those are large to read. */
export async function takeSnapshot(operator: Operator, rows: number, previous?: Snapshot): Promise<Snapshot> {
  const limit = Math.min(Math.max(1, rows), MAX_PAGE_SIZE);
  const known = previous?.events ?? [];
  const [status, { trucks }, { roads }, { alerts, total: alertCount }, orders, { events }] = await Promise.all([
    operator.run("fleet.status", {}),
    operator.run("truck.list", { limit }),
    operator.run("road.list", {}),
    operator.run("alert.list", { limit }),
    readOrders(operator, limit),
    operator.run("event.list", { limit, after: known[0]?.seq }),
  ]);
  // As in the ledger, only the latest refusal of an order stands.
  const isSuperseded = (old: FleetEvent): boolean =>
    old.kind === "held" && events.some(({ kind, order }): boolean => kind === "held" && order === old.order);
  const earlier = known.filter((old): boolean => !isSuperseded(old));
  return { status, trucks, roads, alerts, alertCount, orders, events: [...events, ...earlier].slice(0, limit) };
}
