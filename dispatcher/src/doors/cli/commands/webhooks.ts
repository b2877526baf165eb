import { addCommand, numberOption } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { addDataCommand, listOption } from "../options.ts";

export function addWebhookCommands(program: Command): void {
  const webhook = addCommand(program, "webhook", "Have order events posted to other systems", "haulbid webhook list");
  addDataCommand(
    webhook,
    "add <url>",
    "Post order events to an address, and print the secret that signs them",
    "haulbid webhook add https://erp.example.com/haulbid --kind collected,delivered",
  )
    .option("--kind <kind>", "only events of this kind; repeat for more (default: all)", listOption)
    .option(
      "--after <seq>",
      "begin after this event; 0 sends the whole history (default: from now)",
      numberOption(0, Number.MAX_SAFE_INTEGER, { whole: true }),
    )
    .action(async (url, flags): Promise<void> => (await import("../actions/webhooks.ts")).addWebhook(url, flags));
  addDataCommand(webhook, "list", "List the webhooks, and any that are failing", "haulbid webhook list").action(
    async (flags): Promise<void> => (await import("../actions/webhooks.ts")).listWebhooks(flags),
  );
  addDataCommand(webhook, "remove <id>", "Stop posting to a webhook", "haulbid webhook remove wh_3fa81c07").action(
    async (id, flags): Promise<void> => (await import("../actions/webhooks.ts")).removeWebhook(id, flags),
  );
}
