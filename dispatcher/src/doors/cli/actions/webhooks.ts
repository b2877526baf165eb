import type { EventKind } from "../../../features/orders/events.ts";
import type { WebhookView } from "../../../features/webhooks/commands.ts";
import { blameFlags, parseNames } from "../input/values.ts";
import type { DataFlags } from "../options.ts";
import { type Column, type Span, table, toned } from "../text/layout.ts";
import { amount, counted, moment } from "../text/wording.ts";
import { outputWidth, printJson, printLines } from "./output.ts";
import { withOperator } from "./requests.ts";

function stateText({ failingSince, failures, lastError }: WebhookView): Span {
  if (failingSince === undefined) return toned("good", "ok");
  return toned(
    "bad",
    `${lastError} (${counted(failures, "attempt")} since ${moment(failingSince, Date.now() / 1000)})`,
  );
}

const COLUMNS: Column<WebhookView>[] = [
  { title: "WEBHOOK", cell: ({ id }): string => id },
  { title: "ADDRESS", cell: ({ url }): string => url },
  { title: "KINDS", optional: true, cell: ({ kinds }): string => kinds?.join(", ") ?? "all" },
  { title: "BEHIND", numeric: true, cell: ({ behind }): string => amount(behind) },
  { title: "STATE", cell: stateText },
];

export function addWebhook(url: string, flags: DataFlags & { kind?: string[]; after?: number }): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const kinds = flags.kind && (parseNames(flags.kind) as EventKind[]);
    const webhook = await operator.run("webhook.add", { url, kinds, after: flags.after }).catch((error): never => {
      throw blameFlags(error, { url: "<url>", kinds: "--kind" });
    });
    if (flags.json) return printJson(webhook);
    const outcome = webhook.added ? `Added webhook ${webhook.id}.` : `Webhook ${webhook.id} is there already.`;
    printLines([[`${outcome} Check its signatures with this secret:`], [webhook.secret]]);
  });
}

export function listWebhooks(flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const list = await operator.run("webhook.list", {});
    if (flags.json) printJson(list);
    else if (list.webhooks.length > 0) printLines(table(COLUMNS, list.webhooks, outputWidth()));
    else printLines([["There are no webhooks. `haulbid webhook add URL` adds one."]]);
  });
}

export function removeWebhook(id: string, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const removed = await operator.run("webhook.remove", { id });
    if (flags.json) printJson(removed);
    else printLines([[`Removed webhook ${id}.`]]);
  });
}
