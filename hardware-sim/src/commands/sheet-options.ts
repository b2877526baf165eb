import { addOrderSheetCommands } from "@haulbid/dispatcher/doors/cli/commands/order-sheets";
import { amountOption, listOption } from "@haulbid/dispatcher/doors/cli/options";
import { orderOptions } from "@haulbid/dispatcher/features/sheets/arguments";
import { Command, Option } from "commander";

/** Those with which `haulbid order import` reads a file. */
function readingOptions(): Option[] {
  const order = new Command();
  addOrderSheetCommands(order);
  const { options } = order.commands.find((command): boolean => command.name() === "import") as Command;
  return options
    .filter((option): boolean => option.attributeName() in orderOptions.shape || option.long === "--column")
    .map(
      (option): Option =>
        option.helpGroup(
          "What the orders leave open (the encoding, decimal mark and unit of weight hold for all files):",
        ),
    );
}

/** The flags with which `plan` and `demo` take a carrier's spreadsheets. */
export function withSheetOptions(command: Command): Command {
  command
    .optionsGroup("The spreadsheets, as CSV, TSV or XLSX; `haulbid template` writes one of each:")
    .option("--fleet <file>", "the trucks")
    .option("--orders <file>", "the orders, and perhaps who drove them")
    .option("--places <file>", "the customers and depots that the other two name")
    .addOption(
      new Option("--example", "use haulbid's own small example instead").conflicts([
        "fleet",
        "orders",
        "places",
        "map",
      ]),
    )
    .option(
      "--late-cost <n>",
      "the cost of an hour's lateness, for orders that state none (default: 100)",
      amountOption,
    );
  for (const option of readingOptions()) command.addOption(option);
  command.optionsGroup("What the other two leave open:");
  for (const kind of ["fleet", "places"]) {
    command
      .option(`--${kind}-sheet <name>`, "as --sheet")
      .option(`--${kind}-column <column=field>`, "as --column", listOption);
  }
  return command;
}
