import { setFlagsFromString } from "node:v8";
import { addCommand, untilSignalled } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { configOption } from "./config-option.ts";

/**
 * V8 trades memory for speed, which costs a small unit about 18 MB. These flags act only on a heap that has yet to
 * grow. A V8 that lacks one prints a warning and carries on.
 */
const SMALL_HEAP_FLAGS = ["--semi-space-growth-factor=1", "--optimize-for-size"];

async function run({ config }: { config: string }): Promise<void> {
  for (const flag of SMALL_HEAP_FLAGS) setFlagsFromString(flag);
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
