import { numberOption } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { addDataCommand } from "../options.ts";
import { addOrderOptions } from "./order-options.ts";

export function addQuoteCommand(order: Command): void {
  const quote = addDataCommand(
    order,
    "quote",
    "Ask the trucks what an order would cost, without placing it",
    "haulbid order quote --from depot --to market --load pallets=4 --pieces 4",
  )
    .option("--max-bids <n>", "show only this many trucks, best first", numberOption(0, 1e6, { whole: true }), 10)
    .action(async (flags): Promise<void> => (await import("../actions/quotes.ts")).quoteOrder(flags));
  addOrderOptions(quote);
}
