import { existsSync } from "node:fs";
import { UserError } from "@haulbid/shared/input/errors";
import type { OperatorRole } from "../../../core/command.ts";
import type { NewLogin, OperatorView } from "../../../features/access/commands.ts";
import { OPERATOR_FORMAT, writeOperatorFile } from "../../../features/access/operator-file.ts";
import type { Operator } from "../operator.ts";
import type { DataFlags } from "../options.ts";
import { type Column, table } from "../text/layout.ts";
import { outputWidth, printJson, printLines } from "./output.ts";
import { tell, withOperator } from "./requests.ts";
import { fileNameFor, readOwnFile, remindOfBroker, requireWritable } from "./secret-files.ts";

interface FileFlags extends DataFlags {
  out?: string;
}

const COLUMNS: Column<OperatorView>[] = [
  { title: "operator", cell: ({ id }): string => id },
  { title: "state", cell: ({ revoked }): string => (revoked ? "revoked" : "active") },
  { title: "since", cell: ({ changedAt }): string => new Date(changedAt * 1000).toLocaleString("sv-SE") },
  { title: "role", cell: ({ role }): string => role },
];

function handOut(
  id: string,
  path: string,
  flags: DataFlags & { role?: OperatorRole },
  issue: (operator: Operator) => Promise<NewLogin>,
): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    writeOperatorFile(path, await issue(operator));
    await remindOfBroker(operator);
    if (flags.json) return printJson({ id, loginFile: path });
    printLines([
      [`Wrote the new secret of operator ${id} to ${path}. It cannot be read again, so keep that file safe.`],
      ["To use it, pass --login with that file, or put it at ~/.config/haulbid/operator.json."],
      ...(flags.role ? [[`Its role is ${flags.role}.`]] : []),
    ]);
  });
}

export function addOperator(id: string, flags: FileFlags & { role: OperatorRole }): Promise<void> {
  const path = flags.out ?? fileNameFor(id);
  requireWritable(path);
  if (existsSync(path)) throw new UserError(`${path} exists. Name another file with --out.`);
  // A dispatcher from before there were roles would refuse the field.
  const role = flags.role === "administrator" ? undefined : flags.role;
  return handOut(id, path, flags, (operator): Promise<NewLogin> => operator.run("operator.add", { id, role }));
}

export function editOperator(id: string, { role, ...flags }: DataFlags & { role: OperatorRole }): Promise<void> {
  const done = `The role of operator ${id} is ${role}.`;
  return tell(flags, done, (operator): Promise<unknown> => operator.run("operator.edit", { id, role }));
}

export function renewOperator(id: string, flags: FileFlags): Promise<void> {
  const path = flags.out ?? fileNameFor(id);
  requireWritable(path);
  readOwnFile(path, OPERATOR_FORMAT, id);
  return handOut(id, path, flags, (operator): Promise<NewLogin> => operator.run("operator.renew", { id }));
}

export function revokeOperator(id: string, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await operator.run("operator.revoke", { id });
    await remindOfBroker(operator);
    if (flags.json) printJson(result);
    else printLines([[`Revoked operator ${id}.`]]);
  });
}

export function listOperators(flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await operator.run("operator.list", {});
    if (flags.json) return printJson(result);
    printLines(table(COLUMNS, result.operators, outputWidth()));
  });
}

export function printLink(flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const link = await operator.run("link.create", {});
    if (flags.json) printJson(link);
    else printLines([[link.url]]);
  });
}
