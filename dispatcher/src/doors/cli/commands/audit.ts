import { addCommand } from "@haulbid/shared/runtime/command-line";
import { type Command, Option } from "commander";
import { addDataCommand, addOperatorCommand, countOption } from "../options.ts";
import { withCsvOptions, withPeriod } from "./sheet-options.ts";

const actions = (): Promise<typeof import("../actions/audit.ts")> => import("../actions/audit.ts");

function withFilters(command: Command): Command {
  return command
    .option("--operator <id>", "only this operator's")
    .option("--command <name>", "such as order.cancel; or order, for all that begin so")
    .option("--subject <id>", "only those of this order, truck, place or operator");
}

export function addAuditCommands(program: Command): void {
  const listExample = "haulbid audit list --subject A17";
  const audit = addCommand(program, "audit", "Read and export the log of who changed what", listExample);
  withFilters(withPeriod(addDataCommand(audit, "list", "List changes, newest first", listExample), "made"))
    .option("--limit <n>", "how many", countOption, 50)
    .addOption(new Option("--all", "every one").conflicts("limit"))
    .action(async (flags): Promise<void> => (await actions()).listChanges(flags));
  const exportExample = "haulbid audit export --from 2027-01-01 --out changes.csv";
  withFilters(
    withCsvOptions(addOperatorCommand(audit, "export", "Write changes as CSV, oldest first", exportExample), "made"),
  ).action(async (flags): Promise<void> => (await actions()).exportChanges(flags));
}
