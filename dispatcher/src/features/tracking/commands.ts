import { name } from "@haulbid/shared/model/units";
import * as z from "zod";
import { command } from "../../core/command.ts";
import { requireOrder } from "../../core/ledger/order-entries.ts";
import { siteUrlOf } from "../links/commands.ts";
import { trackingToken, withdrawToken } from "./tracking-token.ts";

export const orderLink = command({
  about: "The link that shows a customer one order's state and arrival time, with no login.",
  role: "read-only",
  args: z.strictObject({ id: name }),
  run(context, { id }): { url: string } {
    return { url: `${siteUrlOf(context)}/track/${trackingToken(context.ledger, requireOrder(context.ledger, id))}` };
  },
});

export const orderUnlink = command({
  about: "Withdraws an order's tracking link, for good. From then on order.link gives a new one.",
  args: z.strictObject({ id: name }),
  run({ ledger }, { id }): { id: string } {
    withdrawToken(ledger, requireOrder(ledger, id).order.id);
    return { id };
  },
});
