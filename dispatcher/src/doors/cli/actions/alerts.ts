import type { DataFlags } from "../options.ts";
import { alertLines } from "../text/alert-text.ts";
import { printJson, printLines } from "./output.ts";
import { tell, withOperator } from "./requests.ts";

export function listAlerts(flags: DataFlags & { limit: number }): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const list = await operator.run("alert.list", { limit: flags.limit });
    if (flags.json) printJson(list);
    else printLines(alertLines(list, (await operator.run("fleet.status", {})).now));
  });
}

export function clearAlert(id: string, flags: DataFlags): Promise<void> {
  return tell(flags, `Alert ${id} is cleared.`, (operator): Promise<unknown> => operator.run("alert.clear", { id }));
}
