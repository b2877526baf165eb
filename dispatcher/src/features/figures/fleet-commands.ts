import type { Pace } from "@haulbid/shared/runtime/clock";
import * as z from "zod";
import { command } from "../../core/command.ts";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { ORDER_STATES, type OrderState } from "../../core/ledger/records.ts";
import { subcontractTotals } from "../../core/ledger/sums.ts";
import { type Figures, figuresOf } from "../trucks/figures.ts";
import { kmOf, legsUnderWay } from "../trucks/legs-under-way.ts";

export interface FleetStatus {
  /** The fleet's clock. */
  now: number;
  /** Absent where that clock is real time. */
  pace?: Pace;
  mapVersion: string;
  orders: Record<OrderState, number>;
  trucks: { total: number; online: number };
  totals: Figures & { trades: number; savedCost: number; savedKm: number };
}

function totalsOf(ledger: Ledger): Figures {
  const [own, { revenue, lateCost, subcontractCost }] = [ledger.trucks.totals(), subcontractTotals(ledger)];
  return figuresOf({
    ...own,
    revenue: own.revenue + revenue,
    cost: own.cost + lateCost + subcontractCost,
    lateCost: own.lateCost + lateCost,
    subcontractCost,
  });
}

export const fleetStatus = command({
  about: "The fleet's clock, its orders and trucks in numbers, and its totals.",
  role: "read-only",
  args: z.strictObject({}),
  run({ clock, pace, map, ledger, fleet }): FleetStatus {
    const counts = ORDER_STATES.map((state): [OrderState, number] => [state, ledger.orders.count(state)]);
    return {
      now: clock.now(),
      pace,
      mapVersion: map.version,
      orders: Object.fromEntries(counts) as FleetStatus["orders"],
      trucks: { total: ledger.trucks.count(), online: fleet.online().length },
      totals: {
        ...totalsOf(ledger),
        kmUnderWay: kmOf(legsUnderWay({ fleet })),
        trades: ledger.counter("trades"),
        savedCost: ledger.counter("savedCost"),
        savedKm: ledger.counter("savedKm"),
      },
    };
  },
});
