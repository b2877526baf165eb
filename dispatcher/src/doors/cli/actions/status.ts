import type { DataFlags } from "../options.ts";
import { withLegsUnderWay } from "../text/figures-text.ts";
import { statusLines } from "../text/fleet-text.ts";
import { printJson, printLines } from "./output.ts";
import { withOperator } from "./requests.ts";

export function showStatus(flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const status = await operator.run("fleet.status", {});
    if (flags.json) printJson(status);
    else printLines(statusLines({ ...status, totals: withLegsUnderWay(status.totals) }));
  });
}
