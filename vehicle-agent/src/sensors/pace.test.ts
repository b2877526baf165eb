import { expect, test } from "vitest";
import { gpsDevice, scaleDevice } from "./devices.ts";
import { Pace } from "./pace.ts";

function silenceAfter(device: ConstructorParameters<typeof Pace>[0], readingsAt: number[]) {
  const pace = new Pace(device);
  for (const at of readingsAt) pace.noteReading(at);
  return pace.silenceSeconds;
}

const gauge = scaleDevice({ port: "p", protocol: "rightweigh" });

test("a gauge's interval is learnt once it has repeated, and an outage is not", () => {
  expect(silenceAfter(gauge, [0, 10, 20])).toBe(30);
  expect(silenceAfter(gauge, [0, 120, 240])).toBe(360);
  expect(silenceAfter(gauge, [0, 10, 20, 620, 630, 1230])).toBe(30);
  expect(silenceAfter(gauge, [0, 120, 240, 245, 250])).toBe(30);
});

test("a quick device, and one whose silence is set, learn nothing", () => {
  expect(silenceAfter(gpsDevice({ port: "p" }), [0, 120, 240])).toBe(5);
  expect(silenceAfter({ ...gauge, silenceSeconds: 12 }, [0, 120, 240])).toBe(12);
});
