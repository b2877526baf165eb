import { DEFAULT_BROKER_URL, DEFAULT_FLEET } from "@haulbid/shared/protocol/topics";
import { addCommand, numberOption } from "@haulbid/shared/runtime/command-line";
import { type Command, InvalidArgumentError, Option } from "commander";

export interface OperatorFlags {
  broker: string;
  fleet: string;
}

export interface DataFlags extends OperatorFlags {
  json?: boolean;
}

export const amountOption = numberOption(0, 1e12);
export const countOption = numberOption(1, 1_000_000, { whole: true });

/** A parser for an option that may be repeated. */
export function listOption(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function fleetName(text: string): string {
  if (/^[^\p{Cc}]{1,100}$/u.test(text)) return text;
  throw new InvalidArgumentError("Give 1 to 100 characters, with no control characters.");
}

export function fleetOption(): Option {
  return new Option("--fleet <name>", "the fleet's name on the broker").default(DEFAULT_FLEET).argParser(fleetName);
}

/** Adds a command that talks to a dispatcher. */
export const addOperatorCommand: typeof addCommand = (...definition): Command => {
  const broker = new Option("--broker <url>", "the broker's address").env("HAULBID_BROKER").default(DEFAULT_BROKER_URL);
  return addCommand(...definition)
    .addOption(broker)
    .addOption(fleetOption());
};

/** Adds one that also prints data. */
export const addDataCommand: typeof addCommand = (...definition): Command =>
  addOperatorCommand(...definition).option("--json", "print JSON");
