import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "@haulbid/shared/input/errors";
import { RECEIVER_BAUDS } from "../sensors/devices.ts";
import { identifyFormat, SAMPLE_BYTES, type WireFormat } from "../sensors/formats/identify.ts";
import { slcanListenRequest } from "../sensors/formats/j1939.ts";
import { modbusRequest } from "../sensors/formats/modbus.ts";
import { INDICATOR_BAUDS, SLCAN_BAUD } from "../sensors/formats/scale-formats.ts";
import { openSerialLink } from "../sensors/links/serial-link.ts";
import { type J1939Settings, modbusSchema } from "../sensors/settings.ts";

export interface ProbeOptions {
  /** How long to listen at each baud rate. */
  listenSeconds: number;
  /** Whether a port that says nothing may be asked what it is. */
  mayAsk: boolean;
}

export interface Identified {
  format: WireFormat;
  baud: number;
  j1939?: J1939Settings;
}

/** `problem` ends a sentence that starts with the port's name, unless the port could not be opened. */
export type Probed = Identified | { problem: string; opened: boolean };

const BAUDS = [...new Set([...RECEIVER_BAUDS, ...INDICATOR_BAUDS])];
const MODBUS_BAUDS = [9600, 19_200, 38_400, 115_200];
/** A Right Weigh gauge speaks every 10 s, so the usual rate gets a last and longer turn. */
const SLOW_LISTEN_TIMES = 5;
const LOOK_EVERY_MS = 100;
/** A device answers a question much sooner than it speaks by itself. */
const ANSWER_SHARE = 0.25;
const LEAST_ANSWER_SECONDS = 0.3;
/** Unlike the command that closes a CAN channel, this means nothing to a scale: `C` would clear a Toledo's tare. */
const SLCAN_VERSION_REQUEST = Buffer.from("V\r");
const LAWICEL_VERSION = /V\p{AHex}{4}\r/iu;
const CANABLE_VERSION = /canable/i;

/** Collects bytes until their format is clear or the time is up. `poll` is sent again and again, `greeting` once. */
async function listen(
  path: string,
  baudRate: number,
  seconds: number,
  { greeting, poll }: { greeting?: Buffer; poll?: Buffer } = {},
): Promise<{ sample: Buffer; format?: WireFormat }> {
  let sample = Buffer.alloc(0);
  const bytes = (more: Buffer): void => {
    sample = Buffer.concat([sample, more]).subarray(-SAMPLE_BYTES);
  };
  const link = await openSerialLink({ path, baudRate }, { bytes, lost: (): void => {} });
  let format: WireFormat | undefined;
  if (greeting) link.write(greeting);
  for (let ms = 0; ms < seconds * 1000 && !format; ms += LOOK_EVERY_MS) {
    if (poll) link.write(poll);
    await sleep(LOOK_EVERY_MS);
    format = identifyFormat(sample);
  }
  await link.close();
  return { sample, format };
}

async function listenToBus(path: string, seconds: number, adapter?: J1939Settings): Promise<Probed> {
  for (const j1939 of [adapter, { ...adapter, busKbps: 500 } as const]) {
    const { format } = await listen(path, SLCAN_BAUD, seconds, { greeting: slcanListenRequest(j1939) });
    if (format) return { format, baud: SLCAN_BAUD, j1939 };
  }
  const advice = "Switch the ignition on, and check the wires to CAN high and CAN low.";
  return { problem: `is a CAN adapter that hears nothing on its bus. ${advice}`, opened: true };
}

/** Both questions only read. */
async function ask(path: string, listenSeconds: number): Promise<Probed | undefined> {
  const seconds = Math.max(LEAST_ANSWER_SECONDS, listenSeconds * ANSWER_SHARE);
  const { sample } = await listen(path, SLCAN_BAUD, seconds, { greeting: SLCAN_VERSION_REQUEST });
  const version = sample.toString("latin1");
  if (CANABLE_VERSION.test(version)) return listenToBus(path, listenSeconds, { firmware: "canable" });
  if (LAWICEL_VERSION.test(version)) return listenToBus(path, listenSeconds);
  for (const baud of MODBUS_BAUDS) {
    const { format } = await listen(path, baud, seconds, { poll: modbusRequest(modbusSchema.parse({})) });
    if (format) return { format, baud };
  }
  return undefined;
}

async function identify(path: string, { listenSeconds, mayAsk }: ProbeOptions): Promise<Probed> {
  let talks = false;
  for (const baud of BAUDS) {
    const { sample, format } = await listen(path, baud, listenSeconds);
    if (format) return { format, baud };
    talks ||= sample.length > 0;
    // A device that talks gives bytes at nearly any rate, so one slow and one fast rate are enough to tell.
    if (!talks && baud === SLCAN_BAUD) break;
  }
  const slow = await listen(path, INDICATOR_BAUDS[0], SLOW_LISTEN_TIMES * listenSeconds);
  if (slow.format) return { format: slow.format, baud: INDICATOR_BAUDS[0] };
  talks ||= slow.sample.length > 0;
  const problem = talks
    ? "talks in no format that haulbid knows. Set a GPS to NMEA, or a scale to a protocol in docs/sensors.md."
    : "is silent. If it is a sensor, check its power and cable, and set it to send continuously.";
  return (!talks && mayAsk && (await ask(path, listenSeconds))) || { problem, opened: true };
}

/** Finds out what is on a port. A device that talks by itself is never written to. */
export function probe(path: string, options: ProbeOptions): Promise<Probed> {
  return identify(path, options).catch((error): Probed => ({ problem: messageOf(error), opened: false }));
}
