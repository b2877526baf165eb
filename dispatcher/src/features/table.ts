import { UserError } from "@haulbid/shared/input/errors";
import { validate } from "@haulbid/shared/input/validate";
import { because } from "@haulbid/shared/reasons/reason";
import type * as z from "zod";
import type { Command, OperatorRole } from "../core/command.ts";
import type { Access, AccessContext } from "./access/access.ts";
import { reaches, requireRole, roleNeededBy } from "./access/roles.ts";
import type { AddressContext } from "./addresses/addresses.ts";
import { askingOutside } from "./addresses/asking-outside.ts";
import { Recording } from "./audit/recording.ts";
import { FEATURES } from "./features.ts";

type CommandsOf<Features> = Features extends readonly [infer First, ...infer Others]
  ? (First extends { commands: infer Commands } ? Commands : unknown) & CommandsOf<Others>
  : unknown;

/** Every operator command. Other programs rely on these names and on the fields of the results: add, never change. */
export const COMMANDS: CommandsOf<typeof FEATURES> = Object.assign(
  {},
  ...FEATURES.map((feature): object => ("commands" in feature ? feature.commands : {})),
);

export type CommandName = keyof typeof COMMANDS;
export type ArgsOf<Name extends CommandName> = z.input<(typeof COMMANDS)[Name]["args"]>;
export type ResultOf<Name extends CommandName> = Awaited<ReturnType<(typeof COMMANDS)[Name]["run"]>>;

type FullContext = AccessContext & Required<AddressContext>;

export interface Rights {
  operator: string;
  role: OperatorRole;
  /** Those that the role allows. */
  commands: CommandName[];
}

export function rightsOf(access: Access, operator: string): Rights {
  const [role, names] = [access.roleOf(operator), Object.keys(COMMANDS) as CommandName[]];
  return { operator, role, commands: names.filter((name): boolean => reaches(role, roleNeededBy(COMMANDS[name]))) };
}

/**
 * Checks a request and its operator's role, runs it, and logs what it changed. Every door names the operator; only a
 * caller within this process has none.
 */
export async function runCommand(
  context: AccessContext & AddressContext,
  name: string,
  args: unknown,
): Promise<unknown> {
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new UserError(because("request.unknown-command", { name, names: Object.keys(COMMANDS) })).at("command");
  }
  if (typeof (args ?? {}) !== "object" || Array.isArray(args))
    throw new UserError(because("request.not-an-object")).at("args");
  const command: Command<FullContext> = COMMANDS[name as CommandName];
  const [{ operator }, needed] = [context, roleNeededBy(command)];
  if (operator !== undefined) requireRole(context.access, operator, needed, name);
  const checked = validate(command.args, args ?? {});
  if (needed === "read-only" || (checked as { check?: unknown }).check === true)
    return askingOutside(context, (): unknown => command.run(context as FullContext, checked));
  const recording = new Recording(context.ledger, { operator, command: name, args: { ...(args as object) } });
  const own = { ...context, ledger: recording.ledger } as FullContext;
  return askingOutside(context, (): unknown => recording.run((): unknown => command.run(own, checked)));
}
