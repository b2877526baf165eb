import { addCommand, untilSignalled } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { configOption } from "./config-option.ts";
import { keepHeapSmall } from "./small-heap.ts";

async function run({ config }: { config: string }): Promise<void> {
  keepHeapSmall();
  const { readSettings } = await import("../settings.ts");
  const settings = readSettings(config);
  const { startUnit } = await import("../hosts/unit.ts");
  const { createLog } = await import("@haulbid/shared/runtime/live-log");
  const { feedWatchdog } = await import("./watchdog.ts");
  const log = createLog();
  const unit = startUnit(settings, log);
  const stopFeeding = feedWatchdog(log);
  await untilSignalled();
  stopFeeding();
  await unit.stop();
}

export function addRunCommand(program: Command): void {
  addCommand(program, "run", "Run this truck's agent until it is stopped", "haulbid-agent run --config t1.json")
    .addOption(configOption().makeOptionMandatory())
    .action(run);
}
