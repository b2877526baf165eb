import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { SCALE_PROTOCOLS } from "@haulbid/shared/model/scale-protocol";
import { openGps, openScale } from "@haulbid/vehicle-agent/sensors/open";
import { expect, onTestFinished, test, vi } from "vitest";
import { openPseudoTerminal } from "./pseudo-terminal.ts";
import { benchPorts, eventually, fixAt, keepSending, listen, START, TEST_TIMEOUT_MS } from "./testing/bench.ts";
import { openTruckPorts } from "./truck-ports.ts";

vi.setConfig({ testTimeout: TEST_TIMEOUT_MS });

test("the agent reads the simulated GPS, at an accelerated clock and across midnight", async () => {
  const ports = await benchPorts();
  keepSending((count) => ports.sendFix(fixAt(count * 50)));
  const { readings } = listen(openGps, { port: ports.gpsPath });
  await eventually(() => expect(readings.length).toBeGreaterThan(5));
  for (const fix of readings) {
    const sent = fixAt(fix.time - START);
    expect(fix).toEqual({ ...sent, lat: expect.closeTo(sent.lat, 6), speedKmh: expect.closeTo(40, 1) });
  }
});

test.each(SCALE_PROTOCOLS)(
  "the agent reads cargo from a simulated %s scale, moving and then stable",
  async (protocol) => {
    const ports = await benchPorts({ scaleProtocol: protocol, tareKg: 7000 });
    let cargo = { kg: 600, stable: false };
    keepSending(() => ports.sendWeight(cargo));
    const { readings } = listen(openScale, {
      port: ports.scalePath,
      protocol,
      tareKg: 7000,
      factor: 2,
      silenceSeconds: 0.5,
    });
    await eventually(() => expect(readings.length).toBeGreaterThan(4));
    expect(readings.filter((weight) => weight.stable)).toEqual([]);
    cargo = { kg: 12_345, stable: true };
    await eventually(() => expect(readings.at(-1)).toEqual({ kg: expect.closeTo(24_690, 0), stable: true }));
  },
);

test("sending to no one never blocks, and a late reader gets none of it", async () => {
  const ports = await benchPorts();
  for (let second = 0; second < 5000; second++) ports.sendFix(fixAt(second));
  const { readings } = listen(openGps, { port: ports.gpsPath });
  keepSending((count) => ports.sendFix(fixAt(5000 + count)));
  await eventually(() => expect(readings).not.toEqual([]));
  expect(readings[0].time).toBeGreaterThanOrEqual(START + 5000);
});

test("the agent tells a CAN adapter only to close, set the rate and listen", async () => {
  let sent = "";
  const adapter = await openPseudoTerminal((bytes) => {
    sent += bytes;
  });
  onTestFinished(() => adapter.close());
  listen(openScale, { port: adapter.path, protocol: "j1939", silenceSeconds: 0.1 });
  await eventually(() => expect(sent).toMatch(/^(C\rS5\rL\r){2,}$/));
});

test("closing removes the ports and their temporary directory", async () => {
  const ports = await openTruckPorts();
  await ports.close();
  expect(existsSync(dirname(ports.gpsPath))).toBe(false);
});

test("a file in a port's place is left alone", async () => {
  const directory = mkdtempSync(join(tmpdir(), "haulbid-test-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  writeFileSync(join(directory, "gps"), "notes");
  await expect(openTruckPorts({ directory })).rejects.toThrow("is in the way");
  expect(readFileSync(join(directory, "gps"), "utf8")).toBe("notes");
});
