import { UsageError } from "@haulbid/shared/input/errors";
import { textOf } from "@haulbid/shared/reasons/words";
import { changesFromFlags, type EditFlags, FLAG_OF_TRUCK_FIELD } from "../input/truck-flags.ts";
import { blameFlags } from "../input/values.ts";
import type { Operator } from "../operator.ts";
import type { DataFlags } from "../options.ts";
import type { Line } from "../text/layout.ts";
import { printJson, printLines, warnOfMistakes } from "./output.ts";
import { withOperator } from "./requests.ts";

type Flags = DataFlags & EditFlags & { revision?: number };

const FLAG_OF_CHANGE = Object.fromEntries(
  Object.entries(FLAG_OF_TRUCK_FIELD).map(([field, flag]) => [`changes.${field}`, flag]),
);

const valueText = (value: unknown): string => (value === null ? "none" : JSON.stringify(value));

async function edit(operator: Operator, id: string, flags: Flags): Promise<void> {
  const { settings, revision } = await operator.run("truck.show", { id });
  const wanted = changesFromFlags(settings, flags);
  if (Object.values(wanted).every((value): boolean => value === undefined))
    throw new UsageError(
      "Name what is to change, such as --capacity kg=9000. `haulbid truck edit --help` has the rest.",
    );
  const result = await operator.run("truck.edit", { id, changes: wanted, revision: flags.revision ?? revision });
  const { truck, changes, warnings } = result;
  warnOfMistakes(id, warnings);
  if (flags.json) return printJson(result);
  const pending = (truck.pending ?? []).map(({ waitsFor, why }): Line => {
    return [
      waitsFor === "unit" && truck.state === "online"
        ? `Its ${truck.hosted ? "host" : "unit"} is in reach, and has been sent the edit.`
        : textOf(why),
    ];
  });
  printLines([
    [changes.length > 0 ? `Edited truck ${id}.` : `Truck ${id} has those settings already.`],
    ...changes.map(({ field, from, to }): Line => [`  ${field}: ${valueText(from)} → ${valueText(to)}`]),
    ...pending,
  ]);
}

export async function editTruck(id: string, flags: Flags): Promise<void> {
  try {
    await withOperator(flags, (operator): Promise<void> => edit(operator, id, flags));
  } catch (error) {
    throw blameFlags(error, FLAG_OF_CHANGE);
  }
}
