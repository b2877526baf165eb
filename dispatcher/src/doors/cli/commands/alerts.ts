import { addCommand, numberOption } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { addDataCommand } from "../options.ts";

const actions = (): Promise<typeof import("../actions/alerts.ts")> => import("../actions/alerts.ts");

export function addAlertCommands(program: Command): void {
  const alert = addCommand(program, "alert", "List and clear what wants a person's eye", "haulbid alert list");
  addDataCommand(alert, "list", "List the alerts, most urgent first, each with what to do", "haulbid alert list")
    .option("--limit <n>", "how many", numberOption(1, 1000, { whole: true }), 50)
    .action(async (flags): Promise<void> => (await actions()).listAlerts(flags));
  addDataCommand(alert, "clear <id>", "Clear an alert that has been dealt with", "haulbid alert clear 12").action(
    async (id, flags): Promise<void> => (await actions()).clearAlert(id, flags),
  );
}
