import { addCommand } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { withReplayFlags } from "./replay.ts";
import { withSheetOptions } from "./sheet-options.ts";

const OWN_HELP: Record<string, string> = {
  "--out": "write the outcome, as JSON",
  "--report": "the report, as an HTML page (default: plan.html, unless --out or --json is given)",
};

export function addPlanCommand(program: Command): void {
  const plan = addCommand(
    program,
    "plan",
    "Plan from a carrier's spreadsheets in virtual time, and set that beside what was driven",
    "haulbid-sim plan --example",
    "haulbid-sim plan --fleet fleet.csv --orders orders.csv --places customers.csv --map maps/town --depot Depot",
  )
    .option("--map <path>", "a folder from `haulbid map build`, or a map file; with none, legs are straight lines")
    .option("--stops <file>", "the stops, as CSV (default: beside the report, unless --out or --json is given)");
  for (const option of withReplayFlags(plan).options)
    option.description = OWN_HELP[option.long ?? ""] ?? option.description;
  withSheetOptions(plan).action(async (flags): Promise<void> => (await import("../plan/run-plan.ts")).runPlan(flags));
}
