import { addCommand, numberOption } from "@haulbid/shared/runtime/command-line";
import { type Command, Option } from "commander";
import { addDataCommand, countOption, listOption } from "../options.ts";
import { addOrderChangeCommands } from "./order-changes.ts";
import { addOrderOptions } from "./order-options.ts";
import { addOrderSheetCommands } from "./order-sheets.ts";
import { addQuoteCommand } from "./quotes.ts";

function addAddCommand(order: Command): void {
  const command = addDataCommand(
    order,
    "add [id]",
    "Add an order, and tell who won it. With no id, one is made",
    "haulbid order add --from depot --to market --load pallets=4 --load kg=900 --pieces 4",
    "haulbid order add A17 --from 55.75,37.61 --to 55.80,37.50 --load kg=300 --due +2h",
    "haulbid order add --file orders.json",
  )
    .option("--no-wait", "do not wait for the auction")
    .option("--dry-run", "only check it, and warn of what looks like a mistake");
  const orderFlags = addOrderOptions(command);
  command
    .addOption(
      new Option("--file <file>", "instead, one JSON order or a list; - is standard input").conflicts(orderFlags),
    )
    .action(async (id, flags): Promise<void> => (await import("../actions/add-order.ts")).addOrder(id, flags));
}

export function addOrderCommands(program: Command): void {
  const order = addCommand(
    program,
    "order",
    "Add, import, follow, edit and cancel orders",
    "haulbid order list --state open",
  );
  addAddCommand(order);
  addQuoteCommand(order);
  addOrderChangeCommands(order);
  addDataCommand(
    order,
    "link <id>",
    "Print the link on which a customer follows an order",
    "haulbid order link A17",
  ).action(async (id, flags): Promise<void> => (await import("../actions/orders.ts")).showOrderLink(id, flags));
  addOrderSheetCommands(order);
  addDataCommand(order, "list", "List orders, newest first", "haulbid order list --state open,awarded")
    .option("--state <state>", "only open, awarded, underway, delivered or cancelled ones", listOption)
    .option("--search <text>", "only those whose id or customer holds this text")
    .option("--limit <n>", "how many", countOption, 50)
    .addOption(new Option("--all", "every one").conflicts("limit"))
    .action(async (flags): Promise<void> => (await import("../actions/orders.ts")).listOrders(flags));
  addDataCommand(
    order,
    "show <id>",
    "Show who carries an order, when it arrives, and every bid",
    "haulbid order show A17",
  )
    .option(
      "--max-bids <n>",
      "show only this many trucks of each auction, best first",
      numberOption(0, 1e6, { whole: true }),
    )
    .action(async (id, flags): Promise<void> => (await import("../actions/orders.ts")).showOrder(id, flags));
  addDataCommand(
    order,
    "cancel <id>",
    "Cancel what is not yet delivered of an order",
    "haulbid order cancel A17",
    "haulbid order cancel A17 --to depot",
  )
    .option("--back", "take cargo that is on its way back to the pickup")
    .addOption(new Option("--to <place>", "take it there instead: a place's name, or lat,lon").conflicts("back"))
    .action(async (id, flags): Promise<void> => (await import("../actions/orders.ts")).cancelOrder(id, flags));
  addDataCommand(
    order,
    "reserve <id> [truck]",
    "Let only one truck pick an order up; with no truck, any again",
    "haulbid order reserve A17 t2",
  ).action(
    async (id, truck, flags): Promise<void> => (await import("../actions/orders.ts")).reserveOrder(id, truck, flags),
  );
}
