import { addCommand } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { addDataCommand, addOperatorCommand } from "./options.ts";
import { addSavedPlaceCommands } from "./sheets/sheet-commands.ts";

export function addFleetCommands(program: Command): void {
  const place = addCommand(program, "place", "List, save and import named places", "haulbid place list");
  addDataCommand(
    place,
    "list [text]",
    "List the places, or those whose name holds some text",
    "haulbid place list depot",
  ).action(async (text, flags): Promise<void> => (await import("./actions/fleet.ts")).listPlaces(text, flags));
  addSavedPlaceCommands(place);
  addDataCommand(program, "status", "Show the fleet's clock, counts and totals", "haulbid status --json").action(
    async (flags): Promise<void> => (await import("./actions/fleet.ts")).showStatus(flags),
  );
  addOperatorCommand(
    program,
    "console",
    "Watch trucks, orders, auctions and trades live; q quits",
    "haulbid console",
  ).action(async (flags): Promise<void> => (await import("./actions/watch.ts")).watchFleet(flags));
}
