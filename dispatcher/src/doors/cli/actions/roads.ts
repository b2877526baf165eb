import { parsePlace } from "@haulbid/shared/input/place-text";
import { parseDeadline } from "../input/times.ts";
import { blameFlags } from "../input/values.ts";
import type { DataFlags } from "../options.ts";
import { roadName, roadTable, stretchLines, untilText } from "../text/road-text.ts";
import { outputWidth, printJson, printLines } from "./output.ts";
import { withOperator } from "./requests.ts";

function blame(error: unknown): never {
  throw blameFlags(error, { road: "<where>", until: "--until" });
}

export function closeRoad(where: string, flags: DataFlags & { until?: string; check?: boolean }): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const { now } = await operator.run("fleet.status", {});
    const until = flags.until === undefined ? undefined : parseDeadline(flags.until, "--until", now);
    const wanted = { road: parsePlace(where) };
    const road = await (flags.check
      ? operator.run("road.preview", wanted)
      : operator.run("road.close", { ...wanted, until })
    ).catch(blame);
    if (flags.json) return printJson(road);
    const what = `${roadName(road)} ${untilText({ ...road, until }, now)}.`;
    printLines(flags.check ? [[`This would close ${what}`], ...stretchLines(road)] : [[`Closed ${what}`]]);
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
