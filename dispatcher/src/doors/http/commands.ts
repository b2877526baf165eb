import { linkCreate, orderLink } from "../../features/links/link-commands.ts";
import { orderQuote } from "../../features/quotes/quote.ts";
import { webhookAdd, webhookList, webhookRemove } from "../../features/webhooks/commands.ts";

/** This folder's part of the table of commands. */
export const HTTP_COMMANDS = {
  "order.quote": orderQuote,
  "order.link": orderLink,
  "link.create": linkCreate,
  "webhook.add": webhookAdd,
  "webhook.list": webhookList,
  "webhook.remove": webhookRemove,
};
