import { addCommand } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { addDataCommand } from "../options.ts";

export function addRoadCommands(program: Command): void {
  const road = addCommand(program, "road", "Close, open and list roads", "haulbid road close 42.5075,1.5218");
  addDataCommand(
    road,
    "close <where>",
    "Close the road at lat,lon, or a graph's road by its id, in both directions",
    "haulbid road close 42.5075,1.5218 --until +2h",
    "haulbid road close -- -33.87,151.21",
  )
    .option("--until <time>", "when it opens again, such as 16:30 or +2h (default: never)")
    .option("--check", "tell what would be closed, and close nothing")
    .action(async (where, flags): Promise<void> => (await import("../actions/roads.ts")).closeRoad(where, flags));
  addDataCommand(
    road,
    "open <where>",
    "Open a road, by lat,lon or by its id in `road list`",
    "haulbid road open 42.5075,1.5218",
  ).action(async (where, flags): Promise<void> => (await import("../actions/roads.ts")).openRoad(where, flags));
  addDataCommand(road, "list", "List the closed roads", "haulbid road list").action(
    async (flags): Promise<void> => (await import("../actions/roads.ts")).listRoads(flags),
  );
}
