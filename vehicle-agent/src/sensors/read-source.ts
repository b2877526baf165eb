import { createReadStream, statSync } from "node:fs";
import { codeOf, messageOf, UserError } from "@haulbid/shared/input/errors";
import type { Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import { printable, untilSignalled } from "@haulbid/shared/runtime/command-line";
import type { Log } from "@haulbid/shared/runtime/log";
import type { Device } from "./devices.ts";
import { describeFormat, identifyFormat, SAMPLE_BYTES } from "./formats/identify.ts";
import { type Filter, WatchedSensor } from "./watched-sensor.ts";

/** Returns whether more readings are wanted. */
type Take<Reading> = (reading: Reading) => boolean;

export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

function tellFacts(facts: object, message: string): void {
  const details = Object.entries(facts).map(([key, value]): string => `, ${key} ${value}`);
  tell(message + details.join(""));
}

export const plainLog: Log = { info: tellFacts, warn: tellFacts, error: tellFacts };

function unreadable(path: string, error: unknown): UserError {
  const cause = codeOf(error) === "ENOENT" ? "no such file or device" : messageOf(error);
  return new UserError(`Cannot read ${path}: ${cause}. Give a capture file, or a port from /dev/serial/by-id.`);
}

export function isSerialPort(path: string): boolean {
  try {
    return path !== "-" && statSync(path).isCharacterDevice();
  } catch (error) {
    throw unreadable(path, error);
  }
}

async function* piecesOf(path: string): AsyncGenerator<Buffer> {
  try {
    yield* path === "-" ? process.stdin : createReadStream(path);
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** Decodes a file, or standard input for "-". Fails if none of it is in the device's format. */
export async function readCapture<Reading>(
  path: string,
  device: Device<Reading>,
  filter: Filter<Reading>,
  take: Take<Reading>,
): Promise<void> {
  const decoder = device.createDecoder();
  let sample = Buffer.alloc(0);
  for await (const bytes of piecesOf(path)) {
    if (sample.length < SAMPLE_BYTES) sample = Buffer.concat([sample, bytes]);
    for (const reported of decoder.push(bytes)) {
      const reading = filter.accept(reported);
      if (reading !== undefined && !take(reading)) return;
    }
  }
  if (decoder.frames > 0) return;
  const format = identifyFormat(sample);
  const isOther = format && format !== device.format;
  const advice = isOther ? `It speaks ${describeFormat(format)}.` : "Check the settings, and the capture's baud rate.";
  throw new UserError(`Nothing in ${path} is in the format asked for. ${advice}`);
}

/** Listens until Ctrl-C or until no more is wanted, and tells of the device's troubles on standard error. */
export async function readLive<Reading>(
  device: Device<Reading>,
  filter: Filter<Reading>,
  take: Take<Reading>,
): Promise<void> {
  await new Promise<void>((resolve): void => {
    const finish = (): void => resolve(sensor.close());
    const reading = (value: Reading): void => {
      if (!take(value)) finish();
    };
    const health = (problem: Reason | undefined): void =>
      tell(problem ? textOf(problem) : `${device.name} works again.`);
    const sensor = new WatchedSensor(device, filter, { reading, health }, plainLog);
    untilSignalled().then(finish);
  });
}
