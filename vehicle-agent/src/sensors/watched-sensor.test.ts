import { expect, onTestFinished, test, vi } from "vitest";
import { scaleDevice } from "./devices.ts";
import { sentence } from "./formats/testing/sentence.ts";
import type { ScaleSettings } from "./settings.ts";
import { WatchedSensor } from "./watched-sensor.ts";
import { WeightFilter } from "./weight-filter.ts";

/** Plays ten minutes of a scale in no time, which a real port cannot. */
async function tenMinutesOf(settings: Omit<ScaleSettings, "port">, linesAt: (second: number) => string[]) {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const [scale, faultsAt, weighedAt] = [{ ...settings, port: "p" }, [] as number[], [] as number[]];
  let [second, hear] = [0, (_bytes: Buffer) => {}];
  const sensor = new WatchedSensor(
    {
      ...scaleDevice(scale),
      open: async ({ bytes }) => {
        hear = bytes;
        return { write() {}, async close() {} };
      },
    },
    new WeightFilter(scale),
    { reading: () => weighedAt.push(second), health: (problem) => problem && faultsAt.push(second) },
    { info() {}, warn() {}, error() {} },
  );
  for (second = 1; second <= 600; second++) {
    await vi.advanceTimersByTimeAsync(1000);
    for (const line of linesAt(second)) hear(Buffer.from(line));
  }
  await sensor.close();
  return { faultsAt, weighedAt };
}

const BLOCK = ["$OAWTS*00\r\n", sentence("RWAWT,Drive,1000,1"), sentence("RWAWT,Steer,900,1"), "$OAWTE*00\r\n"];

test("a Right Weigh gauge at 10 s is at fault only once it has stopped", async () => {
  const { faultsAt } = await tenMinutesOf({ protocol: "rightweigh" }, (at) =>
    at % 10 === 0 && at <= 300 ? BLOCK : [],
  );
  expect(faultsAt).toEqual([336]);
});

test("one at a minute is taken for silent only until its interval is known", async () => {
  const { faultsAt, weighedAt } = await tenMinutesOf({ protocol: "rightweigh" }, (at) => (at % 60 === 0 ? BLOCK : []));
  expect([weighedAt.length, faultsAt.filter((at) => at > 240)]).toEqual([10, []]);
});

test("five J1939 axles, one a second, raise no fault before their first sum", async () => {
  const axle = (at: number) => [`T18FEEA2F8${at % 5}FD007FFFFFFFFFF\r`];
  const { faultsAt, weighedAt } = await tenMinutesOf({ protocol: "j1939" }, axle);
  expect([faultsAt, weighedAt[0]]).toEqual([[], 15]);
});

test("a gateway that sends only the gross weight, every 10 s, is not silent", async () => {
  const gross = (at: number) => (at % 10 === 0 ? ["T18FE700B8FFFF6400FFFFFFFF\r"] : []);
  const { faultsAt, weighedAt } = await tenMinutesOf({ protocol: "j1939", j1939: { weight: "gross" } }, gross);
  expect([faultsAt, weighedAt.length]).toEqual([[], 60]);
});
