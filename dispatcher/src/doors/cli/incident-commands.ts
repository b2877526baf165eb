import { addCommand, numberOption } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { addDataCommand } from "./options.ts";

const actions = (): Promise<typeof import("./actions/incidents.ts")> => import("./actions/incidents.ts");

export function addTruckIncidentCommands(truck: Command): void {
  addDataCommand(
    truck,
    "breakdown <id>",
    "Report a truck broken: others take its work and fetch its cargo",
    'haulbid truck breakdown t1 --note "flat tyre"',
  )
    .option("--note <text>", "what is wrong")
    .option("--at <place>", "where it stands, if its unit is out of reach (default: where it was last seen)")
    .action(async (id, flags): Promise<void> => (await actions()).reportBreakdown(id, flags));
  addDataCommand(truck, "repair <id>", "Put a truck back to work", "haulbid truck repair t1").action(
    async (id, flags): Promise<void> => (await actions()).reportRepair(id, flags),
  );
  addDataCommand(
    truck,
    "incident <id> <note>",
    "Record an incident that does not stop the truck",
    'haulbid truck incident t1 "mirror cracked"',
  ).action(async (id, note, flags): Promise<void> => (await actions()).reportIncident(id, note, flags));
  addDataCommand(
    truck,
    "release <id>",
    "Auction again all that a truck has not collected",
    "haulbid truck release t1",
  ).action(async (id, flags): Promise<void> => (await actions()).releaseWork(id, flags));
}

export function addAlertCommand(program: Command): void {
  const alert = addCommand(program, "alert", "List and clear what wants a person's eye", "haulbid alert list");
  addDataCommand(alert, "list", "List the alerts, most urgent first, each with what to do", "haulbid alert list")
    .option("--limit <n>", "how many", numberOption(1, 1000, { whole: true }), 50)
    .action(async (flags): Promise<void> => (await actions()).listAlerts(flags));
  addDataCommand(alert, "clear <id>", "Clear an alert that has been dealt with", "haulbid alert clear 12").action(
    async (id, flags): Promise<void> => (await actions()).clearAlert(id, flags),
  );
}
