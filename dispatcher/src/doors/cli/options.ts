import { addCommand, numberOption } from "@haulbid/shared/runtime/command-line";
import { type Command, Option } from "commander";

export interface OperatorFlags {
  login?: string;
  broker?: string;
}

export interface DataFlags extends OperatorFlags {
  json?: boolean;
}

export const DEFAULT_DATA = "haulbid-data";
export const DEFAULT_HTTP_PORT = 8080;

export const amountOption = numberOption(0, 1e12);
export const countOption = numberOption(1, 1_000_000, { whole: true });
export const portOption = numberOption(0, 65_535, { whole: true });

/** A parser for an option that may be repeated. */
export function listOption(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function loginOption(): Option {
  return new Option("--login <file>", "an operator's file (default: that of this machine's dispatcher)").env(
    "HAULBID_LOGIN",
  );
}

/** Adds a command that talks to a dispatcher. */
export const addOperatorCommand: typeof addCommand = (...definition): Command =>
  addCommand(...definition)
    .addOption(loginOption())
    .option("--broker <url>", "the broker's address, where it is not the one in that file");

/** Adds one that also prints data. */
export const addDataCommand: typeof addCommand = (...definition): Command =>
  addOperatorCommand(...definition).option("--json", "print JSON");
