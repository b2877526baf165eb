import { spawn } from "node:child_process";
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { openGps } from "@haulbid/vehicle-agent/sensors/open";
import { expect, onTestFinished, test } from "vitest";
import {
  benchPorts,
  eventually,
  fixAt,
  keepSending,
  listen,
  requireProgram,
  START,
  TEST_TIMEOUT_MS,
} from "./testing/bench.ts";

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

test("gpsd reads the simulator's GPS, and the agent reads gpsd once it is up", {
  timeout: TEST_TIMEOUT_MS,
}, async () => {
  requireProgram("gpsd");
  const [ports, port] = [await benchPorts(), await freePort()];
  keepSending((second) => ports.sendFix(fixAt(second)), 100);
  const { readings, health } = listen(openGps, { gpsd: { host: "127.0.0.1", port } });
  await eventually(() => expect(health[0]).toMatch(/No connection to gpsd.*Start gpsd/));

  // In the foreground, read-only, and on loopback, which is gpsd's default.
  const gpsd = spawn("gpsd", ["-N", "-n", "-b", "-S", String(port), realpathSync(ports.gpsPath)], { stdio: "ignore" });
  const exited = once(gpsd, "exit");
  onTestFinished(async () => {
    gpsd.kill();
    await exited;
  });

  await eventually(() => expect(readings.length).toBeGreaterThan(5));
  const fix = readings.findLast(({ speedKmh }) => speedKmh !== undefined);
  const sent = fixAt((fix?.time ?? 0) - START);
  expect(fix).toEqual({ ...sent, lat: expect.closeTo(sent.lat, 6), speedKmh: expect.closeTo(40, 1) });
  expect(health.at(-1)).toBeUndefined();
});
