import type { Command } from "commander";
import { addDataCommand } from "../options.ts";

const actions = (): Promise<typeof import("../actions/incidents.ts")> => import("../actions/incidents.ts");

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
