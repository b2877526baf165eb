import { addCommand } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { addDataCommand, addOperatorCommand } from "../options.ts";
import { withCsvOptions, withPeriod } from "./sheet-options.ts";

export function addReportCommands(program: Command): void {
  const tripExample = "haulbid trip export --from 2027-01-01 --until 2027-01-31 --out trips.csv";
  const trip = addCommand(program, "trip", "Export what the trucks have driven", tripExample);
  withCsvOptions(addOperatorCommand(trip, "export", "Write every drive between two stops as CSV", tripExample), "ended")
    .option("--truck <id>", "only this truck's")
    .action(async (flags): Promise<void> => (await import("../actions/exports.ts")).exportTrips(flags));
  const routeExample = "haulbid route export --out routes.geojson";
  const route = addCommand(program, "route", "Export the planned routes", routeExample);
  addOperatorCommand(route, "export", "Write the planned routes and their stops as GeoJSON", routeExample)
    .option("--truck <id>", "only this truck's")
    .option("--out <file>", "instead of standard output")
    .action(async (flags): Promise<void> => (await import("../actions/exports.ts")).exportRoutes(flags));
  const about = "Show kilometres, punctuality and profit, for today or a period";
  withPeriod(addDataCommand(program, "figures", about, "haulbid figures --from 2027-01-01"), "count").action(
    async (flags): Promise<void> => (await import("../actions/figures.ts")).showFigures(flags),
  );
}
