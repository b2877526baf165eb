import { spawnSync } from "node:child_process";
import { textOf } from "@haulbid/shared/reasons/words";
import type { Log } from "@haulbid/shared/runtime/log";
import type { Fix, Sensor, SensorListener } from "@haulbid/vehicle-agent/sensors/readings";
import { onTestFinished, vi } from "vitest";
import { openTruckPorts, type TruckPorts, type TruckPortsOptions } from "../truck-ports.ts";

const SEND_EVERY_MS = 20;
const PATIENCE_MS = 20_000;
const quiet: Log = { info() {}, warn() {}, error() {} };

export const TEST_TIMEOUT_MS = 2 * PATIENCE_MS;
export const START = Date.UTC(2027, 2, 4, 23, 59) / 1000;

/** A truck driving north at 40 km/h. */
export function fixAt(second: number): Fix {
  return { time: START + second, lat: 48.5 + second / 10_000, lon: -9.25, speedKmh: 40, heading: 0 };
}

export async function benchPorts(options?: TruckPortsOptions): Promise<TruckPorts> {
  const ports = await openTruckPorts(options);
  onTestFinished(() => ports.close());
  return ports;
}

export function keepSending(send: (count: number) => void, everyMs = SEND_EVERY_MS): void {
  let count = 0;
  const timer = setInterval(() => send(count++), everyMs);
  onTestFinished(() => clearInterval(timer));
}

/** Opens one of the agent's sensors for the length of a test, and records what it says. */
export function listen<Settings, Reading>(
  open: (settings: Settings, listener: SensorListener<Reading>, log: Log) => Sensor,
  settings: NoInfer<Settings>,
): { readings: Reading[]; health: (string | undefined)[]; close(): Promise<void> } {
  const readings: Reading[] = [];
  const health: (string | undefined)[] = [];
  const sensor = open(
    settings,
    { reading: (one) => readings.push(one), health: (one) => health.push(one && textOf(one)) },
    quiet,
  );
  onTestFinished(() => sensor.close());
  return { readings, health, close: () => sensor.close() };
}

export function eventually<Result>(check: () => Result | Promise<Result>): Promise<Result> {
  return vi.waitFor(check, { timeout: PATIENCE_MS, interval: 10 });
}

export function requireProgram(name: string): void {
  if (spawnSync(name, ["-V"]).error) {
    throw new Error(
      `This test needs ${name} on the PATH. On Debian: apt-get install ${name}; it may lie in /usr/sbin.`,
    );
  }
}
