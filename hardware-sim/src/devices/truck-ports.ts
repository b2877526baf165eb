import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { messageOf, UserError } from "@haulbid/shared/input/errors";
import type { ScaleProtocol } from "@haulbid/shared/model/scale-protocol";
import { Random } from "@haulbid/shared/runtime/random";
import type { Fix, Weight } from "@haulbid/vehicle-agent/sensors/readings";
import { nmeaSentences } from "./nmea-sentences.ts";
import { type PortFaults, SimulatedPort } from "./simulated-port.ts";
import { attachScale } from "./simulated-scale.ts";

export interface TruckPortsOptions {
  /** `and` unless given. */
  scaleProtocol?: ScaleProtocol;
  /** What the scale shows with no cargo. */
  tareKg?: number;
  /** Where to put the links `gps` and `scale`; a temporary directory unless given. One truck to a directory. */
  directory?: string;
  /** Where to put one link, if not in `directory`. */
  gpsPath?: string;
  scalePath?: string;
  /** Drives the noise. */
  seed?: number;
}

/**
 * One truck's serial ports. Each call sends one message and never blocks; with no reader, it is lost. Keep sending,
 * as real devices do: an agent takes a few seconds without a message for a fault.
 */
export interface TruckPorts {
  gpsPath: string;
  scalePath: string;
  sendFix(fix: Fix): void;
  sendWeight(weight: Weight): void;
  faults: { gps: PortFaults; scale: PortFaults };
  close(): Promise<void>;
}

function makeDirectory(wanted?: string): string {
  try {
    if (wanted === undefined) return mkdtempSync(join(tmpdir(), "haulbid-ports-"));
    mkdirSync(wanted, { recursive: true });
    return resolve(wanted);
  } catch (error) {
    throw new UserError(`Cannot make a directory for the ports: ${messageOf(error)}. Choose one that is writable.`);
  }
}

export async function openTruckPorts(options: TruckPortsOptions = {}): Promise<TruckPorts> {
  const { scaleProtocol = "and", tareKg = 0, seed = 1 } = options;
  const [directory, random] = [makeDirectory(options.directory), new Random(seed)];
  const gps = new SimulatedPort(options.gpsPath ?? join(directory, "gps"), new Random(random.seed()));
  const scale = new SimulatedPort(options.scalePath ?? join(directory, "scale"), new Random(random.seed()));
  const close = async (): Promise<void> => {
    await Promise.all([gps.unplug(), scale.unplug()]);
    if (options.directory === undefined) rmSync(directory, { recursive: true, force: true });
  };

  try {
    for (const { path } of [gps, scale]) makeDirectory(dirname(path));
    await Promise.all([gps.plugIn(), scale.plugIn()]);
  } catch (error) {
    await close();
    throw error;
  }
  return {
    gpsPath: gps.path,
    scalePath: scale.path,
    sendFix: (fix): void => gps.send(nmeaSentences(fix)),
    sendWeight: attachScale(scale, scaleProtocol, tareKg),
    faults: { gps, scale },
    close,
  };
}
