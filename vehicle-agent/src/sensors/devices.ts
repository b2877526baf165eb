import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { Decoder } from "./formats/decoder.ts";
import { GpsdDecoder, gpsdWatchRequest } from "./formats/gpsd.ts";
import type { WireFormat } from "./formats/identify.ts";
import { NmeaDecoder } from "./formats/nmea.ts";
import { scaleFormat } from "./formats/scale-formats.ts";
import { openGpsdLink } from "./links/gpsd-link.ts";
import type { Link, LinkListener } from "./links/link.ts";
import { openSerialLink } from "./links/serial-link.ts";
import type { Fix, Weight } from "./readings.ts";
import type { GpsdSettings, GpsSettings, ScaleSettings } from "./settings.ts";

export const RECEIVER_BAUDS = [9600, 4800, 38_400, 115_200, 19_200, 57_600, 230_400, 460_800];
const GPSD_PORT = 2947;

/** How to reach one sensor and understand it, and what to tell the installer when that fails. */
export interface Device<Reading> {
  /** Starts a sentence, such as "The GPS on /dev/ttyUSB0". */
  name: string;
  format?: WireFormat;
  /** The baud rates to try, likeliest first; none for a network link. */
  bauds: number[];
  open(listener: LinkListener, baud: number): Promise<Link>;
  createDecoder(): Decoder<Reading>;
  /** Sent once, after opening. */
  greeting?: Buffer;
  /** Sent again and again, to a device that speaks only when asked. */
  poll?: Buffer;
  /** As the installer has set it. */
  silenceSeconds?: number;
  /** The silence allowed by default to a device that takes many seconds over a reading. */
  slowSeconds?: number;
  problems: { silent: Reason; garbled: Reason; noReading: Reason; otherFormat(format: string): Reason };
}

function gpsdDevice({ host = "127.0.0.1", port = GPSD_PORT, device }: GpsdSettings = {}): Device<Fix> {
  const address = `${host}:${port}`;
  const noReceiver = because("sensor.gpsd-no-receiver", { address });
  return {
    name: `gpsd at ${address}`,
    bauds: [],
    open: async (listener): Promise<Link> => openGpsdLink(host, port, listener),
    createDecoder: (): Decoder<Fix> => new GpsdDecoder(),
    greeting: gpsdWatchRequest(device),
    problems: {
      silent: noReceiver,
      garbled: noReceiver,
      noReading: because("sensor.gpsd-no-fix", { address }),
      otherFormat: (format): Reason => because("sensor.gpsd-other-format", { address, format }),
    },
  };
}

export function gpsDevice({ port: path, baud, gpsd, silenceSeconds }: GpsSettings): Device<Fix> {
  if (path === undefined) return { ...gpsdDevice(gpsd), silenceSeconds };
  return {
    name: `The GPS on ${path}`,
    format: "nmea",
    bauds: baud === undefined ? RECEIVER_BAUDS : [baud],
    open: (listener, baudRate): Promise<Link> => openSerialLink({ path, baudRate }, listener),
    createDecoder: (): Decoder<Fix> => new NmeaDecoder(Date.now() / 1000),
    silenceSeconds,
    problems: {
      silent: because("sensor.gps-silent", { port: path }),
      garbled: because("sensor.gps-garbled", { port: path }),
      noReading: because("sensor.gps-no-fix", { port: path }),
      otherFormat: (format): Reason => because("sensor.gps-other-format", { port: path, format }),
    },
  };
}

export function scaleDevice(settings: ScaleSettings): Device<Weight> {
  const { port: path, protocol, baud, parity, silenceSeconds } = settings;
  const { bauds, createDecoder, greeting, poll, slowSeconds } = scaleFormat(settings);
  const setUp: Partial<Record<WireFormat, Reason>> = {
    toledo: because("sensor.check-toledo"),
    modbus: because("sensor.check-modbus"),
    j1939: because("sensor.check-j1939"),
  };
  const why = setUp[protocol] ?? because("sensor.check-continuous");
  return {
    name: `The scale on ${path}`,
    format: protocol,
    bauds: baud === undefined ? bauds : [baud],
    open: (listener, baudRate): Promise<Link> => openSerialLink({ path, baudRate, parity }, listener),
    createDecoder,
    greeting,
    poll,
    silenceSeconds,
    slowSeconds,
    problems: {
      silent: because("sensor.scale-silent", { port: path, why }),
      garbled: because("sensor.scale-garbled", { port: path, protocol, why }),
      noReading: because("sensor.scale-no-weight", { port: path, why }),
      otherFormat: (format): Reason => because("sensor.scale-other-format", { port: path, format }),
    },
  };
}
