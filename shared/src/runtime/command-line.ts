import { Command, CommanderError, InvalidArgumentError } from "commander";
import { version } from "../../../package.json";
import { codeOf, UsageError, UserError } from "../input/errors.ts";
import { StoreError } from "./store-error.ts";

/** Users' text must not drive the terminal: control and direction marks are shown as escapes. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (mark): string => {
    return `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

export function createProgram(name: string, description: string): Command {
  return new Command(name).description(description).version(version).exitOverride().showSuggestionAfterError();
}

/** A flag that takes one value and is given twice keeps the last, on which scripts rely to override a default. It says so. */
function warnOfRepeats(command: Command): void {
  let program = command;
  while (program.parent) program = program.parent;
  for (const option of command.options) {
    let earlier: string | undefined;
    command.on(`option:${option.name()}`, (value?: string): void => {
      const isList = Array.isArray(command.getOptionValue(option.attributeName()));
      if (!isList && earlier !== undefined && value !== earlier) {
        const warning = `${option.long} takes one value, so "${value}" counts and "${earlier}" does not.`;
        process.stderr.write(`${program.name()}: ${printable(warning)}\n`);
      }
      earlier = value;
    });
  }
}

/** Adds a subcommand whose `--help` ends with examples. */
export function addCommand(parent: Command, usage: string, description: string, ...examples: string[]): Command {
  const lines = examples.map((example): string => `  ${example}`).join("\n");
  const command = parent.command(usage).description(description).addHelpText("after", `\nExample:\n${lines}`);
  parent.hook("preSubcommand", (_parent, chosen): void => void (chosen === command && warnOfRepeats(command)));
  return command;
}

/** A parser for an option that takes a number in a range. */
export function numberOption(least: number, most: number, { whole = false } = {}): (text: string) => number {
  return (text: string): number => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${whole ? "whole " : ""}number from ${least} to ${most}.`);
  };
}

/** Resolves on the first Ctrl-C or termination signal, or when a parent that holds an IPC channel has gone. */
export function untilSignalled(): Promise<void> {
  return new Promise((resolve): void => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, (): void => resolve());
    if (!process.send) return;
    if (!process.connected) resolve();
    process.on("disconnect", (): void => resolve());
    process.channel?.unref();
  });
}

/** Exits 0 for success, 1 for a failure and 2 for wrong use. */
export async function runProgram(program: Command): Promise<void> {
  process.stdout.on("error", (error): void => {
    if (codeOf(error) !== "EPIPE") throw error;
    process.exit(0);
  });
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : 2);
    if (!(error instanceof UserError || error instanceof StoreError)) throw error;
    process.stderr.write(`${program.name()}: ${error.message.split("\n").map(printable).join("\n")}\n`);
    process.exit(error instanceof UsageError ? 2 : 1);
  }
}
