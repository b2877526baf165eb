import { name } from "@haulbid/shared/model/units";
import * as z from "zod";
import { command } from "../../core/command.ts";
import { type Page, pageFields, pageOf } from "../../core/paging.ts";
import type { AccessContext } from "../access/access.ts";
import { type TruckDetails, type TruckView, truckDetails, truckView } from "./truck-views.ts";

export const truckList = command({
  about: "Lists trucks in the order in which they joined.",
  role: "read-only",
  args: pageFields.extend({ retired: z.boolean().default(false).describe("List the retired trucks instead") }),
  run(context: AccessContext, { retired, ...page }): Page & { trucks: TruckView[] } {
    const { items, nextCursor } = pageOf(context.ledger.trucks.all({ retired }), page);
    return { trucks: items.map((record): TruckView => truckView(context, record)), nextCursor };
  },
});

export const truckShow = command({
  about: "One truck, with its route, its cargo and its settings.",
  role: "read-only",
  args: z.strictObject({ id: name }),
  run: (context: AccessContext, { id }): TruckDetails => truckDetails(context, id),
});
