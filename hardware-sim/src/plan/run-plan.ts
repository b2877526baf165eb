import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { printJson, printLines } from "@haulbid/dispatcher/doors/cli/actions/output";
import { UsageError } from "@haulbid/shared/input/errors";
import { printable } from "@haulbid/shared/runtime/command-line";
import { NO_MAP_SPEED_KMH, openMap } from "@haulbid/shared/travel/map-file";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import { describeSummary } from "../replay/summary.ts";
import { renderReport } from "../report/report.ts";
import { truckLogs } from "../report/truck-log.ts";
import { checkWritable, writeResult } from "../scenario/outcome.ts";
import { compare } from "./compare.ts";
import { comparisonLines } from "./comparison-text.ts";
import { groundOf } from "./ground.ts";
import { preparePlanning } from "./planning.ts";
import { type PlayFlags, play } from "./play.ts";
import { type SheetFlags, sheetFilesOf } from "./sheet-files.ts";
import type { SheetFiles } from "./sheets.ts";
import { showStatus } from "./status-line.ts";
import { stopsSheet } from "./stops-sheet.ts";

export interface PlanFlags extends SheetFlags, PlayFlags {
  out?: string;
  scenarioOut?: string;
  report?: string;
  stops?: string;
  json?: boolean;
}
type Targets = Pick<PlanFlags, "out" | "scenarioOut" | "report" | "stops">;

const USUAL_REPORT = "plan.html";

/** Whoever asks for data gets only the files that they name. */
function targetsOf({ out, scenarioOut, json, ...named }: PlanFlags, files: SheetFiles): Targets {
  const isForProgram = out !== undefined || json;
  const report = named.report ?? (isForProgram ? undefined : USUAL_REPORT);
  const stops = named.stops ?? (isForProgram ? undefined : `${report?.replace(/\.html?$/i, "")}-stops.csv`);
  const paths = [out, scenarioOut, report, stops].filter((path): path is string => path !== undefined);
  const inputs = [files.fleet, files.orders, files.places].flatMap((file): string | [] => file?.path ?? []);
  const taken = inputs.flatMap((path): string | [] => (existsSync(path) ? realpathSync(path) : []));
  for (const path of paths) {
    const whole = existsSync(path) ? realpathSync(path) : resolve(path);
    if (taken.includes(whole))
      throw new UsageError(
        `${path} is named twice. --report, --stops, --out and --scenario-out each need a file of their own.`,
      );
    taken.push(whole);
    checkWritable(path);
  }
  return { out, scenarioOut, report, stops };
}

async function planOn(map: RoadMap, files: SheetFiles, targets: Targets, flags: PlanFlags): Promise<void> {
  const { out, scenarioOut, report, stops } = targets;
  const planning = await preparePlanning(files, map, showStatus);
  const { scenario, zone } = planning;
  const notes = [
    ...planning.notes,
    ...(flags.map ? [] : [`With no --map, legs are straight lines at ${NO_MAP_SPEED_KMH} km/h.`]),
  ];
  showStatus("");
  for (const note of notes) process.stderr.write(`${printable(note)}\n`);
  if (scenarioOut) writeResult(scenarioOut, `${JSON.stringify(scenario)}\n`);
  const { outcome, summary } = play(scenario, flags);
  if (out) writeResult(out, `${JSON.stringify(outcome)}\n`);
  const { comparison, drivenLogs = [] } = compare(planning, { outcome, summary }, (part) => play(part, flags)) ?? {};
  // What trades saved on the way to the plan would be taken for a saving on what was driven.
  const shown = { ...summary, trades: 0 };
  const logs = truckLogs(scenario, outcome);
  if (stops) writeResult(stops, stopsSheet(planning, logs, outcome.unserved));
  if (report) {
    const ground = await groundOf(map, planning.roads, [...logs, ...drivenLogs], showStatus);
    const settings = flags.trading
      ? `${flags.effort} effort, seed ${flags.seed}`
      : "the plain auction, with no trading";
    writeResult(
      report,
      renderReport({ scenario, notes, outcome, summary: shown, settings, zone, ground, comparison, drivenLogs }),
    );
    showStatus("");
  }
  if (flags.json) return printJson({ summary, comparison, notes, ...(!out && { outcome }) });
  process.stdout.write(`${scenario.name}\n${describeSummary(shown, outcome)}`);
  const written = [report && `the report to ${report}`, stops && `the stops to ${stops}`].filter(Boolean);
  printLines([
    ...(comparison ? comparisonLines(comparison, zone) : []),
    ...(written.length > 0 ? [[], [`Wrote ${written.join(", and ")}.`]] : []),
  ]);
}

export async function runPlan(flags: PlanFlags): Promise<void> {
  const files = sheetFilesOf(flags);
  const [targets, map] = [targetsOf(flags, files), openMap(flags.map)];
  try {
    await planOn(map, files, targets, flags);
  } finally {
    showStatus("");
    map.close?.();
  }
}
