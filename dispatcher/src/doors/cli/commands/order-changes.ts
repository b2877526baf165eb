import { numberOption } from "@haulbid/shared/runtime/command-line";
import { Argument, type Command } from "commander";
import { addDataCommand, amountOption, listOption } from "../options.ts";
import { addOrderOptions } from "./order-options.ts";

const RECORDS = ["subcontracted", "collected", "delivered", "not-collected", "not-delivered"];

export function addOrderChangeCommands(order: Command): void {
  const edit = addDataCommand(
    order,
    "edit <id>",
    "Change an order, at any stage. What no flag names stays as it is",
    "haulbid order edit A17 --load pallets=6 --pieces 6",
    'haulbid order edit A17 --delivery-phone "+7 495 000-00-00" --clear due',
  )
    .option("--clear <flag>", "take away what that flag gives, as in --clear due; repeat for more", listOption)
    .option(
      "--revision <n>",
      "refuse if it has been edited since `order show` gave this one",
      numberOption(0, 1e9, { whole: true }),
    )
    .option("--dry-run", "only tell the changes and the warnings")
    .action(async (id, flags): Promise<void> => (await import("../actions/change-order.ts")).editOrder(id, flags));
  addOrderOptions(edit);
  for (const option of edit.options) option.description = option.description.replace(/ \(default: [^)]*\)$/, "");

  addDataCommand(order, "reopen <id>", "Take back a cancellation", "haulbid order reopen A17").action(
    async (id, flags): Promise<void> => (await import("../actions/change-order.ts")).reopenOrder(id, flags),
  );
  addDataCommand(
    order,
    "record <id>",
    "Record what a truck could not, or put a wrong record right",
    'haulbid order record A17 subcontracted --carrier "Swift Haulage" --cost 180',
    "haulbid order record A17 delivered --time 14:30 --receiver Ivanova",
  )
    .addArgument(new Argument("<what>", "what happened").choices(RECORDS))
    .option("--truck <id>", "only this carrier's pieces; or the truck that took those that had none")
    .option("--part <id>", "only this part, as `order show --json` names it")
    .option("--time <time>", "when it happened, as 14:30 or 2027-01-13T14:30 (default: now)")
    .option("--receiver <name>", "who signed for it")
    .option("--carrier <name>", "the subcontractor")
    .option("--cost <amount>", "what the subcontractor is paid (default: the order's subcontract cost)", amountOption)
    .option("--note <text>", "for the order's history")
    .action(
      async (id, what, flags): Promise<void> =>
        (await import("../actions/change-order.ts")).recordOrder(id, what, flags),
    );
}
