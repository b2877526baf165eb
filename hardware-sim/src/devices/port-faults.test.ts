import { dirname } from "node:path";
import { openGps, openScale } from "@haulbid/vehicle-agent/sensors/open";
import { modbusSchema } from "@haulbid/vehicle-agent/sensors/settings";
import { expect, test, vi } from "vitest";
import { benchPorts, eventually, fixAt, keepSending, listen, START, TEST_TIMEOUT_MS } from "./testing/bench.ts";
import type { TruckPortsOptions } from "./truck-ports.ts";

vi.setConfig({ testTimeout: TEST_TIMEOUT_MS });

const silenceSeconds = 0.3;

async function runningTruck(options?: TruckPortsOptions) {
  const ports = await benchPorts(options);
  keepSending((count) => {
    ports.sendFix(fixAt(count));
    ports.sendWeight({ kg: 500, stable: true });
  });
  return ports;
}

async function reports({ health }: { health: unknown[] }, problem: RegExp) {
  await eventually(() => expect(health).toContainEqual(expect.stringMatching(problem)));
}

async function works({ readings, health }: { readings: unknown[]; health: unknown[] }) {
  const before = readings.length;
  await eventually(() => expect([readings.length > before, health.at(-1)]).toEqual([true, undefined]));
}

test("a missing port is reported with its fix, and opened once it appears", async () => {
  const { gpsPath, faults } = await runningTruck();
  await faults.gps.unplug();
  const gps = listen(openGps, { port: gpsPath, silenceSeconds });
  await reports(gps, /Cannot open .*gps: no such device\. Plug it in/);
  await faults.gps.plugIn();
  await works(gps);
});

test("an unplugged CAN adapter is reported, and read again when it is back", async () => {
  const { scalePath, faults } = await runningTruck({ scaleProtocol: "j1939" });
  const scale = listen(openScale, { port: scalePath, protocol: "j1939", silenceSeconds });
  await works(scale);
  await faults.scale.unplug();
  await reports(scale, /unplugged|no such device/);
  await faults.scale.plugIn();
  await works(scale);
});

test("an adapter that dies with no event is found by its silence, and its port reopened", async () => {
  const first = await runningTruck();
  const gps = listen(openGps, { port: first.gpsPath, silenceSeconds });
  await works(gps);
  first.faults.gps.silent = true;
  await reports(gps, /is silent/);
  // The old terminal stays open and mute; only reopening the path reaches the new one.
  await runningTruck({ directory: dirname(first.gpsPath) });
  await works(gps);
});

test("two adapters that have swapped names each say what they hear", async () => {
  const { gpsPath, scalePath } = await runningTruck({ scaleProtocol: "rightweigh" });
  const gps = listen(openGps, { port: scalePath, silenceSeconds });
  const scale = listen(openScale, { port: gpsPath, protocol: "rightweigh", silenceSeconds });
  await reports(gps, /speaks the scale protocol "rightweigh".*by-id/);
  await reports(scale, /speaks NMEA.*by-id/);
});

test("the baud rate is found by itself", async () => {
  const { gpsPath, faults } = await runningTruck();
  faults.gps.baud = 38_400;
  await works(listen(openGps, { port: gpsPath, silenceSeconds }));
});

test("a wrong baud rate in the settings is reported", async () => {
  const { gpsPath, faults } = await runningTruck();
  faults.gps.baud = 38_400;
  const gps = listen(openGps, { port: gpsPath, baud: 4800, silenceSeconds });
  await reports(gps, /not NMEA\. Check the baud rate/);
  expect(gps.readings).toEqual([]);
});

test("a noisy line gives only true fixes", async () => {
  const { gpsPath, faults } = await runningTruck();
  faults.gps.noise = 0.6;
  const { readings } = listen(openGps, { port: gpsPath });
  await eventually(() => expect(readings.length).toBeGreaterThan(40));
  for (const fix of readings) expect(fix.lat).toBeCloseTo(fixAt(fix.time - START).lat, 6);
});

test("a receiver that talks but has no fix says so", async () => {
  const ports = await benchPorts();
  keepSending((second) => ports.sendFix({ time: START + second, lat: 0, lon: 0 }));
  const gps = listen(openGps, { port: ports.gpsPath, silenceSeconds });
  await reports(gps, /has no fix/);
  expect(gps.readings).toEqual([]);
});

test("a transmitter that refuses the registers is told from a silent one", async () => {
  const { scalePath } = await runningTruck({ scaleProtocol: "modbus" });
  const modbus = modbusSchema.parse({ registers: 50 });
  await reports(
    listen(openScale, { port: scalePath, protocol: "modbus", modbus, silenceSeconds }),
    /gives no weight.*registers/,
  );
});

test("a port that another program holds is reported, and opened once it is free", async () => {
  const { gpsPath } = await runningTruck();
  const holder = listen(openGps, { port: gpsPath });
  await works(holder);
  const gps = listen(openGps, { port: gpsPath, silenceSeconds });
  await reports(gps, /another program is using it/);
  await holder.close();
  await works(gps);
});
