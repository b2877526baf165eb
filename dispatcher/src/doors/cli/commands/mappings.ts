import { addCommand } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { addDataCommand } from "../options.ts";

export function addMappingCommands(program: Command): void {
  const about = "List and forget the mappings of columns that imports have remembered";
  const mapping = addCommand(program, "mapping", about, "haulbid mapping list");
  addDataCommand(mapping, "list", "List what was said of each kind of file's columns", "haulbid mapping list").action(
    async (flags): Promise<void> => (await import("../actions/mappings.ts")).listMappings(flags),
  );
  addDataCommand(mapping, "forget <id>", "Forget a mapping", "haulbid mapping forget 5e0c41af").action(
    async (id, flags): Promise<void> => (await import("../actions/mappings.ts")).forgetMapping(id, flags),
  );
}
