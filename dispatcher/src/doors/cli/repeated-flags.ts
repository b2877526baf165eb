import { printable } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";

function watch(command: Command): void {
  for (const option of command.options) {
    let earlier: string | undefined;
    command.on(`option:${option.name()}`, (value?: string): void => {
      const isList = Array.isArray(command.getOptionValue(option.attributeName()));
      if (!isList && earlier !== undefined && value !== earlier) {
        const warning = `${option.long} takes one value, so "${value}" counts and "${earlier}" does not.`;
        process.stderr.write(`haulbid: ${printable(warning)}\n`);
      }
      earlier = value;
    });
  }
}

/** A flag that takes one value and is given twice keeps the last, on which scripts rely to override a default. It says so. */
export function warningOfRepeats(command: Command): Command {
  command.parent?.hook("preSubcommand", (_parent, chosen): void => void (chosen === command && watch(command)));
  return command;
}
