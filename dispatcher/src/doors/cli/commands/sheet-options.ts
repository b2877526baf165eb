import { type Command, Option } from "commander";
import { CHOICES } from "../../../features/sheets/options.ts";
import { listOption } from "../options.ts";

const PERIOD_HELP = `
Times:
  2027-01-13 (a whole day), today, yesterday, 14:30, or 2027-01-13T14:30.`;

export function choice(flags: string, about: string, choices: readonly string[]): Option {
  return new Option(flags, about).choices(choices);
}

export function noRemember(): Option {
  return new Option("--no-remember", "use no remembered mapping of columns, and do not remember --column");
}

export function withTableOptions(command: Command, columnExample: string): Command {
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

export function withPeriod(command: Command, what: string): Command {
  return command
    .addHelpText("after", PERIOD_HELP)
    .option("--from <time>", `${what} from then on`)
    .option("--until <time>", `${what} before then, or by the end of that day`)
    .option("--time-zone <zone>", "such as Europe/Berlin (default: this computer's)");
}

export function withCsvOptions(command: Command, what: string): Command {
  const about = "semicolon also gives decimal commas, as Excel wants in most of Europe";
  return withPeriod(command, what)
    .addOption(choice("--separator <name>", about, ["comma", "semicolon"]))
    .option("--out <file>", "instead of standard output");
}
