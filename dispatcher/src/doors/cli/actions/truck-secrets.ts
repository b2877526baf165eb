import { UserError } from "@haulbid/shared/input/errors";
import { AGENT_SETTINGS_FORMAT } from "@haulbid/shared/model/truck-settings";
import { writePrivateJson } from "../../../features/access/private-file.ts";
import type { DataFlags } from "../options.ts";
import { offeredText } from "../text/truck-text.ts";
import { printJson, printLines, warn } from "./output.ts";
import { withOperator } from "./requests.ts";
import { fileNameFor, readOwnFile, remindOfBroker, requireWritable } from "./secret-files.ts";

function readSettingsOf(id: string, path: string): object {
  requireWritable(path);
  const settings = readOwnFile(path, AGENT_SETTINGS_FORMAT, id);
  if (settings) return settings;
  throw new UserError(
    `There is no ${path}. Name the truck's settings with --out, or pass --print to see the new fields.`,
  );
}

export function renewTruck(id: string, flags: DataFlags & { out?: string; print?: boolean }): Promise<void> {
  const path = flags.out ?? fileNameFor(id);
  return withOperator(flags, async (operator): Promise<void> => {
    const { hosted } = await operator.run("truck.show", { id });
    const settings = flags.print || hosted ? undefined : readSettingsOf(id, path);
    const login = await operator.run("truck.renew", { id });
    if (settings) writePrivateJson(path, { ...settings, certificate: undefined, ...login });
    if (hosted && flags.json) printJson({ id });
    else if (hosted) printLines([[`Truck ${id} has a new secret, which goes to host ${hosted.host} by itself.`]]);
    else if (!settings) printJson(login);
    else if (flags.json) printJson({ id, settingsFile: path });
    else
      printLines([[`Wrote the new secret of truck ${id} to ${path}. Put that file on its unit in place of the old.`]]);
    await remindOfBroker(operator);
  });
}

export function revokeTruck(id: string, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await operator.run("truck.revoke", { id });
    await remindOfBroker(operator);
    if (result.piecesAboard > 0) {
      warn("It has cargo on board. `haulbid truck breakdown` sends another truck for that.");
    }
    if (flags.json) return printJson(result);
    printLines([[`Revoked truck ${id}. ${offeredText(result.offered)} \`haulbid truck renew\` lets it back in.`]]);
  });
}

export function retireTruck(id: string, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const { hosted } = await operator.run("truck.show", { id });
    const result = await operator.run("truck.retire", { id });
    const { offered, unreserved } = result;
    await remindOfBroker(operator);
    if (offered > 0)
      warn(`Its ${hosted ? "phone" : "unit"} is shut out, and may still show its route. Tell its driver to stop.`);
    if (flags.json) return printJson(result);
    printLines([
      [`Truck ${id} is retired. ${offeredText(offered)} Its history stays, and its id can be added again.`],
      ...(unreserved.length > 0 ? [[`No longer reserved for it: ${unreserved.join(", ")}.`]] : []),
    ]);
  });
}
