import { existsSync } from "node:fs";
import { UsageError, UserError } from "@haulbid/shared/input/errors";
import type { TruckSettings } from "@haulbid/shared/model/truck-settings";
import { openMap } from "@haulbid/shared/travel/map-file";
import { isLoopback } from "../../../features/access/exposure.ts";
import { writePrivateJson } from "../../../features/access/private-file.ts";
import type { ArgsOf } from "../../../features/table.ts";
import type { SettingsFile } from "../../../features/trucks/settings-file.ts";
import { type DeviceFlags, FLAG_OF_TRUCK_FIELD, type TruckFlags, truckFromFlags } from "../input/truck-flags.ts";
import { blameFlags } from "../input/values.ts";
import type { DataFlags } from "../options.ts";
import type { Line } from "../text/layout.ts";
import { addHostedTruck } from "./driver-links.ts";
import { printJson, printLines, warn, warnOfMistakes } from "./output.ts";
import { withOperator } from "./requests.ts";
import { fileNameFor, pathFrom, remindOfBroker, requireWritable } from "./secret-files.ts";

interface FileFlags extends DataFlags {
  out?: string;
  replace?: boolean;
}

type Flags = FileFlags & TruckFlags & DeviceFlags & { host?: string };

function devicesOf(path: string, { map, gps, scale, scaleProtocol }: DeviceFlags): Partial<ArgsOf<"truck.add">> {
  const fromThere = (file: string): string => pathFrom(path, file);
  return {
    map: map && fromThere(map),
    gps: gps === undefined ? undefined : { port: fromThere(gps) },
    scale: scale === undefined ? undefined : { port: fromThere(scale), protocol: scaleProtocol },
  };
}

function freePath(id: string, { out, replace }: FileFlags): string {
  const path = out ?? fileNameFor(id);
  requireWritable(path);
  if (existsSync(path) && !replace) {
    throw new UserError(`${path} exists. Name another file with --out, or pass --replace to overwrite it.`);
  }
  return path;
}

function nextSteps(path: string, { broker, cab }: SettingsFile): Line[] {
  if (isLoopback(new URL(broker).hostname)) {
    return [
      [`On this machine, run: haulbid-agent run --config ${path}`],
      ["For a real truck, start the dispatcher with --host 0.0.0.0, then renew this file with `haulbid truck renew`."],
    ];
  }
  return [
    ["Copy that file to the unit's card, with the package from `haulbid unit build`; see docs/install.md."],
    [`The driver's page is on port 8090 of the unit, with the pairing code ${cab?.code}.`],
  ];
}

async function register(truck: TruckSettings, flags: Flags): Promise<void> {
  if (flags.scaleProtocol && !flags.scale) throw new UsageError("--scale-protocol has no effect without --scale.");
  const path = freePath(truck.id, flags);
  const mapVersion = openMap(flags.map).version;
  await withOperator(flags, async (operator): Promise<void> => {
    const status = await operator.run("fleet.status", {});
    const { settings, ...addition } = await operator.run("truck.add", {
      ...truck,
      ...devicesOf(path, flags),
      replace: flags.replace,
    });
    if (!settings) {
      throw new UserError(
        `Truck ${truck.id} exists, and its secret cannot be read again. --replace gives it a new one, and \`haulbid truck edit\` needs none.`,
      );
    }
    writePrivateJson(path, settings);
    if (mapVersion !== status.mapVersion) {
      const cause = flags.map ? `${flags.map} is not the fleet's map` : "The fleet has a map and this truck has none";
      const fix = `Give the dispatcher's map to \`haulbid unit build --map\`, or set "map" in ${path} to a copy of it.`;
      warn(`${cause}, so its bids will be off. ${fix}`);
    }
    await remindOfBroker(operator);
    if (flags.json) return printJson({ ...addition, settingsFile: path });
    printLines([
      [`${addition.added ? "Added" : "Replaced"} truck ${truck.id}, and wrote its settings and new secret to ${path}.`],
      ...nextSteps(path, settings),
    ]);
  });
}

export async function addTruck(id: string, flags: Flags): Promise<void> {
  try {
    const [truck, { host }] = [truckFromFlags(id, flags), flags];
    await (host === undefined ? register(truck, flags) : addHostedTruck(truck, { ...flags, host }));
  } catch (error) {
    throw blameFlags(error, { ...FLAG_OF_TRUCK_FIELD, host: "--host" });
  }
}

export function reissueSettings(id: string, flags: FileFlags): Promise<void> {
  const path = freePath(id, flags);
  return withOperator(flags, async (operator): Promise<void> => {
    const { settings, warnings } = await operator.run("truck.reissue", { id });
    writePrivateJson(path, settings);
    warnOfMistakes(id, warnings);
    await remindOfBroker(operator);
    if (flags.json) return printJson({ id, settingsFile: path, warnings });
    printLines([
      [`Wrote the settings of truck ${id} and a new secret to ${path}. Its unit is shut out until it has that file.`],
      ...nextSteps(path, settings),
    ]);
  });
}
