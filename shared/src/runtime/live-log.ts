import { pino } from "pino";
import { printable } from "./command-line.ts";
import type { Log } from "./log.ts";

function writeReadable(line: string): void {
  const { time, level, msg, ...facts } = JSON.parse(line);
  const details = Object.entries(facts).map(([key, value]): string => ` ${key}=${JSON.stringify(value)}`);
  const clock = new Date(time).toTimeString().slice(0, 8);
  process.stderr.write(`${printable(`${clock} ${level.padEnd(5)} ${msg}${details.join("")}`)}\n`);
}

/** Logs to standard error: plain lines on a terminal, JSON lines elsewhere. */
export function createLog(): Log {
  const options = { base: undefined, formatters: { level: (label: string): object => ({ level: label }) } };
  return pino(options, process.stderr.isTTY ? { write: writeReadable } : process.stderr);
}
