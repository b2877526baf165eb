import { addCommand } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { addDataCommand } from "../options.ts";
import { addTruckImportCommand } from "./fleet-lists.ts";
import { addTruckIncidentCommands } from "./incidents.ts";
import { addTruckAccessCommands } from "./truck-access.ts";

export function addTruckCommands(program: Command): void {
  const truck = addCommand(
    program,
    "truck",
    "Add, edit and follow trucks, and report their incidents",
    "haulbid truck list",
  );
  addTruckAccessCommands(truck);
  addTruckImportCommand(truck);
  addDataCommand(truck, "list", "List the trucks, with their tasks, loads and figures", "haulbid truck list")
    .option("--retired", "list the retired trucks instead")
    .action(async (flags): Promise<void> => (await import("../actions/trucks.ts")).listTrucks(flags));
  addDataCommand(truck, "show <id>", "Show a truck, with its route and sensors", "haulbid truck show t1").action(
    async (id, flags): Promise<void> => (await import("../actions/trucks.ts")).showTruck(id, flags),
  );
  addTruckIncidentCommands(truck);
}
