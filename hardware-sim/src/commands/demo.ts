import { DEFAULT_HTTP_PORT, portOption } from "@haulbid/dispatcher/doors/cli/options";
import { UsageError } from "@haulbid/shared/input/errors";
import type { Measures } from "@haulbid/shared/model/units";
import { DEFAULT_PORT } from "@haulbid/shared/protocol/topics";
import { addCommand, numberOption } from "@haulbid/shared/runtime/command-line";
import { type Command, InvalidArgumentError } from "commander";
import type { DemoOptions } from "../demo/demo.ts";
import type { SheetFlags } from "../plan/sheet-files.ts";
import { withSheetOptions } from "./sheet-options.ts";

const MAX_SPEED = 5000;

function weightPerMeasure(text: string, earlier: Measures = {}): Measures {
  const match = /^(.+)=(.+)$/.exec(text);
  if (!match) throw new InvalidArgumentError("Give a measure and its weight, such as pallets=400.");
  return { ...earlier, [match[1]]: numberOption(0, 100_000)(match[2]) };
}

async function demo(scenario: string | undefined, options: DemoOptions & SheetFlags): Promise<void> {
  const hasSheets = (options.fleet ?? options.orders ?? options.places ?? options.example) !== undefined;
  if (hasSheets && scenario !== undefined) throw new UsageError("Give either a scenario or spreadsheets.");
  if (hasSheets && options.out !== undefined)
    throw new UsageError(
      "--out needs a scenario. `haulbid-sim plan --scenario-out FILE` makes one of the spreadsheets.",
    );
  if (options.out !== undefined && scenario === undefined) {
    throw new UsageError("--out needs a scenario: without one the orders never end. Name a scenario file.");
  }
  if (options.map !== undefined && scenario !== undefined) {
    throw new UsageError("A scenario brings its own map. Give either a scenario or --map.");
  }
  const { runDemo } = await import("../demo/demo.ts");
  const script = hasSheets ? await (await import("../plan/sheet-script.ts")).sheetScript(options) : undefined;
  await runDemo(scenario, options, script);
}

export function addDemoCommand(program: Command): void {
  const command = addCommand(
    program,
    "demo [scenario]",
    "Run a whole fleet of real processes, sockets and serial ports: a small town, your own map, or a scenario or spreadsheets until they are done",
    "haulbid-sim demo",
    "haulbid-sim demo --map maps/andorra",
    "haulbid-sim demo day.json --speed 600 --out outcome.json",
    "haulbid-sim demo --fleet fleet.csv --orders orders.csv --places customers.csv --map maps/town --speed 300",
  )
    .option(
      "--map <path>",
      "a folder from `haulbid map build`, or a map file; with no spreadsheets, a fleet and orders are made for it",
    )
    .option("--speed <x>", "how many times as fast as real time the clock runs", numberOption(1, MAX_SPEED), 60)
    .option("--out <file>", "where to write the scenario's outcome")
    .option("--port <n>", "the broker's port; if it is busy, or 0, a free one is taken", portOption, DEFAULT_PORT)
    .option("--http-port <n>", "the desk's port, likewise", portOption, DEFAULT_HTTP_PORT)
    .option("--data <dir>", "a new or empty folder in which to keep the settings, databases and logs")
    .option("--kg-per <measure=kg>", "what one unit of a load with no kg weighs; may be repeated", weightPerMeasure)
    .option("--no-trading", "the plain auction: no trades, and no waiting to set off")
    .option("--json", "print only the summary, as JSON");
  withSheetOptions(command).action(demo);
}
