import type { DispatcherContext } from "../../core/context.ts";
import type { Ending, Feature } from "../../core/feature.ts";
import { webhookAdd, webhookList, webhookRemove } from "./commands.ts";
import { WebhookSender } from "./sender.ts";

export const WEBHOOKS = {
  commands: {
    "webhook.add": webhookAdd,
    "webhook.list": webhookList,
    "webhook.remove": webhookRemove,
  },
  start: (context: DispatcherContext): Ending => new WebhookSender(context).start(),
} satisfies Feature;
