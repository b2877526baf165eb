import { addCommand, untilSignalled } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";

/** Its files hold the trucks' secrets and the customers' details. */
const OWNER_ONLY = 0o077;

async function host({ config }: { config: string }): Promise<void> {
  const settings = (await import("../hosts/host-settings.ts")).readHostSettings(config);
  const { startHost } = await import("../hosts/host.ts");
  const log = (await import("@haulbid/shared/runtime/live-log")).createLog();
  const { feedWatchdog } = await import("./watchdog.ts");
  process.umask(OWNER_ONLY);
  const { url, port, stop } = await startHost(settings, log);
  // Such a fault is in the answer to one truck's lookup or connection, and must not end all the others.
  process.on("uncaughtException", (error): void => log.error({ err: error }, "a fault in one of the trucks"));
  const stopFeeding = feedWatchdog(log);
  console.log(`Listening on port ${port}. Drivers' links begin with ${url}`);
  await untilSignalled();
  stopFeeding();
  await stop();
}

export function addHostCommand(program: Command): void {
  addCommand(
    program,
    "host",
    "Run the agents of trucks that have no unit, and serve their drivers' phones",
    "haulbid-agent host --config office.json",
  )
    .requiredOption("--config <file>", "the host's settings, as written by `haulbid host add`")
    .action(host);
}
