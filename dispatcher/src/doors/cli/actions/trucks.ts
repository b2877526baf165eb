import type { ResultOf } from "../../../features/table.ts";
import type { DataFlags } from "../options.ts";
import { totalsLines, truckCounts } from "../text/fleet-text.ts";
import { truckLines, truckTable } from "../text/truck-text.ts";
import { outputWidth, printJson, printLines } from "./output.ts";
import { readPages, withOperator } from "./requests.ts";

export function listTrucks(flags: DataFlags & { retired?: boolean }): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const list = await readPages(
      "trucks",
      (page): Promise<ResultOf<"truck.list">> => operator.run("truck.list", { ...page, retired: flags.retired }),
    );
    if (flags.json) return printJson(list);
    if (flags.retired && list.trucks.length === 0) return printLines([["No truck is retired."]]);
    if (list.trucks.length === 0) return printLines([["No trucks yet. Add one with `haulbid truck add`."]]);
    const status = await operator.run("fleet.status", {});
    const totals = totalsLines(status, [["Trucks", truckCounts(status)]]);
    printLines([...truckTable(list.trucks, status.now, outputWidth()), [], ...totals]);
  });
}

export function showTruck(id: string, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const truck = await operator.run("truck.show", { id });
    if (flags.json) printJson(truck);
    else printLines(truckLines(truck, (await operator.run("fleet.status", {})).now));
  });
}
