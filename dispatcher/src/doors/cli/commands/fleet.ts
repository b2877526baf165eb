import type { Command } from "commander";
import { addDataCommand, addOperatorCommand } from "../options.ts";

export function addFleetCommands(program: Command): void {
  addDataCommand(program, "status", "Show the fleet's clock, counts and totals", "haulbid status --json").action(
    async (flags): Promise<void> => (await import("../actions/status.ts")).showStatus(flags),
  );
  addOperatorCommand(
    program,
    "console",
    "Watch trucks, orders, auctions and trades live; q quits",
    "haulbid console",
  ).action(async (flags): Promise<void> => (await import("../actions/console.ts")).watchFleet(flags));
}
