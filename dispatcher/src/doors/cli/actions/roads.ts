import { parsePlace } from "@haulbid/shared/input/place-text";
import { parseDeadline } from "../input/times.ts";
import { blameFlags } from "../input/values.ts";
import type { DataFlags } from "../options.ts";
import { roadName, roadTable, untilText } from "../text/road-text.ts";
import { outputWidth, printJson, printLines } from "./output.ts";
import { withOperator } from "./requests.ts";

function blame(error: unknown): never {
  throw blameFlags(error, { road: "<where>", until: "--until" });
}

export function closeRoad(where: string, flags: DataFlags & { until?: string }): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const { now } = await operator.run("fleet.status", {});
    const until = flags.until === undefined ? undefined : parseDeadline(flags.until, "--until", now);
    const road = await operator.run("road.close", { road: parsePlace(where), until }).catch(blame);
    if (flags.json) printJson(road);
    else printLines([[`Closed ${roadName(road)} ${untilText(road, now)}.`]]);
  });
}

export function openRoad(where: string, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await operator.run("road.open", { road: parsePlace(where) }).catch(blame);
    if (flags.json) printJson(result);
    else if (result.opened) printLines([[`Opened the road ${result.id}.`]]);
    else printLines([[`The road ${result.id} was not closed. \`haulbid road list\` shows those that are.`]]);
  });
}

export function listRoads(flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const list = await operator.run("road.list", {});
    if (flags.json) return printJson(list);
    const { now } = await operator.run("fleet.status", {});
    printLines(list.roads.length > 0 ? roadTable(list.roads, now, outputWidth()) : [["No road is closed."]]);
  });
}
