import { existsSync, mkdirSync } from "node:fs";
import { basename, isAbsolute, join, relative } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import { fileError } from "@haulbid/shared/input/text-file";
import type { TruckSettings } from "@haulbid/shared/model/truck-settings";
import { openMap } from "@haulbid/shared/travel/map-file";
import { writePrivateJson } from "../../../features/access/private-file.ts";
import { fleetOptions } from "../../../features/sheets/fleet/arguments.ts";
import type { FleetReport } from "../../../features/sheets/fleet/import-fleet.ts";
import { MEGABYTE, UPLOAD_CHUNK_BYTES } from "../../../features/sheets/limits.ts";
import type { ReadOptions } from "../../../features/sheets/options.ts";
import type { Findings } from "../../../features/sheets/report.ts";
import { nameOf, readSheetFile } from "../input/sheet-file.ts";
import { checkFlags } from "../input/sheet-flags.ts";
import type { Operator } from "../operator.ts";
import type { DataFlags } from "../options.ts";
import { fleetListTable } from "../text/fleet-list-text.ts";
import { sourceLines } from "../text/import-text.ts";
import type { Line } from "../text/layout.ts";
import { amount, counted, joined } from "../text/wording.ts";
import { statedColumns } from "./column-flags.ts";
import { requireSound } from "./imports.ts";
import { outputWidth, printJson, printLines, warn } from "./output.ts";
import { withOperator } from "./requests.ts";
import { fileNameFor, remindOfBroker, requireWritable } from "./secret-files.ts";

type Flags = DataFlags &
  ReadOptions & {
    column?: string[];
    check?: boolean;
    dryRun?: boolean;
    out?: string;
    map?: string;
    host?: string;
    remember?: boolean;
  };

function printRead(findings: Findings, rows: { truck: TruckSettings }[], summary: string): void {
  const trucks = rows.map(({ truck }): TruckSettings => truck);
  printLines([...sourceLines(findings), [], ...fleetListTable(trucks, outputWidth()), [], [summary]]);
}

function countsText({ imported, counts: { new: added, known } }: FleetReport): string {
  const done = `${imported ? "Added" : "Would add"} ${counted(added, "truck")}`;
  return `${joined([done, known > 0 && `${amount(known)} there already`], "; ")}.`;
}

/** Checked first, because a secret that cannot be written down is lost. */
function requireFree(folder: string, paths: string[]): void {
  try {
    if (paths.length > 0) mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw fileError("write", folder, error);
  }
  for (const path of paths) {
    requireWritable(path);
    if (existsSync(path))
      throw new UserError(`${path} exists, so nothing was imported. Name another folder with --out.`);
  }
}

async function warnOfMap(operator: Operator, { map }: Flags, version: string): Promise<void> {
  if (version === (await operator.run("fleet.status", {})).mapVersion) return;
  const cause = map ? `${map} is not the fleet's map` : "The fleet has a map and these files name none";
  warn(
    `${cause}, so the trucks' bids will be off. Give the dispatcher's map to \`haulbid unit build --map\`, or set "map" in each file.`,
  );
}

async function register(path: string, bytes: Buffer, options: ReadOptions, flags: Flags): Promise<void> {
  const { out: folder = ".", map, host, remember } = flags;
  if (bytes.length > UPLOAD_CHUNK_BYTES)
    throw new UserError(
      `${nameOf(path)} is over the ${UPLOAD_CHUNK_BYTES / MEGABYTE} MB that a fleet list may have. Save its sheet alone, as CSV.`,
    );
  const { version } = openMap(map);
  const pathOf = (id: string): string => join(folder, fileNameFor(id));
  await withOperator(flags, async (operator): Promise<void> => {
    // The agent counts paths from the folder of its settings.
    const mapFromThere = map && (isAbsolute(map) ? map : relative(folder, map) || ".");
    const args = {
      ...options,
      file: bytes.toString("base64"),
      name: basename(path),
      map: mapFromThere,
      host,
      remember,
    };
    let report = await operator.run("truck.import", { ...args, check: true });
    if (report.ok && !flags.dryRun) {
      requireFree(
        folder,
        report.trucks.flatMap(({ id, host }): string | [] => (host === undefined ? pathOf(id) : [])),
      );
      report = await operator.run("truck.import", args);
    }
    const trucks = report.trucks.map(({ settings, ...truck }) => {
      if (settings) writePrivateJson(pathOf(truck.id), settings);
      return { ...truck, settingsFile: settings && pathOf(truck.id) };
    });
    if (flags.json) printJson({ ...report, trucks });
    requireSound(path, report);
    const written = trucks.filter(({ settingsFile }): boolean => settingsFile !== undefined);
    if (written.length > 0) await warnOfMap(operator, flags, version);
    if (report.imported && trucks.length > 0) await remindOfBroker(operator);
    if (flags.json) return;
    if (!report.imported) return printRead(report, report.preview, countsText(report));
    const next =
      "Each file holds its truck's secret. Its agent runs with `haulbid-agent run --config FILE`; see docs/install.md.";
    printLines([
      [countsText(report)],
      ...trucks.map(
        ({ id, settingsFile, link }): Line => [`  ${id}: ${settingsFile ?? `the driver's link is ${link?.url}`}`],
      ),
      ...(written.length > 0 ? [[next]] : []),
    ]);
  });
}

export async function importFleetFile(path: string, flags: Flags): Promise<void> {
  const options = checkFlags(fleetOptions.strip(), { ...flags, columns: statedColumns(flags.column, "--column") });
  const bytes = await readSheetFile(path);
  if (!flags.check) return register(path, bytes, options, flags);
  const reading = (await import("../../../features/sheets/fleet/read-fleet.ts")).readFleet(bytes, options);
  requireSound(path, reading);
  const rows = reading.rows.map(({ item }) => item);
  if (flags.json) return printJson(rows.map(({ truck }): TruckSettings => truck));
  const summary = "Nothing was imported; --dry-run also checks names and bases with the dispatcher.";
  printRead(reading, rows, `${counted(rows.length, "truck")}. ${summary}`);
}
