import { addCommand, untilSignalled } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";

async function run({ config }: { config: string }): Promise<void> {
  const { readSettings } = await import("../settings.ts");
  const settings = readSettings(config);
  const { startUnit } = await import("../unit.ts");
  const { createLog } = await import("@haulbid/shared/runtime/live-log");
  const unit = startUnit(settings, createLog());
  await untilSignalled();
  await unit.stop();
}

export function addRunCommand(program: Command): void {
  addCommand(program, "run", "Run this truck's agent until it is stopped", "haulbid-agent run --config t1.json")
    .requiredOption("--config <file>", "the truck's settings, as written by `haulbid truck add`")
    .action(run);
}
