import { UsageError } from "@haulbid/shared/input/errors";
import { validate } from "@haulbid/shared/input/validate";
import { SCALE_PROTOCOLS, type ScaleProtocol } from "@haulbid/shared/model/scale-protocol";
import { addCommand, numberOption } from "@haulbid/shared/runtime/command-line";
import { type Command, InvalidArgumentError, Option } from "commander";
import { calibrate } from "../sensors/calibration.ts";
import { gpsDevice, scaleDevice } from "../sensors/devices.ts";
import { GpsFilter } from "../sensors/gps-filter.ts";
import { isSerialPort, readCapture, readLive } from "../sensors/read-source.ts";
import type { Fix, Weight } from "../sensors/readings.ts";
import { type GpsdSettings, type ScaleSettings, scaleSettingsSchema } from "../sensors/settings.ts";
import { WeightFilter } from "../sensors/weight-filter.ts";

interface ReadOptions {
  baud?: number;
  count?: number;
  filtered?: boolean;
  json?: boolean;
}

interface LoadOptions extends ReadOptions {
  protocol: ScaleProtocol;
  settings?: object;
}

const UNFILTERED = { accept: <Reading>(reading: Reading): Reading => reading };

function rounded(value: number | undefined, decimals: number): number | undefined {
  return value === undefined ? undefined : Number(value.toFixed(decimals));
}

function fixLine(fix: Fix, json = false): string {
  const time = new Date(Math.round(fix.time * 1000)).toISOString();
  const [lat, lon, speedKmh] = [rounded(fix.lat, 7), rounded(fix.lon, 7), rounded(fix.speedKmh, 1)];
  if (json) return JSON.stringify({ time, lat, lon, speedKmh, heading: fix.heading });
  return `${time}  ${fix.lat.toFixed(6)},${fix.lon.toFixed(6)}${speedKmh === undefined ? "" : `  ${speedKmh} km/h`}`;
}

function weightLine({ kg, stable }: Weight, json = false): string {
  return json ? JSON.stringify({ kg: rounded(kg, 3), stable }) : `${kg.toFixed(1)} kg  ${stable ? "stable" : "moving"}`;
}

/** Prints each reading, and says whether more are wanted. */
function printer<Reading>(
  line: (reading: Reading, json?: boolean) => string,
  { json, count = Number.POSITIVE_INFINITY }: ReadOptions,
): (reading: Reading) => boolean {
  let printed = 0;
  return (reading): boolean => {
    process.stdout.write(`${line(reading, json)}\n`);
    return ++printed < count;
  };
}

function gpsdAddress(source: string): GpsdSettings | undefined {
  if (!source.startsWith("gpsd:")) return undefined;
  const url = URL.canParse(source) ? new URL(source) : undefined;
  if (!url?.hostname) throw new UsageError(`${source} is not a gpsd address. Write it as gpsd://localhost:2947.`);
  return { host: url.hostname.replace(/^\[|\]$/g, ""), port: url.port === "" ? undefined : Number(url.port) };
}

function jsonObject(text: string): object {
  try {
    const value: unknown = JSON.parse(text);
    if (typeof value === "object" && value !== null && !Array.isArray(value)) return value;
  } catch {
    // Refused below, like any other text that is not an object.
  }
  throw new InvalidArgumentError(`Give a JSON object, such as '{"tareKg":7400}'.`);
}

async function readGps(source: string, options: ReadOptions): Promise<void> {
  const gpsd = gpsdAddress(source);
  const device = gpsDevice(gpsd ? { gpsd } : { port: source, baud: options.baud });
  const [filter, print] = [options.filtered ? new GpsFilter() : UNFILTERED, printer(fixLine, options)];
  await (gpsd || isSerialPort(source) ? readLive(device, filter, print) : readCapture(source, device, filter, print));
}

function scaleSettings(port: string, { protocol, baud, settings }: LoadOptions): ScaleSettings {
  return validate(scaleSettingsSchema, { baud, ...settings, port, protocol }, "--settings");
}

async function readLoad(source: string, options: LoadOptions): Promise<void> {
  const settings = scaleSettings(source, options);
  const device = scaleDevice(settings);
  const [filter, print] = [options.filtered ? new WeightFilter(settings) : UNFILTERED, printer(weightLine, options)];
  await (isSerialPort(source) ? readLive(device, filter, print) : readCapture(source, device, filter, print));
}

async function readCalibration(port: string, options: LoadOptions): Promise<void> {
  if (!isSerialPort(port)) throw new UsageError(`${port} is not a serial port. Calibration needs the scale itself.`);
  const { tareKg, factor } = await calibrate(scaleSettings(port, options), process.stdin);
  const found = JSON.stringify({ tareKg: rounded(tareKg, 1), factor: rounded(factor, 5) });
  process.stdout.write(options.json ? `${found}\n` : `Add these to the scale's settings: ${found}\n`);
}

function withPortOptions(command: Command): Command {
  return command
    .option("--baud <rate>", "the port's baud rate (default: search)", numberOption(300, 4_000_000, { whole: true }))
    .option("--json", "print one JSON object per line");
}

function withScaleOptions(command: Command): Command {
  return withPortOptions(command)
    .addOption(new Option("--protocol <name>", "the wire format").choices(SCALE_PROTOCOLS).makeOptionMandatory())
    .option("--settings <json>", "further scale settings, as in the agent's settings file", jsonObject);
}

function countOption(): Option {
  return new Option("--count <n>", "stop after this many readings").argParser(numberOption(1, 1e9, { whole: true }));
}

export function addReadCommands(program: Command): void {
  const read = addCommand(program, "read", "Print what a sensor says", "haulbid-agent read gps /dev/ttyUSB0");

  const gps = addCommand(
    read,
    "gps <source>",
    "Print fixes from a serial port, a capture file, - for standard input, or gpsd://HOST:PORT",
    "haulbid-agent read gps /dev/ttyUSB0",
    "haulbid-agent read gps drive.nmea --filtered --json",
  );
  withPortOptions(gps)
    .addOption(countOption())
    .option("--filtered", "print what the agent would believe")
    .action(readGps);

  const load = addCommand(
    read,
    "load <source>",
    "Print weights from a serial port, a capture file, or - for standard input",
    "haulbid-agent read load /dev/ttyUSB1 --protocol and",
    `haulbid-agent read load /dev/ttyACM0 --protocol j1939 --settings '{"tareKg":7400}' --filtered`,
  );
  withScaleOptions(load)
    .addOption(countOption())
    .option("--filtered", "print what the agent would believe: after tare, factor and settling")
    .action(readLoad);

  const calibration = addCommand(
    read,
    "calibration <port>",
    "Find the scale's tareKg and factor by weighing the truck empty, then with a known load",
    "haulbid-agent read calibration /dev/ttyUSB1 --protocol and",
  );
  withScaleOptions(calibration).action(readCalibration);
}
