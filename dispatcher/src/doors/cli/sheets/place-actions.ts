import { UsageError } from "@haulbid/shared/input/errors";
import { parsePlace } from "@haulbid/shared/input/place-text";
import { printJson, printLines } from "../actions/output.ts";
import { withOperator } from "../actions/requests.ts";
import type { DataFlags } from "../options.ts";

export function addPlace(name: string, flags: DataFlags & { at: string; replace?: boolean }): Promise<void> {
  const position = parsePlace(flags.at);
  if (typeof position === "string")
    throw new UsageError(`--at: "${flags.at}" is not lat,lon. Write it as 55.75,37.61.`);
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await operator.run("place.add", { name, ...position, replace: flags.replace });
    if (flags.json) printJson(result);
    else printLines([[result.added ? `Saved ${result.id}.` : `${result.id} is saved there already.`]]);
  });
}

export function removePlace(name: string, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await operator.run("place.remove", { name });
    if (flags.json) printJson(result);
    else printLines([[`Removed ${result.id}.`]]);
  });
}
