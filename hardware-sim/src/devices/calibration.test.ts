import { PassThrough } from "node:stream";
import { calibrate } from "@haulbid/vehicle-agent/sensors/calibration";
import { expect, onTestFinished, test, vi } from "vitest";
import { benchPorts, keepSending, TEST_TIMEOUT_MS } from "./testing/bench.ts";

vi.setConfig({ testTimeout: TEST_TIMEOUT_MS });

/** Plays an installer who follows the prompts, mistypes once, and loads 5,000 kg that the scale shows as `shownKg`. */
async function calibrateShowing(shownKg: number) {
  const ports = await benchPorts({ tareKg: 7400 });
  const keyboard = new PassThrough();
  let kg = 0;
  keepSending(() => ports.sendWeight({ kg, stable: true }));
  const screen = vi.spyOn(process.stderr, "write").mockImplementation((text) => {
    if (String(text).startsWith("1.")) keyboard.write("\n");
    if (String(text).startsWith("2.")) {
      kg = shownKg;
      keyboard.write("five tonnes\n5000\n");
    }
    return true;
  });
  onTestFinished(() => screen.mockRestore());
  return calibrate({ port: ports.scalePath, protocol: "and", tareKg: 99, factor: 3 }, keyboard);
}

test("an empty truck and a known load give the tare and the factor, whatever they were before", async () => {
  expect(await calibrateShowing(4000)).toEqual({ tareKg: 7400, factor: 1.25 });
});

test("a load that the scale does not feel is refused", async () => {
  await expect(calibrateShowing(0)).rejects.toThrow("changed by 0.0 kg under a load of 5000 kg");
});
