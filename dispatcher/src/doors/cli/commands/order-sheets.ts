import type { Command } from "commander";
import { DATED_BY } from "../../../features/sheets/exports/dated-by.ts";
import { CHOICES } from "../../../features/sheets/options.ts";
import { addDataCommand, addOperatorCommand, listOption } from "../options.ts";
import { choice, noRemember, withCsvOptions, withTableOptions } from "./sheet-options.ts";

export function addOrderSheetCommands(order: Command): void {
  const command = addDataCommand(
    order,
    "import <file>",
    "Add the orders of a CSV, TSV or XLSX file, all or none; - is standard input",
    "haulbid order import orders.xlsx --check",
    'haulbid order import stops.csv --depot "North depot"',
    'haulbid order import orders.csv --time-zone Europe/Berlin --column "Gross=load.kg"',
  );
  command
    .option(
      "--depot <place>",
      "a name or lat,lon; a row with one stop is a delivery from there, or a collection to there",
    )
    .option("--update", "edit the orders that differ from their rows; --dry-run shows each change first")
    .option("--piece-per-pallet", "give a row with several pallets and no pieces one piece for each");
  withTableOptions(command, "F=load.kg")
    .addOption(noRemember())
    .option("--time-zone <zone>", "of times that name none (default: this computer's)")
    .addOption(choice("--date-order <order>", "day, month and year in 02/01/2027", CHOICES.dateOrder))
    .addOption(choice("--decimal <mark>", "the decimal mark, for 1,234", CHOICES.decimal))
    .addOption(choice("--weight-unit <unit>", "of weights that name none", CHOICES.weightUnit))
    .addOption(choice("--duration-unit <unit>", "of durations that name none", CHOICES.durationUnit))
    .addOption(choice("--clock-change <instant>", "for a time that the clocks skip or show twice", CHOICES.clockChange))
    .option("--day <date>", "of times that have no date, as 2027-01-13")
    .option("--id-prefix <text>", "put before every id, where files use the same ids")
    .action(async (file, flags): Promise<void> => (await import("../actions/imports.ts")).importOrderFile(file, flags));
  const about = "Write orders as CSV, which can be imported again";
  withCsvOptions(
    addOperatorCommand(order, "export", about, "haulbid order export --from today --out orders.csv"),
    "dated",
  )
    .addOption(
      choice(
        "--dated-by <day>",
        "which day counts (default: received); adds what was earned. By delivered it sums to the figures",
        DATED_BY,
      ),
    )
    .option("--state <state>", "only open, awarded, underway, delivered or cancelled ones", listOption)
    .action(async (flags): Promise<void> => (await import("../actions/exports.ts")).exportOrders(flags));
}
