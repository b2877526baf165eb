import { addCommand } from "@haulbid/shared/runtime/command-line";
import { type Command, Option } from "commander";
import { CHOICES } from "../../../features/sheets/options.ts";
import { addDataCommand, addOperatorCommand, listOption } from "../options.ts";

const PERIOD_HELP = `
Times:
  2027-01-13 (a whole day), today, yesterday, 14:30, or 2027-01-13T14:30.`;

function choice(flags: string, about: string, choices: readonly string[]): Option {
  return new Option(flags, about).choices(choices);
}

function withTableOptions(command: Command, columnExample: string): Command {
  return command
    .option("--check", "only read the file and print it; needs no dispatcher")
    .addOption(new Option("--dry-run", "ask the dispatcher what an import would do").conflicts("check"))
    .optionsGroup("What the file leaves open:")
    .option("--sheet <name>", "a workbook's sheet, by name or number")
    .option("--encoding <name>", "such as windows-1251")
    .addOption(choice("--separator <name>", "between the cells of a text file", CHOICES.separator))
    .option(
      "--column <column=field>",
      `by letter or header, as in ${columnExample} or C=ignore; repeat for more`,
      listOption,
    );
}

function withPeriod(command: Command, what: string): Command {
  return command
    .addHelpText("after", PERIOD_HELP)
    .option("--from <time>", `${what} from then on`)
    .option("--until <time>", `${what} before then, or by the end of that day`)
    .option("--time-zone <zone>", "such as Europe/Berlin (default: this computer's)");
}

function withCsvOptions(command: Command, what: string): Command {
  const about = "semicolon also gives decimal commas, as Excel wants in most of Europe";
  return withPeriod(command, what)
    .addOption(choice("--separator <name>", about, ["comma", "semicolon"]))
    .option("--out <file>", "instead of standard output");
}

export function addOrderSheetCommands(order: Command): void {
  const command = addDataCommand(
    order,
    "import <file>",
    "Add the orders of a CSV, TSV or XLSX file, all or none; - is standard input",
    "haulbid order import orders.xlsx --check",
    'haulbid order import orders.csv --time-zone Europe/Berlin --column "Gross=load.kg"',
  );
  withTableOptions(command, "F=load.kg")
    .option("--time-zone <zone>", "of times that name none (default: this computer's)")
    .addOption(choice("--date-order <order>", "day, month and year in 02/01/2027", CHOICES.dateOrder))
    .addOption(choice("--decimal <mark>", "the decimal mark, for 1,234", CHOICES.decimal))
    .addOption(choice("--weight-unit <unit>", "of weights that name none", CHOICES.weightUnit))
    .addOption(choice("--clock-change <instant>", "for a time that the clocks skip or show twice", CHOICES.clockChange))
    .option("--day <date>", "of times that have no date, as 2027-01-13")
    .option("--id-prefix <text>", "put before every id, where files use the same ids")
    .action(async (file, flags): Promise<void> => (await import("./import-actions.ts")).importOrderFile(file, flags));
  const about = "Write orders as CSV, which can be imported again";
  withCsvOptions(
    addOperatorCommand(order, "export", about, "haulbid order export --from today --out orders.csv"),
    "received",
  )
    .option("--state <state>", "only open, awarded, underway, delivered or cancelled ones", listOption)
    .action(async (flags): Promise<void> => (await import("./export-actions.ts")).exportOrders(flags));
}

export function addSavedPlaceCommands(place: Command): void {
  addDataCommand(
    place,
    "add <name>",
    "Save a place, for use by name",
    'haulbid place add "North depot" --at 55.75,37.61',
  )
    .requiredOption("--at <lat,lon>", "where it is")
    .option("--replace", "move it, if it is saved elsewhere")
    .action(async (name, flags): Promise<void> => (await import("./place-actions.ts")).addPlace(name, flags));
  const about = "Save the places of a CSV, TSV or XLSX file, all or none; - is standard input";
  const command = addDataCommand(place, "import <file>", about, "haulbid place import customers.xlsx");
  withTableOptions(command.option("--replace", "move places that are saved elsewhere"), "A=name").action(
    async (file, flags): Promise<void> => (await import("./import-actions.ts")).importPlaceFile(file, flags),
  );
  addDataCommand(place, "remove <name>", "Forget a saved place", 'haulbid place remove "North depot"').action(
    async (name, flags): Promise<void> => (await import("./place-actions.ts")).removePlace(name, flags),
  );
}

export function addReportCommands(program: Command): void {
  const tripExample = "haulbid trip export --from 2027-01-01 --until 2027-01-31 --out trips.csv";
  const trip = addCommand(program, "trip", "Export what the trucks have driven", tripExample);
  withCsvOptions(addOperatorCommand(trip, "export", "Write every drive between two stops as CSV", tripExample), "ended")
    .option("--truck <id>", "only this truck's")
    .action(async (flags): Promise<void> => (await import("./export-actions.ts")).exportTrips(flags));
  const routeExample = "haulbid route export --out routes.geojson";
  const route = addCommand(program, "route", "Export the planned routes", routeExample);
  addOperatorCommand(route, "export", "Write the planned routes and their stops as GeoJSON", routeExample)
    .option("--truck <id>", "only this truck's")
    .option("--out <file>", "instead of standard output")
    .action(async (flags): Promise<void> => (await import("./export-actions.ts")).exportRoutes(flags));
  const about = "Show kilometres, punctuality and profit, for today or a period";
  withPeriod(addDataCommand(program, "figures", about, "haulbid figures --from 2027-01-01"), "count").action(
    async (flags): Promise<void> => (await import("./figures-action.ts")).showFigures(flags),
  );
}
