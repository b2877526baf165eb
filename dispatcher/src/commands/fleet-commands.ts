import type { Place } from "@haulbid/shared/model/place";
import { name } from "@haulbid/shared/model/units";
import type { Pace } from "@haulbid/shared/runtime/clock";
import * as z from "zod";
import { ORDER_STATES, type OrderState } from "../ledger/records.ts";
import { command } from "./command.ts";
import { type Figures, figuresOf } from "./figures.ts";
import { type Page, pageFields, pageOf } from "./paging.ts";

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

export const fleetStatus = command({
  about: "The fleet's clock, its orders and trucks in numbers, and its totals.",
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
        ...figuresOf(ledger.trucks.totals()),
        trades: ledger.counter("trades"),
        savedCost: ledger.counter("savedCost"),
        savedKm: ledger.counter("savedKm"),
      },
    };
  },
});

export const placeList = command({
  about: "Lists the map's named places, or those whose name holds some text.",
  args: pageFields.extend({ search: name.optional() }),
  run({ map }, { search = "", ...page }): Page & { places: Place[] } {
    const wanted = search.toLowerCase();
    const found = [...map.places.values()].filter(({ id }): boolean => id.toLowerCase().includes(wanted));
    const { items, nextCursor } = pageOf(found, page);
    return { places: items, nextCursor };
  },
});
