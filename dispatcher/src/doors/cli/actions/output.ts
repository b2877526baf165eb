import { fieldName } from "@haulbid/shared/input/errors";
import { printable } from "@haulbid/shared/runtime/command-line";
import { type Address, isRough } from "../../../features/addresses/address.ts";
import type { Warning } from "../../../features/orders/warnings.ts";
import { type Line, paint } from "../text/layout.ts";
import { joined } from "../text/wording.ts";

export function hasColour(): boolean {
  return process.stdout.isTTY === true && process.stdout.hasColors();
}

/** What a table may take up. In a pipe nothing is cut short. */
export function outputWidth(): number {
  return (process.stdout.isTTY && process.stdout.columns) || Infinity;
}

export function printLines(lines: Line[]): void {
  const colour = hasColour();
  process.stdout.write(lines.map((line): string => `${paint(line, { colour })}\n`).join(""));
}

/** JSON leaves some control characters as they are; escaped, they read back the same. */
export function printJson(data: unknown): void {
  process.stdout.write(`${JSON.stringify(data, null, 2).replace(/[^\n -~]+/g, printable)}\n`);
}

export function warnIfRough(what: string, address: Address): void {
  if (isRough(address)) warn(`${what}: only the ${address.match} was found, ${address.label}.`);
}

export function warnOfMistakes(order: string, warnings: Warning[] = []): void {
  for (const { path, text } of warnings)
    warn(joined(["Warning", joined([order, fieldName(path)]), text.replace(/\.?$/, ".")], ": "));
}

export function warn(message: string): void {
  process.stderr.write(`haulbid: ${printable(message)}\n`);
}
