import { accessSync, constants, existsSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, relative } from "node:path";
import { UsageError, UserError } from "@haulbid/shared/input/errors";
import { fileError } from "@haulbid/shared/input/text-file";
import { AGENT_SETTINGS_FORMAT, type TruckSettings } from "@haulbid/shared/model/truck-settings";
import type { Pace } from "@haulbid/shared/runtime/clock";
import { openMap } from "@haulbid/shared/travel/map-file";
import { FLAG_OF_TRUCK_FIELD, type TruckFlags, truckFromFlags } from "../input/truck-flags.ts";
import { blameFlags } from "../input/values.ts";
import type { DataFlags } from "../options.ts";
import { printJson, printLines, warn } from "./output.ts";
import { withOperator } from "./requests.ts";

interface Flags extends DataFlags, TruckFlags {
  gps: string;
  scale?: string;
  scaleProtocol?: string;
  map?: string;
  out?: string;
  replace?: boolean;
}

const DEFAULT_SCALE_PROTOCOL = "and";
/** The broker's address may hold a password. */
const OWNER_ONLY = 0o600;

/** Checked first, so that no truck is registered whose file cannot be written. */
function requireWritable(path: string, replace = false): void {
  if (existsSync(path) && !replace) {
    throw new UserError(`${path} exists. Name another file with --out, or pass --replace to overwrite it.`);
  }
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

function writeSettings(path: string, truck: TruckSettings, flags: Flags, clock: Pace | undefined): void {
  const { fleet, broker, map, gps, scale, scaleProtocol = DEFAULT_SCALE_PROTOCOL } = flags;
  // The agent counts paths from the folder of its settings.
  const fromThere = (file: string): string => (isAbsolute(file) ? file : relative(dirname(path), file));
  const settings = {
    format: AGENT_SETTINGS_FORMAT,
    ...truck,
    fleet,
    broker,
    map: map && fromThere(map),
    gps: { port: fromThere(gps) },
    scale: scale === undefined ? undefined : { port: fromThere(scale), protocol: scaleProtocol },
    clock,
  };
  try {
    writeFileSync(path, `${JSON.stringify(settings, null, 2)}\n`, {
      flag: flags.replace ? "w" : "wx",
      mode: OWNER_ONLY,
    });
  } catch (error) {
    throw fileError("write", path, error);
  }
}

async function register(truck: TruckSettings, flags: Flags): Promise<void> {
  if (flags.scaleProtocol && !flags.scale) throw new UsageError("--scale-protocol has no effect without --scale.");
  const path = flags.out ?? `${truck.id.replace(/[^\p{L}\p{N}._-]/gu, encodeURIComponent)}.json`;
  requireWritable(path, flags.replace);
  const mapVersion = openMap(flags.map).version;
  await withOperator(flags, async (operator): Promise<void> => {
    const status = await operator.run("fleet.status", {});
    const addition = await operator.run("truck.add", { ...truck, replace: flags.replace });
    writeSettings(path, truck, flags, status.pace);
    if (mapVersion !== status.mapVersion) {
      const cause = flags.map ? `${flags.map} is not the fleet's map` : "The fleet has a map and this truck has none";
      warn(`${cause}, so its bids will be off. Set "map" in ${path} to a copy of the dispatcher's map.`);
    }
    if (flags.json) return printJson({ ...addition, settingsFile: path });
    printLines([
      [
        `${addition.added ? "Added truck" : flags.replace ? "Replaced truck" : "Found truck"} ${truck.id}, and wrote its settings to ${path}.`,
      ],
      [`On its unit, run: haulbid-agent run --config ${path}`],
    ]);
  });
}

export async function addTruck(id: string, flags: Flags): Promise<void> {
  try {
    await register(truckFromFlags(id, flags), flags);
  } catch (error) {
    throw blameFlags(error, FLAG_OF_TRUCK_FIELD);
  }
}
