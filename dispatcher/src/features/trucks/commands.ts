import { isDeepStrictEqual } from "node:util";
import { ConflictError } from "@haulbid/shared/input/errors";
import type { Truck } from "@haulbid/shared/model/truck";
import { truckSettingsSchema } from "@haulbid/shared/model/truck-settings";
import { name } from "@haulbid/shared/model/units";
import * as z from "zod";
import { command } from "../../core/command.ts";
import { requireTruck } from "../../core/ledger/truck-entries.ts";
import { type Page, pageFields, pageOf } from "../../core/paging.ts";
import type { Addition } from "../orders/commands.ts";
import { findFleetPlace } from "../places/saved-places.ts";
import { routeView, type StopView, type TruckView, truckView } from "./truck-views.ts";

/** The shift is left out, because a daily one moves on. */
function termsOf({ capacity, costPerKm, skills, vehicle = {}, end }: Truck): unknown[] {
  return [capacity, costPerKm, skills, vehicle, end?.id];
}

export const truckAdd = command({
  about: "Registers a truck. Whenever its agent connects, the agent's own settings take the place of these.",
  args: truckSettingsSchema.extend({ replace: z.boolean().default(false) }),
  run(context, { id, capacity, costPerKm, skills, vehicle, end, shift, replace }): Addition {
    const { ledger } = context;
    const truck: Truck = { id, capacity, costPerKm, skills, vehicle };
    if (end !== undefined) truck.end = findFleetPlace(context, end, "end");
    // Only the unit knows the time zone of a daily shift.
    if (typeof shift?.[0] === "number") truck.shift = shift as Truck["shift"];
    const known = ledger.trucks.get(id)?.truck;
    if (!known || replace) ledger.trucks.put(truck);
    else if (!isDeepStrictEqual(termsOf(known), termsOf(truck))) {
      throw new ConflictError(
        `id: truck "${id}" exists with other terms; give this one an id of its own, or replace it`,
      );
    }
    return { id, added: !known };
  },
});

export const truckList = command({
  about: "Lists trucks in the order in which they joined.",
  args: pageFields,
  run(context, page): Page & { trucks: TruckView[] } {
    const { items, nextCursor } = pageOf(context.ledger.trucks.all(), page);
    return { trucks: items.map((record): TruckView => truckView(context, record)), nextCursor };
  },
});

export const truckShow = command({
  about: "One truck, with its route.",
  args: z.strictObject({ id: name }),
  run(context, { id }): TruckView & { stops?: StopView[] } {
    return { ...truckView(context, requireTruck(context.ledger, id)), stops: routeView(context, id) };
  },
});
