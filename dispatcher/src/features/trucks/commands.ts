import { name } from "@haulbid/shared/model/units";
import * as z from "zod";
import { command } from "../../core/command.ts";
import { requireTruck } from "../../core/ledger/truck-entries.ts";
import { type Page, pageFields, pageOf } from "../../core/paging.ts";
import type { AccessContext } from "../access/access.ts";
import { calendarOf } from "./schedules.ts";
import { routeView, type StopView, type TruckView, truckView } from "./truck-views.ts";

export const truckList = command({
  about: "Lists trucks in the order in which they joined.",
  role: "read-only",
  args: pageFields,
  run(context: AccessContext, page): Page & { trucks: TruckView[] } {
    const { items, nextCursor } = pageOf(context.ledger.trucks.all(), page);
    return { trucks: items.map((record): TruckView => truckView(context, record)), nextCursor };
  },
});

export const truckShow = command({
  about: "One truck, with its route.",
  role: "read-only",
  args: z.strictObject({ id: name }),
  run(context: AccessContext, { id }): TruckView & { stops?: StopView[] } {
    const record = requireTruck(context.ledger, id);
    return {
      ...truckView(context, record),
      ...calendarOf(context.ledger, record.truck),
      stops: routeView(context, id),
    };
  },
});
