import { addCommand } from "@haulbid/shared/runtime/command-line";
import { Argument, type Command } from "commander";
import { CHOICES } from "../../../features/sheets/options.ts";
import { LANGUAGES, TEMPLATE_KINDS } from "../../../features/sheets/templates/kinds.ts";
import { addDataCommand } from "../options.ts";
import { choice, noRemember, withTableOptions } from "./sheet-options.ts";

export function addTruckImportCommand(truck: Command): void {
  const command = addDataCommand(
    truck,
    "import <file>",
    "Register the trucks of a CSV, TSV or XLSX file, all or none, and write a settings file for each new one",
    "haulbid truck import fleet.xlsx --check",
    "haulbid truck import fleet.xlsx --out settings",
  )
    .option("--out <dir>", "the folder for the settings files (default: this one)")
    .option("--map <path>", "the fleet's map file or folder, if it has one")
    .option("--host <id>", "for the trucks with no unit; for all, if no column says which have one")
    .addOption(noRemember());
  withTableOptions(command, "C=capacity.kg")
    .option("--time-zone <zone>", "of the shifts (default: the dispatcher's)")
    .addOption(choice("--decimal <mark>", "the decimal mark, for 1,234", CHOICES.decimal))
    .addOption(choice("--weight-unit <unit>", "of weights that name none", CHOICES.weightUnit))
    .action(
      async (file, flags): Promise<void> => (await import("../actions/import-fleet.ts")).importFleetFile(file, flags),
    );
}

export function addTemplateCommand(program: Command): void {
  const about = "Write a spreadsheet to fill in, with the usual columns and a few sample rows; needs no dispatcher";
  addCommand(program, "template", about, "haulbid template fleet --out fleet.csv")
    .addArgument(new Argument("<kind>").choices(TEMPLATE_KINDS))
    .addOption(choice("--language <code>", "of the headers", LANGUAGES).default("en"))
    .addOption(
      choice("--separator <name>", "semicolon also gives decimal commas", ["comma", "semicolon"]).default("comma"),
    )
    .option("--out <file>", "a new file, instead of standard output")
    .action(async (kind, flags): Promise<void> => (await import("../actions/template.ts")).writeTemplate(kind, flags));
}
