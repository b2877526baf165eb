import { join } from "node:path";
import { loginOption } from "@haulbid/dispatcher/doors/cli/options";
import type { LatLon } from "@haulbid/shared/model/geo";
import { SCALE_PROTOCOLS } from "@haulbid/shared/model/scale-protocol";
import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import { addCommand, numberOption, printable, untilSignalled } from "@haulbid/shared/runtime/command-line";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { FaultPlan } from "../world/fault-plan.ts";
import type { StarterOptions } from "../world/starter-settings.ts";

interface Flags extends FaultPlan, Omit<StarterOptions, "dir"> {
  config?: string;
  login?: string;
  dir?: string;
  at?: string | LatLon;
  unbookedKg: number;
  json?: boolean;
}

const DEVICES = ["gps", "scale"];

function placeOrPosition(text: string): string | LatLon {
  const match = /^(-?[\d.]+), ?(-?[\d.]+)$/.exec(text);
  if (!match) return text;
  const [lat, lon] = [Number(match[1]), Number(match[2])];
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return { lat, lon };
  throw new InvalidArgumentError("Give a latitude from -90 to 90, then a longitude from -180 to 180.");
}

async function serveTruck(flags: Flags): Promise<void> {
  const { startLoneTruck } = await import("../world/lone-truck.ts");
  const { operatorAtHand, writeStarterSettings } = await import("../world/starter-settings.ts");
  const { planFaults } = await import("../world/fault-plan.ts");
  const { shellCommand } = await import("../world/shell-command.ts");
  const { readSettings } = await import("@haulbid/vehicle-agent/settings");
  const { createLog } = await import("@haulbid/shared/runtime/live-log");
  const dir = flags.dir ?? join("haulbid-data", `truck-${encodeURIComponent(flags.id)}`);
  const log = createLog();
  const login = operatorAtHand(flags.login, log);
  const config = flags.config ?? (await writeStarterSettings({ ...flags, dir }, login, log));
  const [settings, signalled] = [readSettings(config), untilSignalled()];
  const { ports, start, stop } = await startLoneTruck(settings, { ...flags, login }, log);
  const endFaults = planFaults(ports, flags, log);
  const served = { id: settings.id, config, gps: ports.gpsPath, scale: settings.scale && ports.scalePath };
  const lines = [
    `Truck ${settings.id} stands at ${start.id}, and drives where its agent sends it. Ctrl-C stops it.`,
    `  GPS    ${served.gps}`,
    `  Scale  ${settings.scale ? `${served.scale} (${settings.scale.protocol})` : "none in the settings"}`,
    "Start its agent in another terminal, if it is not running yet:",
    `  ${shellCommand("haulbid-agent", "run", "--config", config)}`,
    "Its log gives the address of the driver's page.",
  ];
  process.stdout.write(`${flags.json ? JSON.stringify(served) : lines.map(printable).join("\n")}\n`);
  await signalled;
  endFaults();
  await stop();
}

export function addTruckCommand(program: Command): void {
  const starter = (flags: string, about: string): Option => new Option(flags, about).conflicts("config");
  addCommand(
    program,
    "truck",
    "Serve one simulated truck's serial ports, for an agent that you start yourself",
    "haulbid-sim truck --id t1 --at 52.52,13.40",
    "haulbid-sim truck --config t1.json --unbooked-kg 800 --unplug gps",
  )
    .option("--config <file>", "the agent's settings: the ports appear at the paths named there")
    .addOption(loginOption())
    .option("--at <place|lat,lon>", "where the truck begins; by default, where the fleet last saw it", placeOrPosition)
    .option("--unbooked-kg <kg>", "weight on board that belongs to no order", numberOption(0, 100_000), 0)
    .option("--json", "print the paths as JSON")
    .optionsGroup("Without --config, settings are written for you from:")
    .addOption(starter("--id <name>", "the truck's name").default("t1"))
    .addOption(starter("--map <path>", "the fleet's map file or folder, if it has one"))
    .addOption(starter("--protocol <name>", "the scale's format").choices(SCALE_PROTOCOLS).default("and"))
    .addOption(starter("--dir <dir>", "for the settings, ports and database (default: haulbid-data/truck-ID)"))
    .optionsGroup("Faults:")
    .option("--noise <share>", "the share of messages that are damaged", numberOption(0, 1), 0)
    .option("--baud <n>", "a reader at any other rate gets junk", numberOption(300, 4_000_000, { whole: true }))
    .addOption(new Option("--silence <device>", "this device falls silent for a while").choices(DEVICES))
    .addOption(new Option("--unplug <device>", "this device is unplugged for a while").choices(DEVICES))
    .option("--fault-after <seconds>", "when that begins", numberOption(0, DAY_SECONDS), 30)
    .option("--fault-for <seconds>", "how long it lasts", numberOption(0, DAY_SECONDS), 30)
    .action(serveTruck);
}
