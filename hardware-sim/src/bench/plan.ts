import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Summary } from "../replay/summary.ts";
import type { Figure } from "./figure.ts";
import { inScratchFolder } from "./resources.ts";
import { runTimed } from "./timed-process.ts";

const DATA = resolve("../shared/data");
const SHEETS = { fleet: "fleet.csv", orders: "orders.csv", places: "customers.csv" };

export async function measurePlan(programs: string): Promise<Figure[]> {
  const [week, source] = [join(DATA, "week"), join(DATA, "osm/north-bayreuth.osm.pbf")];
  if (!existsSync(week) || !existsSync(source)) {
    console.error(`!!! DID NOT RUN, because ${week} or ${source} is missing.`);
    return [];
  }
  return inScratchFolder(async (folder): Promise<Figure[]> => {
    const map = join(folder, "map");
    runTimed(process.execPath, [join(programs, "haulbid.js"), "map", "build", source, "--out", map]);
    const { stdout, seconds } = runTimed(process.execPath, [
      ...[join(programs, "haulbid-sim.js"), "plan", "--map", map, "--depot", "Depot", "--time-zone", "Europe/Berlin"],
      ...Object.entries(SHEETS).flatMap(([kind, name]): string[] => [`--${kind}`, join(week, name)]),
      ...[
        "--json",
        "--out",
        join(folder, "out.json"),
        "--report",
        join(folder, "plan.html"),
        "--stops",
        join(folder, "stops.csv"),
      ],
    ]);
    const { summary }: { summary: Summary } = JSON.parse(stdout);
    return [
      { name: "Reading, planning, comparing, and writing the report and stops", value: seconds, unit: "s", limit: 60 },
      { name: "Orders delivered", value: summary.delivered, unit: "" },
      { name: "Orders not served", value: summary.unserved, unit: "", limit: 1 },
    ];
  });
}
