import { UserError } from "@haulbid/shared/input/errors";
import { validate } from "@haulbid/shared/input/validate";
import { because } from "@haulbid/shared/reasons/reason";
import type * as z from "zod";
import type { Command } from "../core/command.ts";
import type { AccessContext } from "./access/access.ts";
import type { AddressContext } from "./addresses/addresses.ts";
import { askingOutside } from "./addresses/asking-outside.ts";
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

/** Checks a request from outside, and runs it. Only a command that needs the map waits. */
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
  const command: Command<AccessContext & Required<AddressContext>> = COMMANDS[name as CommandName];
  const checked = validate(command.args, args ?? {});
  return askingOutside(context, (): unknown =>
    command.run(context as AccessContext & Required<AddressContext>, checked),
  );
}
