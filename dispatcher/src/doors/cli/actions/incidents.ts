import { parsePlace } from "@haulbid/shared/input/place-text";
import type { DataFlags } from "../options.ts";
import { offeredText } from "../text/truck-text.ts";
import { printJson, printLines } from "./output.ts";
import { tell, withOperator } from "./requests.ts";

export function reportBreakdown(id: string, flags: DataFlags & { note?: string; at?: string }): Promise<void> {
  const args = { id, note: flags.note, at: flags.at === undefined ? undefined : parsePlace(flags.at) };
  return withOperator(flags, async (operator): Promise<void> => {
    const truck = await operator.run("truck.breakdown", args);
    if (flags.json) return printJson(truck);
    const { cargo } = await operator.run("truck.show", { id });
    const fetching =
      cargo.length > 0 ? " Its cargo is offered to the others: `haulbid truck show` says who is coming." : "";
    printLines([[`Truck ${id} is out of service. ${offeredText(truck.offered)}${fetching}`]]);
  });
}

export function reportRepair(id: string, flags: DataFlags): Promise<void> {
  return tell(
    flags,
    `Truck ${id} is back at work.`,
    (operator): Promise<unknown> => operator.run("truck.repair", { id }),
  );
}

export function reportIncident(id: string, note: string, flags: DataFlags): Promise<void> {
  return tell(
    flags,
    "Recorded as an alert.",
    (operator): Promise<unknown> => operator.run("truck.incident", { id, note }),
  );
}

export function releaseWork(id: string, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const truck = await operator.run("truck.release", { id });
    if (flags.json) printJson(truck);
    else printLines([[offeredText(truck.offered)]]);
  });
}
